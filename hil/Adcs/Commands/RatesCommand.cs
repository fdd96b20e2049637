using System.CommandLine;
using System.Text.Json.Nodes;
using Adcs.Ground.Fitting;
using Adcs.Ground.Logs;
using Adcs.Ground.Motion;

namespace Adcs.Cli.Commands;

internal sealed class RatesCommand() : MotionCommand(
    "rates",
    "Find the angular velocity from raw magnetometer readings, beside Boer's formula and the flight rate filter.",
    RatesReport.Title,
    RatesReport.TableFile,
    ["rate_deg_s"]), ISubcommand
{
    protected override Findings Analyse(ParseResult parsed, Terminal terminal, SensorLog log, OrbitTrack? track, string folder, JsonObject json)
    {
        var history = Fit(parsed, terminal, log, track, Wanted.Rate, new HashSet<Sensor> { Sensor.Field }, json);
        var simpler = new SimplerRates(history);
        var report = new RatesReport(history, simpler);
        report.Save(folder);
        json["boer_deg_s"] = Number(SimplerRates.MedianDegPerSec(simpler.Boer));
        json["flight_filter"] = new JsonObject
        {
            ["rate_deg_s"] = Number(SimplerRates.MedianDegPerSec(simpler.Filter)),
            ["rms_from_fit_deg_s"] = Number(simpler.FilterErrorDegPerSec(estimate => estimate.RateRadPerSec)),
            ["rms_from_check_deg_s"] = Number(simpler.FilterErrorDegPerSec(estimate => estimate.Row.CheckRateRadPerSec)),
            ["valid_share"] = Number(simpler.FilterValidShare),
            ["restarts"] = simpler.FilterRestarts,
        };
        return new Findings(report.Summary(), report.Page());
    }
}
