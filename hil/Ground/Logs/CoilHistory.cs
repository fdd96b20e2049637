using Adcs.Ground.Maths;

namespace Adcs.Ground.Logs;

/// <summary>The coils' dipole, averaged over a cycle, from the cycles that were reported.</summary>
/// <param name="TimesS">The middle of each pulse, rising.</param>
internal sealed record CoilHistory(double[] TimesS, Vector3d[] DipolesAm2)
{
    public static CoilHistory None { get; } = new([], []);

    public bool WereUsed => TimesS.Length >= 2 && Array.Exists(DipolesAm2, dipole => dipole != Vector3d.Zero);

    /// <summary>The dipole turns with the field, often by 60° between reports, where a straight line would lose a tenth of it. So this is a cubic.</summary>
    public Vector3d At(double timeS)
    {
        if (TimesS.Length < 2)
        {
            return default;
        }

        int found = Array.BinarySearch(TimesS, timeS);
        int after = Math.Clamp(found < 0 ? ~found : found, 1, TimesS.Length - 1);
        double stepS = TimesS[after] - TimesS[after - 1];
        double u = Math.Clamp((timeS - TimesS[after - 1]) / stepS, 0, 1);
        var (from, to) = (DipolesAm2[after - 1], DipolesAm2[after]);
        Vector3d Slope(int at)
        {
            var (earlier, later) = (Math.Max(at - 1, 0), Math.Min(at + 1, TimesS.Length - 1));
            return (DipolesAm2[later] - DipolesAm2[earlier]) * (stepS / (TimesS[later] - TimesS[earlier]));
        }

        return from + (to - from) * (u * u * (3 - 2 * u)) + (Slope(after - 1) * (1 - u) - Slope(after) * u) * (u * (1 - u));
    }
}
