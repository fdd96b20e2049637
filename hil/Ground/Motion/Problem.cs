using Adcs.Ground.Fitting;
using Adcs.Ground.Logs;
using Adcs.Ground.Maths;

namespace Adcs.Ground.Motion;

/// <summary>Everything that the fits of one log share: the observations, the surroundings, and what is known beforehand.</summary>
internal sealed class Problem
{
    private readonly Matrix3d _rootOfSecondMoments = Matrix3d.Identity;

    /// <param name="log">With its readings in nT.</param>
    /// <param name="track">Without it the inertial field is fitted too, and only the rate has meaning.</param>
    public Problem(SensorLog log, OrbitTrack? track, KnownBody? body, IReadOnlySet<Sensor> sensors)
    {
        (Log, Track, Body) = (log, track, body);
        var readings = log.FieldReadings();
        StepS = log.FieldStepS();
        First = FirstLook.At(log, track);
        Rows = Observe(sensors);
        TurnPerStepRad = Robust.Median(Robust.Thin(Enumerable.Range(1, readings.Length - 1).ToList(), 2000).Select(i => (readings[i].Field - readings[i - 1].Field).Norm())) / FieldNt;

        // The field model and a first calibration are never better than half a per cent.
        double stampNt = Math.Min(TurnPerStepRad * log.StampErrorS / StepS, 0.15) * FieldNt;
        ExpectedNoiseNt = Math.Max(double.Hypot(First.ResidualNt, stampNt), 0.005 * FieldNt);
        LargestResidualNt = Math.Max(double.Hypot(2 * First.NoiseNt, 1.5 * stampNt), First.TolerableNt);

        if (body is not null)
        {
            var (moments, axes) = (Matrix3d.Identity * 1.5 + body.InertiaKgM2 * (-1 / body.MeanMomentKgM2)).SymmetricEigen();
            static double Root(double moment) => Math.Sqrt(Math.Max(moment, 1e-4));
            _rootOfSecondMoments = axes * Matrix3d.Diagonal(new(Root(moments.X), Root(moments.Y), Root(moments.Z)));
        }
    }

    public SensorLog Log { get; }

    public OrbitTrack? Track { get; }

    public KnownBody? Body { get; }

    public Observation[] Rows { get; }

    public FirstLook First { get; }

    /// <summary>The usual time between field readings.</summary>
    public double StepS { get; }

    /// <summary>Half a turn between readings. A faster rate looks like a slower one.</summary>
    public double NyquistRadPerSec => Math.PI / StepS;

    /// <summary>The usual distance between field readings, as a fraction of the field.</summary>
    public double TurnPerStepRad { get; }

    public double FieldNt => First.FieldNt;

    /// <summary>The residual that a right motion should leave on each axis, before the sensor model is refined.</summary>
    public double ExpectedNoiseNt { get; }

    /// <summary>A residual below this is noise, and no better fit need be looked for.</summary>
    public double CloseFitNt => Math.Max(1.3 * First.NoiseNt, 0.002 * FieldNt);

    /// <summary>The residual on each axis beyond which a finished fit is not believed.</summary>
    public double LargestResidualNt { get; }

    /// <summary>The trust put in each sensor until its own residuals are known. Albedo misleads panels by degrees, for minutes.</summary>
    public Noise[] FirstNoise => [new(ExpectedNoiseNt), new(0.08, 5), new(0.01), new(0.02)];

    public Prior FirstPrior()
    {
        // The torques' scales are those of a clean CubeSat: 0.005 A m² on a 1U, and a drag arm of some millimetres.
        var prior = Prior.AllHeld
            .With(Block.Attitude, 2).With(Block.Rate, NyquistRadPerSec).With(Block.Shape, 0.8).With(Block.Dipole, 3).With(Block.Damping, 2e-5)
            .With(Block.Offset, [.. Enumerable.Range(0, 3).Select(axis => axis == Log.MissingAxis ? 0 : First.OffsetSigmaNt)])
            .With(Block.Gain, [First.GainSigma, First.GainSigma, First.GainSigma, First.SkewSigma, First.SkewSigma, First.SkewSigma]);
        if (Body is not null)
        {
            // A design's inertia is good to some per cent, a magnet to a tenth; rods in flight can be several times weaker than on paper.
            var dipole = Body.DipoleAm2 / Body.MeanMomentKgM2;
            prior = prior.With(Block.Shape, 0.05).With(Block.Dipole, Math.Max(0.2 * dipole.Norm(), 0.005 / Body.MeanMomentKgM2), dipole.ToArray())
                .With(Block.Rods, Body.Rods.Count > 0 ? 0.7 : 0, 1).With(Block.RodLag, [.. Body.Rods.Take(Block.RodLag.Count).Select(_ => 0.6)]);
        }

        if (Log.Coils.WereUsed)
        {
            // The mean moment of a 1U CubeSat is near 0.002 kg m², and larger satellites only bring its inverse nearer to zero.
            prior = Body is null ? prior.With(Block.Coils, 500, 300) : prior.With(Block.Coils, 0.2 / Body.MeanMomentKgM2, 1 / Body.MeanMomentKgM2);
            prior = prior.With(Block.CoilGain, 0.07);
        }

        if (Track is null)
        {
            // The field turns by about twice the orbital rate, 0.22 rad in 100 s.
            return prior.With(Block.FreeStrength, 0.3 * FirstLook.UsualFieldNt, FieldNt).With(Block.FreeChange, 0.17 * FieldNt).With(Block.FreeBend, 0.03 * FieldNt);
        }

        // Only stars are good enough to show how the magnetometer is turned. Otherwise its axes are the body's.
        bool lit = Array.Exists(Rows, row => row.Light is not null);
        return prior.With(Block.Drag, 3e-6).With(Block.Induced, 0.05)
            .With(Block.Misalignment, Array.Exists(Rows, row => row.BodyFromInertial is not null) ? 0.02 : 0)
            .With(Block.Albedo, lit ? 0.15 : 0, Log.LightIsFromPanels ? 0.3 : 0)
            .With(Block.PanelGain, lit && Log.LightIsFromPanels ? 0.05 : 0);
    }

    /// <summary>
    /// The inertia tensor with a mean moment of 1. The unknowns are the logarithm of the mass's second moments, ∫ r rᵀ dm,
    /// so that every value of them gives a body that can exist.
    /// </summary>
    public Matrix3d Inertia(Hypothesis hypothesis)
    {
        var s = hypothesis.Values.AsSpan(Block.Shape.Start, Block.Shape.Count);
        double z = s[1] / Math.Sqrt(3);
        var small = new Matrix3d(new(s[0] - z, s[2], s[3]), new(s[2], -s[0] - z, s[4]), new(s[3], s[4], 2 * z)) * (1.0 / 64);
        var moments = Matrix3d.Identity + small * (Matrix3d.Identity + small * (Matrix3d.Identity + small * (1.0 / 3)) * 0.5);
        for (int squaring = 0; squaring < 6; squaring++)
        {
            moments *= moments;
        }

        moments = _rootOfSecondMoments * moments * _rootOfSecondMoments.Transposed();
        return Matrix3d.Identity * 1.5 + moments * (-1.5 / (moments[0, 0] + moments[1, 1] + moments[2, 2]));
    }

    private Observation[] Observe(IReadOnlySet<Sensor> sensors)
    {
        bool Uses(Sensor sensor) => Track is not null && sensors.Contains(sensor);

        // Light much weaker than the full Sun's is albedo, a shadow or a dead panel.
        double full = Robust.Quantile(Log.Readings.Select(reading => reading.Extras?.Light?.Norm()).OfType<double>(), 0.98);
        Vector3d? Light(Reading reading) =>
            Uses(Sensor.Sun) && reading.Extras?.Light is { } light && light.Norm() > 0.4 * full && Track!.Sun(reading.TimeS) is not null ? light.Unit() : null;

        return
        [
            .. Log.Readings.Select(reading => new Observation(
                reading.TimeS,
                reading.Field is { } field ? First.Correction.Apply(field) : null,
                Light(reading),
                Uses(Sensor.Stars) ? reading.Extras?.BodyFromInertial : null,
                Uses(Sensor.Limb) ? reading.Extras?.Nadir : null,
                reading.Extras?.CheckRateRadPerSec))
            .Where(row => row.FieldNt is not null || row.Light is not null || row.IsPicture),
        ];
    }
}
