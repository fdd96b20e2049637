using System.Globalization;
using Adcs.Ground.Link;
using Adcs.Tables;
using FlightAdcs.Parameters;

namespace Adcs.Firmware.Images;

/// <summary>Turns a spacecraft's parameters into the C# that makes them the firmware's defaults.</summary>
internal static class SpacecraftSource
{
    public static bool HasDefaultKey(ParameterSet parameters) =>
        ParameterTable.All.Where(row => row.Kind == ParameterKind.Key).Any(row => parameters.ValuesOf(row).SequenceEqual(row.Default));

    public static string Of(ParameterSet parameters)
    {
        var settings = ParameterTable.All.SelectMany(row => parameters.ValuesOf(row)
            .Select((value, element) => (value, element))
            .Where(entry => entry.value != row.Default[entry.element])
            .Select(entry => $"            set.TrySet(Parameter.{row.Name}, {entry.element}, {entry.value.ToString("R", CultureInfo.InvariantCulture)});\n"));
        string guard = HasDefaultKey(parameters) ? "\n#if !BENCH\n#error This spacecraft has the default command key, so it can be built only as a bench image.\n#endif\n" : "";
        return $$"""
            // Written by adcs image from a spacecraft file. It holds the command key: keep it as secret as that file.
            using FlightAdcs.Parameters;
            {{guard}}
            namespace FlightAdcs.Boards
            {
                internal static partial class Spacecraft
                {
                    static partial void Configure(ParameterSet set)
                    {
            {{string.Concat(settings)}}        }
                }
            }

            """;
    }
}
