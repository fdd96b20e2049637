using System.CommandLine;
using System.Text.Json.Nodes;
using Adcs.Ground.Fitting;
using Adcs.Ground.Input;
using Adcs.Ground.Logs;
using Adcs.Ground.Motion;
using Adcs.Simulation.Passive;
using Adcs.Simulation.Scenarios;
using FlightAdcs.Parameters;

namespace Adcs.Cli.Commands;

/// <summary>What the two commands that fit the equations of motion share.</summary>
internal abstract class MotionCommand(string name, string description, string title, string resultFile, string[] resultKeys)
    : LogCommand(name, description, title, [resultFile], resultKeys)
{
    private readonly Option<string> _spacecraft = new("--spacecraft") { Description = "A spacecraft file or built-in scenario: its inertia, magnet and rods start the fit, and its mounting applies to a recording." };
    private readonly Option<string> _gyro = new("--gyro") { Description = "A gyro's columns, X,Y,Z, in deg/s unless their headings say rad/s. They only check the result." };
    private readonly Option<string> _gyroBias = new("--gyro-bias") { Description = "X,Y,Z in deg/s, to take from the gyro's readings." };
    private readonly Option<double?> _window = new("--window") { Description = $"The longest stretch fitted at once, in seconds. The default is {MotionHistory.UsualWindowS}." };

    private KnownBody? _body;

    protected override IEnumerable<Option> OwnOptions => [_spacecraft, _gyro, _gyroBias, _window];

    protected override IEnumerable<string?> OwnInputs(ParseResult parsed) => [parsed.GetValue(_spacecraft)];

    protected override LogOptions Prepare(ParseResult parsed, LogOptions options)
    {
        var scenario = parsed.GetValue(_spacecraft) is { } path ? Scenario.Load(path) : null;
        _body = scenario is null ? null : new KnownBody(
            scenario.Parameters.Matrix(Parameter.BodyInertia),
            scenario.Parameters.Vector(Parameter.BodyResidualDipole),
            [.. Rods.Of(scenario).Select(rods => new HysteresisRod(rods.Axis, rods.SlopeM3, rods.CoercivityAPerM, rods.SaturationAm2))]);
        double[] bias = parsed.Numbers(_gyroBias, "X,Y,Z") ?? [0, 0, 0];
        return options with { Spacecraft = scenario?.Parameters, GyroColumns = parsed.GetValue(_gyro), GyroBiasDegPerSec = new(bias[0], bias[1], bias[2]) };
    }

    protected override void Describe(SensorLog log, JsonObject json)
    {
        if (log.Times == TimeKind.None)
        {
            throw new InputException(log.Name, "a rate needs times, and no column of them was found; name it with --time");
        }

        json["nyquist_deg_s"] = Number(180 / log.FieldStepS());
    }

    protected override string Explain(UnsupportedFitException refusal, SensorLog log) =>
        log.FieldStepS() is > 0 and var stepS ? $"{refusal.Message} {MotionHistory.SamplingLimit(stepS)}" : refusal.Message;

    protected MotionHistory Fit(ParseResult parsed, Terminal terminal, SensorLog log, OrbitTrack? track, Wanted wanted, IReadOnlySet<Sensor> sensors, JsonObject json)
    {
        double windowS = parsed.Within(_window, 30, 20_000) ?? MotionHistory.UsualWindowS;
        var history = new MotionHistory(new Problem(log, track, _body, sensors), wanted, windowS, terminal.Progress("Fitting"));
        Warn(terminal, json, history.Warnings);
        json["rate_deg_s"] = Number(history.MedianRateDegPerSec);
        json["rate_sigma_deg_s"] = Number(history.MedianRateSigmaDegPerSec);
        json["residual_rms_deg"] = Number(history.ResidualRmsDeg(Sensor.Field));
        json["coverage"] = Number(history.Coverage);
        json["windows"] = history.Windows.Count;
        json["check"] = history.Check() is var (rate, mean, rms)
            ? new JsonObject { ["rate_deg_s"] = Number(rate), ["mean_difference_deg_s"] = Numbers(mean), ["rms_difference_deg_s"] = Number(rms) }
            : null;
        return history;
    }
}
