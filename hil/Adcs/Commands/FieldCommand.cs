using System.CommandLine;
using System.Globalization;
using System.Text.Json.Nodes;
using Adcs.Ground.Geomagnetism;
using Adcs.Ground.Maths;
using Adcs.Ground.Orbits;
using FlightAdcs.Algorithms.Environment;

namespace Adcs.Cli.Commands;

internal sealed class FieldCommand : ISubcommand
{
    private readonly Option<double?> _latitude = new("--lat") { Description = "Geodetic latitude in degrees, north positive.", Required = true };
    private readonly Option<double?> _longitude = new("--lon") { Description = "Longitude in degrees, east positive.", Required = true };
    private readonly Option<double?> _height = new("--alt-km") { Description = "Height above the WGS-84 ellipsoid.", Required = true };
    private readonly Option<string> _date = new("--date") { Description = "An ISO date or time (2026-03-01), or a decimal year (2026.16).", Required = true };
    private readonly Option<int?> _degree = new("--degree") { Description = "Truncate the model. The flight code uses 6; the default is the whole model." };
    private readonly Option<string> _model = new("--model") { Description = "A WMM .COF file or the IGRF table. The default is the WMM of the date, 2015 to 2030." };

    public Command Build(Terminal terminal)
    {
        var command = new Command("field", "The geomagnetic field at a point.") { _latitude, _longitude, _height, _date, _degree, _model };
        command.SetAction(parsed => Run(parsed, terminal));
        return command;
    }

    private int Run(ParseResult parsed, Terminal terminal)
    {
        // The deepest boreholes and the geostationary ring bound where anybody could measure.
        var point = Geodetic.FromDegrees(parsed.Within(_latitude, -90, 90)!.Value, parsed.Within(_longitude, -360, 360)!.Value, 1000 * parsed.Within(_height, -20, 40_000)!.Value);
        double year = double.TryParse(parsed.GetValue(_date), NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && number is >= 1900 and < 2100
            ? number
            : UtcTime.DecimalYear(parsed.Time(_date)!.Value);
        var model = ModelFile.Read(parsed.GetValue(_model));
        var field = model.At(year, parsed.GetValue(_degree));
        if (field.OutsideYears)
        {
            terminal.Warn($"The field is extrapolated. {model.OutsideYearsMessage(year)}");
        }

        var vector = point.ToEcef().ToFlight();
        field.Evaluate(vector, vector);
        var (north, east, down) = point.NorthEastDownFromEcef() * Vector3d.From(vector) * 1e9;
        double horizontal = double.Hypot(north, east);
        (string Key, string Label, double Value)[] values =
        [
            ("north_nT", "North (nT)", north),
            ("east_nT", "East (nT)", east),
            ("down_nT", "Down (nT)", down),
            ("total_nT", "Total (nT)", double.Hypot(horizontal, down)),
            ("declination_deg", "Declination (deg)", double.RadiansToDegrees(Math.Atan2(east, north))),
            ("inclination_deg", "Inclination (deg)", double.RadiansToDegrees(Math.Atan2(down, horizontal))),
        ];
        if (terminal.WantsJson(parsed))
        {
            terminal.WriteJson(new JsonObject(values.Select(value => KeyValuePair.Create(value.Key, (JsonNode?)Math.Round(value.Value, 4))))
            {
                ["year"] = year,
                ["degree"] = field.Degree,
                ["outside_model_years"] = field.OutsideYears,
            });
        }
        else
        {
            terminal.Out.WriteLine($"{model.Name}, epoch {model.SpanAt(year).EpochYear:0.0}, to degree {field.Degree}, in {year:0.000}");
            terminal.WriteTable(["Component", "Value"], values.Select(value => new[] { value.Label, $"{value.Value,10:0.00}" }));
        }

        return ExitStatus.Done;
    }
}
