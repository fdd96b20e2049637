using Adcs.Ground.Fitting;
using Adcs.Ground.Logs;
using Adcs.Ground.Maths;

namespace Adcs.Ground.Calibration;

/// <summary>Calibrates a three-axis magnetometer from the field's strength alone, and decides whether the result can be trusted.</summary>
internal static class Calibrator
{
    /// <summary>In less time the strength changes too little to show whether the orbit and the clock are right.</summary>
    public const double ShortestArcS = 300;

    /// <summary>A shorter arc can often be fitted to the wrong stretch of an orbit too.</summary>
    private const double ConfirmingArcS = 1500;

    /// <summary>The WMM's stated error in strength is about 150 nT, and a kilometre of height adds 15 nT.</summary>
    private const double ModelErrorNt = 200;

    /// <summary>Elements a week old can be off by this much along the track.</summary>
    private const double LeastShiftS = 15;

    /// <summary>More readings than this add nothing that the field model's own error does not swamp.</summary>
    private const int MostFitted = 20_000, MostSearched = 600;

    /// <summary>The limits for a usable result, as fractions of the field.</summary>
    private const double LargestResidual = 0.08, LargestSlowResidual = 0.04, LargestOffsetSigma = 0.1, LargestScaleSigma = 0.1, LargestGainError = 0.35;

    /// <summary>Against the model along an orbit, or else against a constant field of the given or the mean measured strength.</summary>
    /// <param name="log">With its readings in nT.</param>
    public static CalibrationResult Calibrate(SensorLog log, OrbitTrack? track, double? constantNt = null, bool offsetOnly = false)
    {
        if (log.MissingAxis is not null)
        {
            throw new UnsupportedFitException(Refusal.Undetermined, "Two sensors do not give the field's strength. `adcs reconstruct` fits their offsets along with the motion.");
        }

        if (track is not null && log.SpanS < ShortestArcS)
        {
            throw new UnsupportedFitException(Refusal.TooShort, $"The log is too short: it spans {log.SpanS:0.#} s, and a calibration in orbit needs at least {ShortestArcS} s.");
        }

        var (result, rival) = Fit(log, track, constantNt, offsetOnly);
        CheckCoverage(result, rival, offsetOnly, track is null ? 0.5 : double.PositiveInfinity);
        CheckAgreement(result, track, offsetOnly);
        CheckCoverage(result, rival, offsetOnly, LargestOffsetSigma);
        return result;
    }

    /// <summary>What the user should know about a result that is usable.</summary>
    public static IEnumerable<string> Doubts(CalibrationResult result, SensorLog log, OrbitTrack? track)
    {
        if (result.RmsAfterNt > Math.Max(1.5 * result.NoiseNt, 0.025 * result.MeanFieldNt))
        {
            yield return $"The residual is {100 * result.RmsAfterNt / result.MeanFieldNt:0.#} % of the field and is not noise: no fixed calibration holds over this log. The offset may drift with temperature or load.";
        }

        if (result.Correction.Scale().ToArray().Any(scale => Math.Abs(scale - 1) > 0.2))
        {
            yield return "A scale is more than 20 % from 1, which few sensors are. Check the gain setting, the orbit and the clock.";
        }

        if (track is not null && log.SpanS < ConfirmingArcS)
        {
            yield return $"A log of {log.SpanS:0} s cannot confirm that the orbit and the clock are right. The result relies on them.";
        }
    }

    /// <summary>The best fit, however uncertain, and the offset of another that fits as well, if there is one.</summary>
    public static (CalibrationResult Result, Vector3d? RivalOffsetNt) Fit(SensorLog log, OrbitTrack? track, double? constantNt = null, bool offsetOnly = false)
    {
        var readings = log.FieldReadings();
        var cloud = new ReadingCloud(readings);
        StrengthSample[] samples = [.. readings.Select(r => new StrengthSample(r.TimeS, r.Field, track?.FieldNt(r.TimeS).Norm() ?? constantNt ?? cloud.Radius))];
        var found = Search(Robust.Thin(samples, MostSearched), cloud, offsetOnly);
        var fit = new StrengthFit(Robust.Thin(samples, MostFitted), found[0].Correction.OffsetNt, offsetOnly);

        // With no strength to compare with, the matrix keeps volumes as they are.
        double rescale = track is null && constantNt is null ? 1 / Math.Cbrt(fit.Correction.Matrix.Determinant()) : 1;
        var result = new CalibrationResult(fit, samples, rescale, track is null ? 0 : ModelErrorNt);
        var rival = found.Find(other => (other.Correction.OffsetNt - fit.Correction.OffsetNt).Norm() > 3 * LargestOffsetSigma * result.MeanFieldNt
            && Math.Log(other.SigmaNt / found[0].SigmaNt) < 0.1 + 3 / found[0].Independent);
        return (result, rival?.Correction.OffsetNt);
    }

    /// <summary>Refuses a fit whose residual shows that the expected strength is not the one that was measured.</summary>
    public static void CheckAgreement(CalibrationResult result, OrbitTrack? track, bool offsetOnly = false)
    {
        double field = result.MeanFieldNt;
        var inliers = result.Samples.Where(sample => !result.IsOutlier(sample)).ToArray();
        if (track is not null && result.RmsAfterNt > 0.005 * field)
        {
            CheckClock(result, inliers, track, offsetOnly);
        }

        // A poor sensor errs differently as the body turns. A wrong orbit errs alike for minutes on end.
        double slow = Robust.Rms(inliers.GroupBy(sample => Math.Floor(sample.TimeS / 120)).Where(block => block.Count() >= 4).Select(block => block.Average(result.ResidualNt)));
        double gainError = result.Correction.Matrix.SymmetricEigen().Values.ToArray().Max(gain => Math.Abs(Math.Log(gain)));
        bool mostlySlow = slow > 0.65 * result.RmsAfterNt;
        string? symptom = !(result.RmsAfterNt <= LargestResidual * field) || slow > (mostlySlow ? 0.5 : 1) * LargestSlowResidual * field
            ? $"the best calibration leaves {result.RmsAfterNt:0} nT rms, {100 * result.RmsAfterNt / field:0.#} % of the field"
            : result.Outliers > 0.25 * result.Samples.Length ? $"{100.0 * result.Outliers / result.Samples.Length:0} % of the readings disagree with the rest"
            : !(gainError <= LargestGainError + 2 * result.ScaleSigma.ToArray().Max()) ? $"the readings fit only with a gain that is wrong by a factor of {Math.Exp(gainError):0.0#}"
            : null;
        if (symptom is not null)
        {
            symptom += offsetOnly ? ". The sensor's scales may be the cause, so try without --offset-only" : "";
            throw track is null
                ? new UnsupportedFitException(Refusal.NoFit, $"The field was not constant, or the sensor turned too little: {symptom}. For a log taken in orbit, give --orbit.")
                : new UnsupportedFitException(Refusal.WrongOrbit, $"Wrong orbit, clock or unit, or a strong disturbance on board: {symptom}.");
        }
    }

    /// <summary>The fits from each start, best first. Readings on a cone allow a centre on either side of it.</summary>
    private static List<StrengthFit> Search(StrengthSample[] samples, ReadingCloud cloud, bool offsetOnly)
    {
        double field = samples.Average(sample => sample.ExpectedNt);
        var height = cloud.ThinnestAxis * Math.Sqrt(Math.Max(field * field - cloud.Spread * cloud.Spread, 0.04 * field * field));
        Vector3d[] starts = [cloud.Centre, cloud.Mean + height, cloud.Mean - height, Vector3d.Zero];
        return [.. starts.Select(start => new StrengthFit(samples, start, offsetOnly)).OrderBy(fit => fit.SigmaNt * (1 + 3 * Distortion(fit.Correction)))];
    }

    /// <summary>Of two fits that are about as close, the one that asks less of the matrix is likelier.</summary>
    private static double Distortion(Correction correction) => correction.Matrix.SymmetricEigen().Values.ToArray().Sum(gain => Math.Pow(Math.Log(Math.Abs(gain)), 2));

    private static double NeededGain(double shiftS) => Math.Abs(shiftS) < 600 ? 0.7 : 0.55;

    /// <summary>The shifted fits get the same unknowns as the result, or their gain would be put down to the shift.</summary>
    private static void CheckClock(CalibrationResult result, StrengthSample[] inliers, OrbitTrack track, bool offsetOnly)
    {
        var thinned = Robust.Thin(inliers, MostSearched);
        var cloud = new ReadingCloud([.. thinned.Select(sample => (sample.TimeS, sample.ReadingNt))]);
        StrengthFit Shifted(double shiftS) => Search([.. thinned.Select(sample => sample with { ExpectedNt = track.FieldNt(sample.TimeS + shiftS).Norm() })], cloud, offsetOnly)[0];

        // Among the thousands of far shifts one will fit by chance, so a far one must do better than a near one.
        var (shiftS, rms) = ClockSearch.LikelyShiftsS(inliers, result.Correction, track).Where(shift => Math.Abs(shift) >= LeastShiftS)
            .Select(shift => (Shift: shift, Fit: Shifted(shift)))
            .Where(trial => Distortion(trial.Fit.Correction) < 0.02 + Distortion(result.Correction))
            .Select(trial => (trial.Shift, Rms: Robust.Rms(trial.Fit.Residuals())))
            .DefaultIfEmpty((Shift: 0, Rms: double.PositiveInfinity))
            .MinBy(trial => trial.Rms / NeededGain(trial.Shift));
        if (rms < NeededGain(shiftS) * result.RmsAfterNt)
        {
            throw new UnsupportedFitException(Refusal.WrongOrbit,
                $"Wrong orbit or clock: the field's strength fits to {result.RmsAfterNt:0} nT rms, but to {rms:0} nT with {shiftS:+0;-0} s added to the times. "
                + "Check the element set and the time zone; --shift corrects a known clock error.");
        }
    }

    private static void CheckCoverage(CalibrationResult result, Vector3d? rivalOffsetNt, bool offsetOnly, double largestOffsetSigma)
    {
        double offsetSigma = result.OffsetSigmaNt.ToArray().Max();
        double scaleSigma = result.ScaleSigma.ToArray().Max();
        bool strict = largestOffsetSigma == LargestOffsetSigma;
        string? doubt = !(offsetSigma <= largestOffsetSigma * result.MeanFieldNt) ? $"the offset is uncertain by {offsetSigma:0} nT"
            : strict && !(scaleSigma <= LargestScaleSigma) ? $"a scale is uncertain by {100 * scaleSigma:0} %"
            : strict && rivalOffsetNt is { } rival ? $"two offsets {(rival - result.Correction.OffsetNt).Norm():0} nT apart fit equally well"
            : null;
        if (doubt is not null)
        {
            throw new UnsupportedFitException(Refusal.NoRotation,
                $"Too little rotation: the field came from too few directions, so {doubt}. Use a longer log, or one that turns about more axes"
                + (offsetOnly ? "." : "; --offset-only needs less."));
        }
    }
}
