using Adcs.Ground.Maths;

namespace Adcs.Evidence.Studies;

/// <summary>Holds a reconstruction against the simulator's truth.</summary>
internal static class ReconstructionStudy
{
    /// <param name="findClockError">The stamps are the on-board clock's. Its constant error is found from the truth's field, and removed.</param>
    public static double[] ErrorsDeg(string truthFolder, string fitFolder, bool findClockError)
    {
        // The truth has a row a second or so. Its rate carries it to the time of each reading.
        var truth = StateRow.ReadTruth(truthFolder);
        var pairs = StateRow.ReadFit(fitFolder).Select(fit => (Fit: fit, Truth: truth.MinBy(row => Math.Abs(row.TimeS - fit.TimeS))!)).ToList();
        static Rotation Turn(StateRow fit, StateRow truth, double lateS) => Rotation.FromVector(truth.RateRadPerSec * (truth.TimeS - fit.TimeS - lateS));
        double lateS = !findClockError ? 0 : Enumerable.Range(-100, 201).Select(step => 0.005 * step)
            .MinBy(late => pairs.Sum(pair => pair.Fit.FieldNt.AngleRad(Turn(pair.Fit, pair.Truth, late) * pair.Truth.FieldNt)));
        return [.. pairs.Select(pair => double.RadiansToDegrees(pair.Fit.BodyFromInertial.AngleRad(Turn(pair.Fit, pair.Truth, lateS) * pair.Truth.BodyFromInertial)))];
    }
}
