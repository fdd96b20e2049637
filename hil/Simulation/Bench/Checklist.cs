using Adcs.Ground.Maths;
using Adcs.Simulation.Scenarios;
using FlightAdcs.Bench;
using FlightAdcs.Drivers.Magnetometers;
using FlightAdcs.Parameters;

namespace Adcs.Simulation.Bench;

/// <param name="Finding">What was measured and, if it failed, where to look.</param>
internal sealed record Check(string Name, bool Passed, string Finding);

/// <summary>The first-power-on checks of a board's real sensors and coils. The satellite must lie still.</summary>
internal sealed class Checklist(BoardLink link, ParameterSet parameters)
{
    private const int StillReadings = 24;

    /// <summary>Earth's surface field lies between 22 and 67 µT. Buildings and an uncalibrated offset widen that.</summary>
    private const double WeakestTesla = 15e-6, StrongestTesla = 90e-6;

    private static readonly string[] Faces = ["+X", "-X", "+Y", "-Y", "+Z", "-Z"];

    private readonly Matrix3d _bodyFromChip = parameters.Matrix(Parameter.MagnetometerMounting) * parameters.Matrix(Parameter.MagnetometerCorrection);
    private readonly Vector3d[] _responseTesla = new Vector3d[3];
    private double _noiseTesla = parameters.Get(Parameter.MagnetometerNoise);

    /// <summary>The measured <c>coils.response_uT</c>, row by row.</summary>
    public double[] ResponseMicrotesla => [.. _responseTesla.SelectMany(row => row.ToArray()).Select(tesla => Math.Round(tesla * 1e6, 1) + 0.0)];

    public IEnumerable<Check> Run()
    {
        var still = new List<Reading> { Probe(0, 0) };
        while (still.Count < StillReadings && still[^1].Status == MagnetometerStatus.Ok)
        {
            still.Add(Probe(0, 0));
        }

        var status = still[^1].Status;
        yield return new("magnetometer", status == MagnetometerStatus.Ok, Describe(status));
        for (int face = 0; face < 6 && parameters.GetInt(Parameter.PanelsFitted) != 0; face++)
        {
            yield return CheckPanel(face, [.. still.Select(reading => reading.Panels[face])]);
        }

        if (status != MagnetometerStatus.Ok)
        {
            yield break;
        }

        var mean = still.Aggregate(Vector3d.Zero, (sum, reading) => sum + reading.Fields[0]) / still.Count;
        yield return Judge("field strength", mean.Norm() is > WeakestTesla and < StrongestTesla, $"{Micro(mean.Norm())}, {Micro(mean)} in body axes",
            "Earth's is 22 to 67 µT: move away from steel and magnets, or calibrate");
        yield return CheckNoise(Math.Sqrt(still.Sum(reading => (reading.Fields[0] - mean).Dot(reading.Fields[0] - mean)) / (3 * (still.Count - 1))));
        foreach (var check in Enumerable.Range(0, 3).Where(coil => parameters.Get(Parameter.CoilsMoment, coil) != 0).SelectMany(CheckCoil))
        {
            yield return check;
        }
    }

    private static Check Judge(string name, bool passed, string finding, string advice) => new(name, passed, passed ? finding : $"{finding}; {advice}");

    private static string Micro(double tesla) => $"{tesla * 1e6:0.0} µT";

    private static string Micro(Vector3d tesla) => $"({tesla.X * 1e6:0.0}, {tesla.Y * 1e6:0.0}, {tesla.Z * 1e6:0.0}) µT";

    private static string Describe(MagnetometerStatus status) => status switch
    {
        MagnetometerStatus.Ok => "answers with its identity, and converts",
        MagnetometerStatus.NoAnswer => "does not answer; check its power, SDA, SCL and magnetometer.chip",
        MagnetometerStatus.BusStuck => "the bus is stuck; check the pull-up resistors, and for a short on SDA or SCL",
        MagnetometerStatus.NotReady => "answers but never finishes a conversion",
        MagnetometerStatus.Saturated => "is saturated; move magnets away",
        MagnetometerStatus.WrongIdentity => "another chip answers at its address; check magnetometer.chip",
        MagnetometerStatus.Qmc5883lClone => "is a QMC5883L, a clone with other registers; fit a real HMC5883L or an MMC5983MA",
        MagnetometerStatus.Qmc5883pClone => "is a QMC5883P, a clone with other registers; fit a real HMC5883L or an MMC5983MA",
        _ => "a transfer failed; check the bus's wiring",
    };

    private Check CheckPanel(int face, int[] counts)
    {
        double dark = parameters.Get(Parameter.PanelsDark, face), span = parameters.Get(Parameter.PanelsFullSun, face) - dark;
        double share = (counts.Average() - dark) / span;
        string? advice = counts.Min() < 0 ? "the conversion fails: check the channel"
            : counts.Max() == 4095 ? "it is at the top of the converter's range: check the shunt, or for a short to the supply"
            : share < -0.03 ? "it is below panels.dark_counts: check the offset, or for a short to ground"
            : counts.Max() - counts.Min() > 0.2 * span ? "it wanders: the input may be floating, or the lamp flickers"
            : null;
        return Judge($"panel {Faces[face]}", advice == null, $"{counts.Average():0} counts, {100 * share:0} % of full sun", advice ?? "");
    }

    private Check CheckNoise(double noiseTesla)
    {
        double assumed = _noiseTesla;
        _noiseTesla = Math.Max(assumed, noiseTesla);
        return Judge("field noise", noiseTesla > 1e-12 && noiseTesla < 3 * assumed, $"{noiseTesla * 1e9:0} nT; the filters assume {assumed * 1e9:0}",
            noiseTesla > 1e-12 ? "keep the satellite still, and away from mains wiring" : "the value is frozen");
    }

    private IEnumerable<Check> CheckCoil(int coil)
    {
        // A strong coil may saturate the chip, so the drive is lowered until it does not.
        string name = $"coil {"XYZ"[coil]}";
        double drive = 1;
        Reading forward, backward;
        do
        {
            (forward, backward) = (Probe(coil, drive), Probe(coil, -drive));
        }
        while ((forward.Status == MagnetometerStatus.Saturated || backward.Status == MagnetometerStatus.Saturated) && (drive /= 2) > 0.05);

        var half = Probe(coil, drive / 2);
        if (new[] { forward, backward, half }.FirstOrDefault(reading => reading.Status != MagnetometerStatus.Ok) is { } failed)
        {
            yield return new(name, false, $"with the coil on, the magnetometer: {Describe(failed.Status)}");
            yield break;
        }

        double size = Math.Max(forward.Step.Norm(), backward.Step.Norm()), tolerance = 0.2 * size + 5 * _noiseTesla;
        bool responds = size > 15 * _noiseTesla;
        yield return Judge(name, responds, $"{Micro(forward.Step)} at {100 * drive:0.#} % drive", "no response: check the coil, its bridge's supply and the PWM pin");
        if (!responds)
        {
            yield break;
        }

        _responseTesla[coil] = (forward.Step - backward.Step) / (2 * drive);
        yield return Judge($"{name} direction", (forward.Step + backward.Step).Norm() < tolerance, $"{Micro(backward.Step)} reversed", "it must be the opposite: check the direction pin");
        yield return Judge($"{name} PWM", (half.Step - forward.Step / 2).Norm() < tolerance, $"{100 * half.Step.Norm() / size:0} % at half the duty",
            "the current must follow the duty: check the bridge's decay mode");

        double left = (forward.Fields[2] - forward.Fields[0]).Norm();
        yield return Judge($"{name} settling", left < 7 * _noiseTesla, $"{left * 1e9:0} nT left at the next reading", "raise coils.settle_ms, or look for a core that stays magnetised");
        var recorded = parameters.Vector(Parameter.CoilsResponse, 3 * coil);
        if (recorded != Vector3d.Zero)
        {
            bool agrees = (_responseTesla[coil] - recorded).Norm() < 0.25 * recorded.Norm() + 5 * _noiseTesla / drive;
            yield return Judge($"{name} as recorded", agrees, $"{Micro(_responseTesla[coil])} against {Micro(recorded)}",
                _responseTesla[coil].Dot(recorded) < -0.5 * recorded.Dot(recorded) ? "it is wired the other way round" : "the wiring or the mounting has changed");
        }
    }

    private Reading Probe(int coil, double drive)
    {
        var wire = link.Wire;
        wire.Begin(BenchMessage.Probe);
        wire.Put(coil, 1);
        wire.Put((int)Math.Round(drive / BenchApplication.DriveStep), 2);
        if (link.Ask() != BenchMessage.Probe)
        {
            throw new BoardLostException("the board was reset");
        }

        int[] panels = [.. Faces.Select(_ => wire.Take(2))];
        var status = MagnetometerStatus.Ok;
        var fields = new Vector3d[drive == 0 ? 1 : 3];
        for (int i = 0; i < fields.Length && status == MagnetometerStatus.Ok; i++)
        {
            status = (MagnetometerStatus)wire.Take(1);
            var chip = new Vector3d(wire.TakeSteps(BenchApplication.TeslaStep), wire.TakeSteps(BenchApplication.TeslaStep), wire.TakeSteps(BenchApplication.TeslaStep));
            fields[i] = _bodyFromChip * (chip - parameters.Vector(Parameter.MagnetometerOffset));
        }

        return new(status, panels, fields);
    }

    /// <param name="Fields">In body axes: before a pulse, at its end, and after the settling time.</param>
    private sealed record Reading(MagnetometerStatus Status, int[] Panels, Vector3d[] Fields)
    {
        public Vector3d Step => Fields[1] - Fields[0];
    }
}
