using System.Text.Json;
using System.Text.Json.Nodes;
using Adcs.Ground.Input;
using Adcs.Ground.Link;
using Adcs.Ground.Maths;
using Adcs.Simulation.Scenarios;
using Adcs.Tables;
using FlightAdcs.Algorithms.Geometry;
using FlightAdcs.Parameters;

namespace Adcs.Simulation.Cosim;

/// <summary>The line protocol of <c>adcs cosim</c>: one JSON object in, one out. docs/cosim.md describes it.</summary>
internal sealed class CosimSession : IDisposable
{
    /// <summary>A plant's time is a sum of steps, and may fall a rounding error short.</summary>
    private const double EarlyS = 1e-4;

    /// <summary>The flight software's supervisor reboots it after three seconds without a cycle.</summary>
    private const double LatestS = 2;

    private static readonly string[] Keys = ["t_s", "field_nT", "panels", "command"];

    private readonly MemoryStream _downlink = new();
    private readonly CosimFlight _flight;
    private readonly CommandEncoder _encoder;
    private readonly TelemetryDecoder _decoder;
    private readonly Stream _recording;
    private readonly Action<string> _warn;
    private readonly bool _hasPanels;
    private JsonArray _news = [];
    private double _lastS = double.NegativeInfinity;
    private bool _warnedLate;

    /// <param name="recording">Gets the telemetry.</param>
    public CosimSession(Scenario spacecraft, long seed, Stream recording, Action<string> warn)
    {
        _flight = new(spacecraft, seed, _downlink);
        _encoder = new(spacecraft.Parameters);
        _decoder = new(Hear);
        _recording = recording;
        _warn = warn;
        _hasPanels = spacecraft.Parameters.GetInt(Parameter.PanelsFitted) != 0;
    }

    /// <summary>The answer to one line. Throws <see cref="InputException"/>, with no place in its message, if the line is unfit.</summary>
    public JsonObject Answer(string line)
    {
        using var document = Parse(line);
        var request = document.RootElement;
        var reply = new JsonObject();
        if (request.TryGetProperty("command", out var words))
        {
            string text = words.ValueKind == JsonValueKind.String ? words.GetString()! : throw new InputException("command must be text, such as \"mode spin\".");
            var command = _encoder.Parse(text, DateTime.UtcNow);
            _flight.Uplink(command);
            reply["counter"] = command.Counter;
        }

        if (request.EnumerateObject().Count() != 1 || reply.Count == 0)
        {
            Sample(request, reply);
        }

        return reply;
    }

    public void Dispose() => _downlink.Dispose();

    private static JsonDocument Parse(string line)
    {
        try
        {
            var document = JsonDocument.Parse(line, new() { AllowDuplicateProperties = false });
            string? unknown = document.RootElement.EnumerateObject().Select(property => property.Name).FirstOrDefault(name => !Keys.Contains(name));
            return unknown == null ? document : throw new InputException($"{Excerpt.Of(unknown)} is not a key. The keys are {string.Join(", ", Keys)}.");
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw new InputException($"{Excerpt.Of(line)} is not a JSON object such as {{\"t_s\": 0, \"field_nT\": [20000, 0, -30000]}}.");
        }
    }

    private static double Number(JsonElement element, double limit, string rule) =>
        element.ValueKind == JsonValueKind.Number && element.TryGetDouble(out double value) && Math.Abs(value) <= limit ? value : throw new InputException(rule);

    private static double[] Numbers(JsonElement request, string key, int count, double limit, string meaning)
    {
        string rule = $"{key} must be {count} numbers within ±{limit}: {meaning}.";
        return request.TryGetProperty(key, out var list) && list.ValueKind == JsonValueKind.Array && list.GetArrayLength() == count
            ? [.. list.EnumerateArray().Select(element => Number(element, limit, rule))]
            : throw new InputException(rule);
    }

    private static JsonArray? List(bool valid, int decimals, params double[] values) =>
        valid && values.All(double.IsFinite) ? [.. values.Select(value => Math.Round(value, decimals) + 0.0)] : null;

    private static JsonArray? List(bool valid, int decimals, Vec3 vector, double factor) => List(valid, decimals, (Vector3d.From(vector) * factor).ToArray());

    private void Sample(JsonElement request, JsonObject reply)
    {
        double timeS = Number(request.TryGetProperty("t_s", out var time) ? time : default, 4e9, "t_s must be the time in seconds, within ±4e9.");
        double[] field = Numbers(request, "field_nT", 3, 1e7, "the field in body axes");
        double[] panels = request.TryGetProperty("panels", out _) ? Numbers(request, "panels", 6, 10, "each face's share of full sunlight") : new double[6];
        double lateS = timeS - _flight.NextSampleS;
        if (timeS < _lastS || (lateS > LatestS && double.IsFinite(lateS)))
        {
            throw new InputException(timeS < _lastS ? $"t_s went back from {_lastS} to {timeS}." : $"t_s is {timeS}, more than {LatestS} s after next_s, {_flight.NextSampleS}.");
        }

        if (double.IsNegativeInfinity(_lastS))
        {
            WarnOfFirstSample(request, field);
        }
        else if (lateS > 0.02 && !_warnedLate)
        {
            _warnedLate = true;
            _warn($"The sample at {timeS} s is {lateS:0.###} s after next_s. The coils are off meanwhile, so control is weaker than in flight.");
        }

        _lastS = timeS;
        bool due = lateS >= -EarlyS;
        if (due)
        {
            _flight.Cycle(timeS, new Vector3d(field[0], field[1], field[2]) * 1e-9, panels);
            _downlink.WriteTo(_recording);
            _decoder.Push(_downlink.GetBuffer().AsSpan(0, (int)_downlink.Length));
            _downlink.SetLength(0);
        }

        reply["sampled"] = due;
        Describe(reply);
    }

    private void WarnOfFirstSample(JsonElement request, double[] fieldNanotesla)
    {
        if (fieldNanotesla.All(value => Math.Abs(value) < 1000))
        {
            _warn("field_nT is under 1000. It is in nanotesla: a low orbit has 18000 to 60000.");
        }

        if (_hasPanels && !request.TryGetProperty("panels", out _))
        {
            _warn("No panels are given, so they read dark. If the plant has none, add --set panels.fitted=false.");
        }
    }

    private void Describe(JsonObject reply)
    {
        var (state, pulse) = (_flight.State, _flight.Pulse);
        var (navigation, q) = (state.Navigation, state.Navigation.BodyFromInertial);
        reply["dipole_a_m2"] = List(true, 7, pulse.DipoleAm2.ToArray());
        reply["on_s"] = Math.Round(pulse.OnS, 6);
        reply["off_s"] = Math.Round(pulse.OffS, 6);
        reply["next_s"] = _flight.NextSampleS;
        reply["mode"] = FrameTable.Modes[(int)state.Mode];
        reply["faults"] = new JsonArray([.. FrameWords.Faults(state.Faults)]);
        reply["rate_deg_s"] = List(state.Rate.Valid, 5, state.Rate.RateBodyRadPerSec, Angles.DegPerRad);
        reply["residual_dipole_a_m2"] = List(state.Rate.Valid, 7, state.Rate.ResidualBodyAm2, 1);
        reply["quaternion"] = List(navigation.AttitudeValid, 8, q.W, q.X, q.Y, q.Z);
        reply["quaternion_t_s"] = navigation.AttitudeValid ? Math.Round(_flight.PlantSeconds(navigation.AttitudeMicroseconds), 6) : null;
        reply["attitude_sigma_deg"] = List(navigation.AttitudeValid, 4, navigation.AttitudeSigmaRad, Angles.DegPerRad);
        reply["spin_axis"] = List(navigation.SpinAxisValid, 6, navigation.SpinAxisInertial, 1);
        reply["news"] = _news;
        _news = [];
    }

    /// <summary>Passes on the frames that are not periodic: answers, events, read-back and playback.</summary>
    private void Hear(Frame frame)
    {
        if (frame.Type.Apid >= FrameTable.History.Apid)
        {
            var item = new JsonObject { ["frame"] = frame.Type.Name };
            foreach (var field in frame.Type.Fields)
            {
                item[field.Name] = field.Kind == FieldKind.Choice ? frame.Name(field) : double.IsFinite(frame[field]) ? frame[field] : null;
            }

            _news.Add(item);
        }
    }
}
