using Adcs.Firmware.Building;
using Adcs.Tables.Nano;
using FlightAdcs.Parameters;

namespace Adcs.Firmware.Images;

/// <summary>Builds the program for a board, with a spacecraft's parameters as its defaults.</summary>
internal static class BoardImage
{
    /// <param name="bench">Include sensor injection. A flight image has none of its code.</param>
    public static NanoAssembly Build(NanoBuilder builder, Board board, ParameterSet parameters, bool bench)
    {
        string source = builder.Write(NanoProject.SpacecraftSource, SpacecraftSource.Of(parameters));
        return builder.Shortened(bench
            ? builder.Build(board.Project with { Needs = [.. board.Project.Needs, NanoProject.Bench] }, new Additions([source], "-define:SPACECRAFT;BENCH"))
            : builder.Build(board.Project, new Additions([source], "-define:SPACECRAFT")));
    }
}
