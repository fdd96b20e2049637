using System.Text.Json.Nodes;
using Adcs.Evidence.Studies;
using Adcs.Ground.Fitting;
using Adcs.Ground.Geomagnetism;
using Adcs.Ground.Logs;
using Adcs.Ground.Maths;
using Adcs.Ground.Orbits;
using Adcs.Ground.Reports;

namespace Adcs.Evidence;

internal sealed class AnalysisSection : ISection
{
    private static readonly string[] Gyro = ["--gyro", "acc_x,acc_y,acc_z", "--gyro-bias", "-3.8,0,-0.7"];

    public string Name => "analysis";

    public string Title => "Ground analysis of flight data";

    public int Order => 66;

    public string Method =>
        "ARC stands for a SUCHAI-3 log or its element set. No inertia, calibration or starting guess is given, and the gyro (`--gyro acc_x,acc_y,acc_z --gyro-bias -3.8,0,-0.7`) only checks the result. "
        + "A difference between rate vectors includes the unknown alignment and scale of that gyro. The flight filter gets the calibrated readings, at 1 Hz, and the fitted inertia. Times are processor time.";

    public IEnumerable<Row> Measure(Workshop workshop)
    {
        JsonNode Run(string command, string day, params string[] options) =>
            Workshop.Adcs([command, workshop.Reference($"flight/suchai3_{day}.csv"), .. options, "--out", workshop.Scratch(command)]);
        string[] Orbit(string day) => ["--orbit", workshop.Reference($"flight/suchai3_{day}.tle")];

        double rms = (double)Run("calibrate", "2023-12-11", Orbit("2023-12-11"))["rms_after_nT"]!;
        yield return new("Calibration, SUCHAI-3 2023-12-11", "≤ 600 nT rms", $"{rms:0} nT", rms <= 600, "adcs calibrate ARC --orbit ARC");
        double percent = (double)Workshop.Adcs("calibrate", workshop.Reference("flight/hmc5883l_tumble.csv"), "--out", workshop.Scratch("tumble"))["rms_after_percent"]!;
        yield return new("Calibration, HMC5883L turned by hand", "≤ 0.5 %", $"{percent:0.00} %", percent <= 0.5, "adcs calibrate hmc5883l_tumble.csv");

        foreach (var (day, gyro) in new[] { ("2023-12-11", 24.3), ("2023-09-04", 56.0) })
        {
            var json = Run("rates", day, [.. Orbit(day), .. Gyro]);
            var (rate, alone, filter) = ((double)json["rate_deg_s"]!, (double)Run("rates", day)["rate_deg_s"]!, json["flight_filter"]!);
            bool met = Math.Abs(rate - gyro) <= 1 && Math.Abs(alone - gyro) <= 1;
            yield return new($"Rate, {day}, with and without the orbit", $"gyro {gyro:0.0} ± 1 deg/s", $"{rate:0.00} and {alone:0.00} deg/s", met, "adcs rates ARC [--orbit ARC]");
            yield return new("Its vector less the gyro's", "", $"{(double)json["check"]!["rms_difference_deg_s"]!:0.00} deg/s rms", Verdict.Compared);
            yield return new("Boer's formula", "AIST-2D: agrees with the gyros, no figure", $"{(double)json["boer_deg_s"]!:0.0} deg/s", Verdict.Compared);
            string error = $"{(double?)filter["rate_deg_s"]:0.00} deg/s; {(double?)filter["rms_from_check_deg_s"]:0.00} rms from the gyro's vector; valid {100 * (double)filter["valid_share"]!:0} % of the time";
            yield return new("Flight rate filter", $"gyro {gyro:0.0} deg/s", error, Verdict.Compared);
        }

        string? refused = (string?)Run("rates", "2022-09-19")["refused"];
        yield return new("Rate, 2022-09-19, above 225 deg/s at 1 Hz", "refused", refused ?? "not refused", refused == "aliased", "adcs rates ARC");

        var (fit, seconds) = ProcessorTime.Of(() => Run("reconstruct", "2023-12-11", [.. Orbit("2023-12-11"), .. Gyro]));
        var (residual, difference) = ((double)fit["residual_rms_deg"]!, (double)fit["check"]!["rms_difference_deg_s"]!);
        yield return new("Reconstruction, 2023-12-11: field residual", "≤ 3° rms", $"{residual:0.00}°", residual <= 3, "adcs reconstruct ARC --orbit ARC");
        yield return new("Its rate vector less the gyro's", "≤ 1 deg/s", $"{difference:0.00} deg/s rms", difference <= 1);
        yield return new("Time for these 2000 s", "< 30 s", $"{seconds:0.0} s", seconds < 30);

        double dayS = CalibrationSeconds(workshop, 1);
        double tenDaysS = CalibrationSeconds(workshop, 10);
        yield return new("Time to calibrate a day at 1 Hz", "< 5 s", $"{dayS:0.0} s", dayS < 5);
        yield return new("Ten days", "about ten times that", $"{tenDaysS:0.0} s", tenDaysS < 13 * dayS);
    }

    private static double CalibrationSeconds(Workshop workshop, int days)
    {
        string orbitPath = workshop.Reference("flight/suchai3_2023-12-11.tle");
        var orbit = OrbitFile.Read(orbitPath);
        var track = new OrbitTrack(orbit, GeomagneticModel.BuiltIn);
        var dice = new Random(days);
        using (var csv = new CsvWriter(workshop.Scratch("long.csv"), "utc", "mag_x", "mag_y", "mag_z"))
        {
            for (int second = 0; second < 86400 * days; second++)
            {
                double timeS = orbit.Latest.EpochUtcMilliseconds / 1000 + second;
                var field = Rotation.FromVector(new(0.03 * second, 0, 0)) * (Rotation.FromVector(new(0, 0.071 * second, 0)) * track.FieldNt(timeS));
                LogReport.Write(csv.Time(SensorLog.UtcOf(timeS)), 1.03 * field + new Vector3d(9000 + dice.Next(1000), dice.Next(1000), dice.Next(1000)), 0);
                csv.EndRow();
            }
        }

        var (result, seconds) = ProcessorTime.Of(() => Workshop.Adcs("calibrate", workshop.Scratch("long.csv"), "--orbit", orbitPath, "--out", workshop.Scratch("long")));
        return result["refused"] is null ? seconds : double.NaN;
    }
}
