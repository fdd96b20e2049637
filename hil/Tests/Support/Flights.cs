using Adcs.Simulation.Faults;
using Adcs.Simulation.Scenarios;

namespace Adcs.Tests.Support;

/// <summary>Closed-loop flights that a test steps through.</summary>
internal static class Flights
{
    /// <summary>The default spacecraft's major axis, for a start in a spin.</summary>
    public static string MajorAxis { get; } = $"initial.axis=[{string.Join(',', SteadySpin.Of(new(), 1).AxisBody.ToArray())}]";

    public static FlightWatch Launch(string scenario, params string[] keys) => new(new(Scenario.Load(scenario, keys), seed: 1));

    /// <summary>The detumble scenario's satellite, with further tables.</summary>
    public static FlightWatch LaunchWith(string tables, params string[] keys)
    {
        using var scratch = new Scratch();
        return Launch(scratch.Write("flight.toml", $"ground.record_coil_response = true\n{tables}"), keys);
    }

    public static string[] Modes(this FlightWatch watch) => [.. watch.Events.Where(heard => heard.Name == "mode-changed").Select(heard => heard.Text.Split(' ')[1])];
}
