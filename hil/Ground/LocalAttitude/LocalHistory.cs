using Adcs.Ground.Fitting;
using Adcs.Ground.Logs;
using Adcs.Ground.Maths;

namespace Adcs.Ground.LocalAttitude;

/// <summary>The local methods applied to every reading of a log, with the checks that only the whole log allows.</summary>
internal sealed class LocalHistory
{
    // An error of strength that is this share of the field turns its direction by up to 1.7° and 6°.
    private const double DoubtfulStrength = 0.03;
    private const double WrongStrength = 0.1;

    // Light much weaker than the full Sun's is albedo, a shadow or a dead panel.
    private const double LeastLight = 0.4;

    /// <param name="toBody">From a raw reading to the calibrated field in body axes, both in nT.</param>
    public LocalHistory(SensorLog log, OrbitTrack track, LocalMethods methods, Func<Vector3d, Vector3d> toBody)
    {
        double fullLight = Robust.Quantile(log.Readings.Select(reading => reading.Extras?.Light?.Norm()).OfType<double>(), 0.98);
        (Vector3d, Vector3d)? Light(Reading reading) =>
            reading.Extras?.Light is { } light && light.Norm() > LeastLight * fullLight && track.Sun(reading.TimeS) is { } sun
                ? (light, log.LightIsFromPanels ? LocalMethods.WithAlbedo(sun, track.PositionM(reading.TimeS)) : sun)
                : null;
        Fixes = [.. log.Readings.Where(reading => reading.Field is not null)
            .Select(reading => methods.Solve(reading.TimeS, toBody(reading.Field!.Value), track.FieldNt(reading.TimeS), Light(reading)))];

        // Two axes may see any part of the field, but never more than all of it.
        StrengthError = Robust.Quantile(Fixes.Select(fix => methods.Unmeasured is null ? Math.Abs(fix.StrengthRatio - 1) : Math.Max(0, fix.StrengthRatio - 1)), 0.9);
        string strength = $"A tenth of the readings differ from the model's strength by {100 * StrengthError:0.#} % or more";
        const string Advice = "Run adcs calibrate, put its result into a spacecraft file and give that with --spacecraft; or check the orbit and the clock.";
        if (!(StrengthError < WrongStrength))
        {
            throw new UnsupportedFitException(Refusal.NoFit, $"{strength}, so their direction cannot be trusted. {Advice}");
        }

        if (StrengthError > DoubtfulStrength)
        {
            Warnings.Add($"{strength}, which turns the field by up to {double.RadiansToDegrees(StrengthError):0.#}°. {Advice}");
        }

        int lit = Fixes.Count(fix => fix.SunMissRad is not null), contradicted = Fixes.Count(fix => fix.SunMissRad >= LocalMethods.LargestSunMissRad);
        if (contradicted > lit / 4)
        {
            // With axes mixed up, the readings that happen to agree are as wrong as the rest.
            Warnings.Add($"The angle from field to Sun contradicts the model in {contradicted} of {lit} sunlit readings, so the Sun was not used. Check the axes of both sensors.");
            Fixes = [.. Fixes.Zip(log.FieldReadings(), (fix, reading) =>
                methods.Solve(fix.TimeS, toBody(reading.Field), track.FieldNt(fix.TimeS), null) with { SunMissRad = fix.SunMissRad })];
        }
    }

    public IReadOnlyList<LocalFix> Fixes { get; }

    /// <summary>The share of the model's strength that nine readings in ten stay within.</summary>
    public double StrengthError { get; }

    public List<string> Warnings { get; } = [];

    public int Ambiguous => Fixes.Count(fix => fix.OtherFieldAngleRad is not null);

    public int Attitudes => Fixes.Count(fix => fix is { BodyFromInertial: not null, OtherBodyFromInertial: null });

    public int AttitudePairs => Fixes.Count(fix => fix.OtherBodyFromInertial is not null);

    /// <summary>Where the sign is open, the field is taken to have a positive unmeasured component.</summary>
    public IEnumerable<double> FieldAnglesDeg => Fixes.Select(fix => double.RadiansToDegrees(fix.FieldAngleRad));
}
