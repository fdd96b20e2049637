using System.CommandLine;
using System.Text.Json.Nodes;
using Adcs.Ground.Input;
using Adcs.Ground.Maths;
using Adcs.Ground.Orbits;
using Adcs.Ground.Stars;

namespace Adcs.Cli.Commands;

internal sealed class StarsCommand : ISubcommand
{
    private const int StarsShown = 10;

    private readonly Argument<string> _image = new("IMAGE") { Description = "A PNG or PGM image." };
    private readonly Option<string> _catalog = new("--catalog") { Description = "A table of stars with ra_deg, dec_deg (J2000) and vmag.", Required = true };
    private readonly Option<double?> _depth = new("--catalog-stars") { Description = "Use this many of the brightest. The default is Munin's 3125, or more for a narrower view." };
    private readonly Option<double?> _scale = new("--deg-per-pixel") { Description = "The scale at the optical centre. The default is Munin's 0.2." };
    private readonly Option<double?> _distortion = new("--distortion") { Description = "0 for a pinhole (the default), 1 for angles that grow evenly across the image." };
    private readonly Option<string> _centre = new("--centre") { Description = "The optical centre X,Y; the top left pixel's centre is 0,0. The default is the middle." };
    private readonly Option<bool> _mirror = new("--mirror") { Description = "The image is flipped left to right." };
    private readonly Option<string> _mount = new("--mount") { Description = "The quaternion W,X,Y,Z from camera to body axes. Results are then in body axes." };
    private readonly Option<double?> _altitude = new("--alt-km") { Description = "The height when the image was taken, which sharpens the nadir." };
    private readonly Option<string> _time = new("--time") { Description = "When the image was taken (ISO). Adds the attitude from TEME." };
    private readonly Option<string> _csv = new("--csv") { Description = "Add the result as a row to this table, for adcs reconstruct. Needs --time." };

    public Command Build(Terminal terminal)
    {
        var command = new Command("stars", "Identify the stars in an image and give the attitude, and the nadir if the Earth's limb is in view.")
        {
            _image, _catalog, _depth, _scale, _distortion, _centre, _mirror, _mount, _altitude, _time, _csv,
        };
        command.SetAction(parsed => Run(parsed, terminal));
        return command;
    }

    private static double Deg(double radians) => double.RadiansToDegrees(radians);

    /// <summary>Of a rotation's two quaternions, the one whose scalar is not negative.</summary>
    private static JsonArray Parts(Rotation q) => q.W < 0 ? [-q.W, -q.X, -q.Y, -q.Z] : [q.W, q.X, q.Y, q.Z];

    private static string Text(JsonNode? numbers) => string.Join("  ", numbers!.AsArray().Select(number => $"{(double)number!:0.000000}"));

    private static List<string[]> Describe(StarFit fit, Rotation bodyFromCamera, long? time, JsonObject json)
    {
        var j2000FromCamera = fit.CameraFromJ2000.Inverse();
        Vector3d boresight = j2000FromCamera * Vector3d.UnitZ, top = j2000FromCamera * -Vector3d.UnitY;
        double ra = Math.Atan2(boresight.Y, boresight.X), dec = Math.Asin(Math.Clamp(boresight.Z, -1, 1));
        var east = new Vector3d(-Math.Sin(ra), Math.Cos(ra), 0);
        double raDeg = (Deg(ra) + 360) % 360, rollDeg = (Deg(Math.Atan2(top.Dot(east), top.Dot(boresight.Cross(east)))) + 360) % 360;
        double sigmaDeg = Deg(double.Hypot(fit.SigmaRad.X, fit.SigmaRad.Y));
        json["quaternion"] = Parts(bodyFromCamera * fit.CameraFromJ2000);
        json["boresight_ra_deg"] = raDeg;
        json["boresight_dec_deg"] = Deg(dec);
        json["roll_deg"] = rollDeg;
        json["boresight_sigma_deg"] = sigmaDeg;
        json["roll_sigma_deg"] = Deg(fit.SigmaRad.Z);
        json["deg_per_pixel"] = Deg(fit.Camera.RadPerPixel);
        json["distortion"] = fit.Camera.Distortion;
        json["stars"] = new JsonArray([.. fit.Matches.Select(match => new JsonObject
        {
            ["id"] = int.TryParse(match.Star.Id, out int number) ? number : match.Star.Id,
            ["magnitude"] = match.Star.Magnitude,
            ["x"] = Math.Round(match.Spot.X, 2),
            ["y"] = Math.Round(match.Spot.Y, 2),
        })]);
        List<string[]> rows =
        [
            ["Stars identified", $"{fit.Matches.Count} of {json["spots"]} points of light, {fit.RmsRad / fit.Camera.RadPerPixel:0.00} pixels rms"],
            ["Boresight, J2000", $"RA {raDeg:0.000} deg, Dec {Deg(dec):0.000} deg, sigma {sigmaDeg:0.000} deg"],
            ["Top of the image, east of north", $"{rollDeg:0.000} deg, sigma {Deg(fit.SigmaRad.Z):0.000} deg"],
            ["Quaternion from J2000 (w x y z)", Text(json["quaternion"])],
        ];
        if (time is { } utc)
        {
            json["quaternion_teme"] = Parts(bodyFromCamera * fit.CameraFromJ2000 * Precession.TemeFromJ2000(utc).Inverse());
            rows.Add(["Quaternion from TEME (w x y z)", Text(json["quaternion_teme"])]);
        }

        return rows;
    }

    private static IEnumerable<string[]> Describe(Limb limb, Vector3d nadir, JsonObject json)
    {
        json["limb"] = new JsonObject
        {
            ["nadir"] = new JsonArray(nadir.X, nadir.Y, nadir.Z),
            ["sigma_deg"] = Deg(limb.SigmaRad),
            ["earth_radius_deg"] = Deg(limb.RadiusRad),
        };
        return
        [
            ["Nadir (x y z)", $"{Text(json["limb"]!["nadir"])}, sigma {Deg(limb.SigmaRad):0.00} deg"],
            ["Earth's radius", $"{Deg(limb.RadiusRad):0.0} deg, as from {limb.AltitudeKm:0} km"],
        ];
    }

    private int Run(ParseResult parsed, Terminal terminal)
    {
        long? time = parsed.Time(_time);
        string? csv = parsed.GetValue(_csv);
        if (csv is not null && time is null)
        {
            throw new InputException("--csv needs --time.");
        }

        var bodyFromCamera = Mount(parsed);
        double? altitudeKm = parsed.Within(_altitude, 100, 12_000);
        var image = ImageFile.Read(parsed.GetRequiredValue(_image));
        var camera = Camera(parsed, image);
        var solver = new StarSolver(CatalogFile.Read(parsed.GetRequiredValue(_catalog)), camera, (int?)parsed.Within(_depth, 20, StarIndex.MostStars));
        var (spots, fit, limb, failure) = solver.Solve(image, altitudeKm);

        var json = new JsonObject { ["stars"] = new JsonArray(), ["quaternion"] = null, ["spots"] = spots, ["limb"] = null };
        IEnumerable<string[]> rows = fit is null ? [["Stars identified", "none"]] : Describe(fit, bodyFromCamera, time, json);
        rows = rows.Concat(limb is null ? [["Earth's limb", "not found"]] : Describe(limb, bodyFromCamera * limb.Nadir, json));
        if (fit is null)
        {
            json["failure"] = failure;
            terminal.Error.WriteLine($"No attitude: {failure}.");
        }
        else if (fit.Camera != camera)
        {
            terminal.Warn($"The stars show another lens than the one given, so it was fitted: --deg-per-pixel {Deg(fit.Camera.RadPerPixel):G5} --distortion {fit.Camera.Distortion:0.00}");
        }

        if (csv is not null && (fit is not null || limb is not null))
        {
            StarLog.Append(csv, time!.Value, bodyFromCamera * fit?.CameraFromJ2000, bodyFromCamera * limb?.Nadir);
        }

        if (terminal.WantsJson(parsed))
        {
            terminal.WriteJson(json);
        }
        else
        {
            terminal.WriteTable(["Result", parsed.GetValue(_mount) is null ? "In camera axes" : "In body axes"], rows);
            if (fit is not null)
            {
                terminal.WriteTable(["Brightest stars", "Magnitude", "x", "y"], fit.Matches.Take(StarsShown).Select(match =>
                    new[] { Excerpt.Printable(match.Star.Id), $"{match.Star.Magnitude:0.00}", $"{match.Spot.X:0.00}", $"{match.Spot.Y:0.00}" }));
            }
        }

        return fit is null ? ExitStatus.Failed : ExitStatus.Done;
    }

    private Rotation Mount(ParseResult parsed)
    {
        double[] q = parsed.Numbers(_mount, "W,X,Y,Z") ?? [1, 0, 0, 0];
        return Math.Abs(q.Sum(part => part * part) - 1) < 0.02
            ? new Rotation(q[0], q[1], q[2], q[3]).Normalized()
            : throw new InputException("--mount must be a quaternion of length 1.");
    }

    private StarCamera Camera(ParseResult parsed, GreyImage image)
    {
        double degPerPixel = parsed.Within(_scale, 0.0005, 2) ?? StarCamera.MuninDegPerPixel;
        var camera = new StarCamera(image.Width, image.Height, double.DegreesToRadians(degPerPixel))
        {
            Distortion = parsed.Within(_distortion, -100, 100) ?? 0,
            Mirrored = parsed.GetValue(_mirror),
        };
        if (parsed.Numbers(_centre, "X,Y") is [var x, var y])
        {
            camera = 0 <= x && x < image.Width && 0 <= y && y < image.Height
                ? camera with { CentreX = x, CentreY = y }
                : throw new InputException($"--centre must lie inside the image of {image.Width} by {image.Height} pixels.");
        }

        // Narrower views need more stars than the index holds, and wider ones a fisheye model.
        double diagonalDeg = Deg(camera.DiagonalRad);
        if (camera.Distortion != 0 && !camera.HasPlausibleDistortion)
        {
            throw new InputException($"--distortion {camera.Distortion} bends this image more than any lens does.");
        }

        return diagonalDeg is >= 4 and <= 130
            ? camera
            : throw new InputException($"{image.Width} by {image.Height} pixels of {degPerPixel} deg span {diagonalDeg:0.#} deg; views from 4 to 130 deg are supported. Give the camera's --deg-per-pixel.");
    }
}
