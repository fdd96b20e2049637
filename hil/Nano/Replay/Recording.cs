using FlightAdcs.Parameters;

namespace Adcs.Nano.Replay;

/// <summary>All the port traffic of one simulated flight.</summary>
/// <param name="Name">One word.</param>
internal sealed record Recording(string Name, ParameterSet Defaults, int ClockResolutionMicroseconds, IReadOnlyList<Step> Steps);
