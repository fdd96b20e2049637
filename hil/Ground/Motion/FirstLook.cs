using Adcs.Ground.Calibration;
using Adcs.Ground.Fitting;
using Adcs.Ground.Logs;
using Adcs.Ground.Maths;

namespace Adcs.Ground.Motion;

/// <summary>What the field readings say of the magnetometer before any motion is fitted.</summary>
/// <param name="Correction">From raw readings into body axes.</param>
/// <param name="FieldNt">The field's mean strength.</param>
/// <param name="ResidualNt">What the correction leaves unexplained.</param>
/// <param name="NoiseNt">The part of that which is new in each reading.</param>
internal sealed record FirstLook(Correction Correction, double FieldNt, double ResidualNt, double NoiseNt)
{
    /// <summary>The field's usual strength in low orbit, assumed until the log or a model says better.</summary>
    public const double UsualFieldNt = 35_000;

    private const int MostForNoise = 20_000;

    /// <summary>How far off the correction may still be. The defaults are those of an uncalibrated sensor.</summary>
    public double OffsetSigmaNt { get; init; } = UsualFieldNt;

    public double GainSigma { get; init; } = 0.1;

    public double SkewSigma { get; init; } = 0.03;

    /// <summary>Another offset, after the correction, that explains the strength as well.</summary>
    public Vector3d? RivalOffsetNt { get; init; }

    /// <summary>False for a steady spin with no orbit, which leaves the offset along its axis open.</summary>
    public bool ShowsOffset { get; init; } = true;

    /// <summary>A residual that is believed even if it is not noise. Two sensors across a magnet see so little that it must be less.</summary>
    public double TolerableNt { get; init; } = 0.03 * FieldNt;

    public static FirstLook At(SensorLog log, OrbitTrack? track) =>
        log.MissingAxis is not null ? WithTwoAxes(log, track) : track is null ? WithoutOrbit(log) : AlongOrbit(log, track);

    private static FirstLook AlongOrbit(SensorLog log, OrbitTrack track)
    {
        var (calibration, rival) = Calibrator.Fit(log, track);
        Calibrator.CheckAgreement(calibration, track);
        var correction = calibration.Correction with { Matrix = log.Mounting * calibration.Correction.Matrix };
        Vector3d? rivalNt = rival is { } offset ? correction.Apply(offset) : null;
        double gainSigma = Math.Min(0.005 + 3 * calibration.ScaleSigma.ToArray().Max(), 0.2);
        return new FirstLook(correction, calibration.MeanFieldNt, calibration.RmsAfterNt, calibration.NoiseNt)
        {
            OffsetSigmaNt = 1000 + 3 * calibration.OffsetSigmaNt.ToArray().Max() + (rivalNt?.Norm() ?? 0),
            GainSigma = gainSigma,
            SkewSigma = Math.Min(gainSigma, 0.07),
            RivalOffsetNt = rivalNt,
        };
    }

    private static FirstLook WithoutOrbit(SensorLog log)
    {
        var readings = log.FieldReadings();
        var cloud = new ReadingCloud(readings);
        double fieldNt = cloud.CentreIsKnown ? cloud.Radius : UsualFieldNt;
        double noiseNt = Robust.WhiteSigma([.. readings.Take(MostForNoise).Select(reading => (reading.Field - cloud.Centre).Norm())]);

        // Along a spin axis the offset is open and harmless. Left free there, it would jump from window to window.
        return new FirstLook(new Correction(cloud.Centre, log.Mounting), fieldNt, cloud.Roughness, noiseNt) { OffsetSigmaNt = 0.1 * fieldNt, ShowsOffset = cloud.CentreIsKnown };
    }

    private static FirstLook WithTwoAxes(SensorLog log, OrbitTrack? track)
    {
        var readings = log.FieldReadings();
        double fieldNt = track is null ? UsualFieldNt : Robust.Thin(readings, 200).Average(reading => track.FieldNt(reading.TimeS).Norm());

        // The median second difference of noise on two axes is 2.9 σ. A fast turn adds to it, so it is capped.
        var bends = Enumerable.Range(2, Math.Min(readings.Length - 2, MostForNoise)).Select(i => (readings[i].Field - 2 * readings[i - 1].Field + readings[i - 2].Field).Norm());
        double noiseNt = Math.Min(Robust.Median(bends) / 2.9, 0.02 * fieldNt);
        var cloud = new ReadingCloud(readings);
        return new FirstLook(new Correction(cloud.Mean, log.Mounting), fieldNt, noiseNt, noiseNt)
        {
            ShowsOffset = track is not null,
            TolerableNt = Math.Min(0.03 * fieldNt, 0.2 * cloud.Spread),
        };
    }
}
