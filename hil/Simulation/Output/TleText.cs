using Adcs.Ground.Orbits;
using Adcs.Ground.Orbits.Files;
using FlightAdcs.Algorithms.Environment;

namespace Adcs.Simulation.Output;

/// <summary>Writes a simulated orbit as a two-line element set, for the commands that analyse a recording.</summary>
internal static class TleText
{
    public static string Of(OrbitElements set)
    {
        var epoch = MissionTime.ToDateTime(set.EpochUtcMilliseconds);
        string first = $"1 99999U 00000A   {epoch:yy}{epoch.DayOfYear + epoch.TimeOfDay.TotalDays:000.00000000}  .00000000  00000+0 {Exponential(set.BStar)} 0  999";
        string second = $"2 99999 {Angle(set.InclinationRad)} {Angle(set.AscendingNodeRad)} {set.Eccentricity * 1e7:0000000} {Angle(set.ArgumentOfPerigeeRad)} "
            + $"{Angle(set.MeanAnomalyRad)} {set.MeanMotionRadPerSec * 86400 / Math.Tau,11:0.00000000}    1";
        return $"SIMULATED\n{first}{TleReader.Checksum(first)}\n{second}{TleReader.Checksum(second)}\n";
    }

    private static string Angle(double rad) => $"{Math.Round(double.RadiansToDegrees(rad), 4) % 360,8:0.0000}";

    // Five digits after an assumed decimal point, and a power of ten.
    private static string Exponential(double value)
    {
        if (Math.Abs(value) < 1e-10)
        {
            return " 00000+0";
        }

        int power = (int)Math.Floor(Math.Log10(Math.Abs(value) * (1 + 1e-5))) + 1;
        return $"{(value < 0 ? '-' : ' ')}{Math.Abs(value) / Math.Pow(10, power - 5):00000}{power:+0;-0}";
    }
}
