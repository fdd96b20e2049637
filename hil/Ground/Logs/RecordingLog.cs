using Adcs.Ground.Input;
using Adcs.Ground.Link;
using Adcs.Ground.Maths;
using Adcs.Tables;
using FlightAdcs.Parameters;

namespace Adcs.Ground.Logs;

/// <summary>Gathers the raw readings of a recording, with the coil pulses and the on-board rate.</summary>
internal sealed class RecordingLog
{
    /// <summary>Control frames further than this from a reading say nothing about it.</summary>
    private const double FarthestControlS = 30;

    /// <summary>With the clock unset, each start-up counts from zero again. The sessions are laid this far apart.</summary>
    private const double SessionGapS = 10_000;

    private static readonly FieldRow[] PanelFields = [.. FrameTable.PanelFields.Select(name => FrameTable.Sensors[name])];
    private static readonly FieldRow[] SensorField = Axes(FrameTable.Sensors, "mag_*_nT"), HistoryField = Axes(FrameTable.History, "mag_*_nT");
    private static readonly FieldRow[] ControlRate = Axes(FrameTable.Control, "rate_*_deg_s"), ControlDipole = Axes(FrameTable.Control, "dipole_*_a_m2");

    private readonly string _path;
    private readonly ParameterSet _spacecraft;

    // Frames with a set clock and those without cannot be put on one time line, so they are kept apart.
    private readonly List<Reading> _dated = [], _undated = [];
    private readonly List<Control> _control = [];
    private double _sessionS, _lastUndatedS;
    private int _invalid;

    private RecordingLog(string path, ParameterSet spacecraft) => (_path, _spacecraft) = (path, spacecraft);

    public static SensorLog Read(Stream stream, string path, LogOptions options)
    {
        var gathered = new RecordingLog(path, options.Spacecraft ?? new ParameterSet());
        var decoder = new TelemetryDecoder(gathered.Take);
        byte[] block = new byte[1 << 16];
        for (int count; (count = stream.Read(block)) > 0;)
        {
            decoder.Push(block.AsSpan(0, count));
        }

        decoder.Finish();
        if (decoder.Frames == 0)
        {
            throw new InputException(path, "this is neither a table nor a recording: it is binary data with no telemetry frame in it");
        }

        if ((options.TimeColumn ?? options.FieldColumns ?? options.GyroColumns) is not null || (options.Unit ?? FieldUnit.Nano) != FieldUnit.Nano)
        {
            throw new InputException(path, "this is a recording, so --time, --mag, --gyro and --unit do not apply");
        }

        return gathered.ToLog(decoder);
    }

    private static FieldRow[] Axes(FrameRow frame, string pattern) => [.. Names.Axes(pattern).Select(name => frame[name])];

    private static Vector3d? Vector(in Frame frame, FieldRow[] axes)
    {
        var vector = new Vector3d(frame[axes[0]], frame[axes[1]], frame[axes[2]]);
        return double.IsFinite(vector.Norm()) ? vector : null;
    }

    private void Take(Frame frame)
    {
        double timeS = frame.Milliseconds / 1000.0;
        if (!frame.ClockSet)
        {
            _sessionS = !frame.IsPlayback && _sessionS + timeS < _lastUndatedS - FarthestControlS ? _lastUndatedS + SessionGapS : _sessionS;
            timeS += _sessionS;
            _lastUndatedS = frame.IsPlayback ? _lastUndatedS : timeS;
        }

        var readings = frame.ClockSet ? _dated : _undated;
        if (frame.Type == FrameTable.Sensors)
        {
            if (frame["mag_valid"] != 0 && Vector(frame, SensorField) is { } field)
            {
                LogFile.Add(readings, new Reading(timeS + frame["time_fraction_ms"] / 1000, field, Light(frame) is { } light ? new Extras { Light = light } : null), _path);
            }
            else
            {
                _invalid++;
            }
        }
        else if (frame.Type == FrameTable.History && Vector(frame, HistoryField) is { } logged)
        {
            LogFile.Add(readings, new Reading(timeS, logged), _path);
        }
        else if (frame.Type == FrameTable.Control && _control.Count < LogFile.MostReadings)
        {
            var rate = frame["rate_valid"] != 0 ? Vector(frame, ControlRate) * Angles.RadPerDeg : null;
            _control.Add(new Control(frame.ClockSet, timeS, Vector(frame, ControlDipole) ?? default, rate));
        }
    }

    private Vector3d? Light(Frame frame)
    {
        double Face(int face)
        {
            double dark = _spacecraft.Get(Parameter.PanelsDark, face);
            return (frame[PanelFields[face]] - dark) / (_spacecraft.Get(Parameter.PanelsFullSun, face) - dark);
        }

        var light = new Vector3d(Face(0) - Face(1), Face(2) - Face(3), Face(4) - Face(5));

        // A tenth of full sunlight is well above the noise, and below what any sensible scaling of the converter gives.
        return light.Norm() > 0.1 ? light : null;
    }

    private SensorLog ToLog(TelemetryDecoder decoder)
    {
        bool dated = _dated.Count >= _undated.Count / 10;
        var (readings, others) = dated ? (_dated, _undated) : (_undated, _dated);
        var control = _control.Where(frame => frame.Dated == dated).DistinctBy(frame => frame.TimeS).OrderBy(frame => frame.TimeS).ToList();
        AttachRates(readings, control);
        (long Count, string What)[] losses =
        [
            (decoder.Rejected, "Damaged frames left out"),
            (_invalid, "Readings left out because they failed their checks on board"),
            (others.Count, $"Readings left out because they were taken with the clock {(dated ? "unset" : "set, unlike the rest")}"),
        ];
        double Element(int index) => _spacecraft.Get(Parameter.MagnetometerMounting, index);
        Vector3d Row(int row) => new(Element(3 * row), Element(3 * row + 1), Element(3 * row + 2));
        return new SensorLog(_path, readings)
        {
            Times = dated ? TimeKind.Utc : TimeKind.Elapsed,
            Unit = FieldUnit.Nano,
            Coils = new CoilHistory([.. control.Select(frame => frame.TimeS)], [.. control.Select(frame => frame.CoilsAm2)]),
            LightIsFromPanels = true,
            CheckName = "on-board estimate",
            Mounting = new Matrix3d(Row(0), Row(1), Row(2)),
            Notes = [$"A recording of {decoder.Frames} frames. The field is raw, in the chip's axes."],
            Warnings = [.. losses.Where(loss => loss.Count > 0).Select(loss => $"{loss.What}: {loss.Count}.")],
        };
    }

    private static void AttachRates(List<Reading> readings, List<Control> control)
    {
        double[] times = [.. control.Select(frame => frame.TimeS)];
        for (int i = 0; control.Count >= 2 && i < readings.Count; i++)
        {
            var reading = readings[i];
            int found = Array.BinarySearch(times, reading.TimeS);
            int next = Math.Clamp(found < 0 ? ~found : found, 1, times.Length - 1);
            var (before, after) = (control[next - 1], control[next]);
            double u = Math.Clamp((reading.TimeS - before.TimeS) / (after.TimeS - before.TimeS), 0, 1);
            bool near = Math.Min(Math.Abs(reading.TimeS - before.TimeS), Math.Abs(after.TimeS - reading.TimeS)) <= FarthestControlS;
            if (near && before.RateRadPerSec * (1 - u) + after.RateRadPerSec * u is { } rate)
            {
                readings[i] = reading with { Extras = (reading.Extras ?? new Extras()) with { CheckRateRadPerSec = rate } };
            }
        }
    }

    private readonly record struct Control(bool Dated, double TimeS, Vector3d CoilsAm2, Vector3d? RateRadPerSec);
}
