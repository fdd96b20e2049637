using Adcs.Ground.Geomagnetism;
using Adcs.Ground.Logs;
using Adcs.Ground.Maths;
using Adcs.Ground.Orbits;
using FlightAdcs.Algorithms.Environment;

namespace Adcs.Ground.Fitting;

/// <summary>
/// The field, position and Sun along an orbit, in TEME, interpolated between points that are each computed once.
/// Times are seconds from 2000. It serves one thread.
/// </summary>
internal sealed class OrbitTrack(OrbitHistory orbit, GeomagneticModel model)
{
    /// <summary>A cubic through points this far apart follows the degree-13 field to better than 1 nT.</summary>
    private const double StepS = 20;

    /// <summary>Elements older than this put a satellite in low orbit anywhere along its track.</summary>
    private const double OldestDays = 60;

    /// <summary>By this age the error along the track is typically tens of kilometres, or some tenths of a degree of field direction.</summary>
    private const double OldDays = 7;

    private readonly Ephemeris _ephemeris = new(orbit, model);
    private readonly Dictionary<long, EphemerisPoint> _points = [];
    private readonly EphemerisPoint[] _near = new EphemerisPoint[4];
    private long _nearIndex = long.MinValue;

    public string Description => $"Orbit: {orbit.Name}. Field: {model.Name}, degree {model.Degree}.";

    /// <summary>Refuses a log that the elements or the model do not reach, and returns any warning.</summary>
    public IEnumerable<string> CheckReach(SensorLog log)
    {
        long[] times = [.. Robust.Thin(log.Readings, 1000).Append(log.Readings[^1]).Select(reading => (long)(reading.TimeS * 1000))];
        long worst = times.MaxBy(orbit.AgeDays);
        double age = orbit.AgeDays(worst);
        string distance = $"the nearest elements of {orbit.Name} are {age:0.#} days from the reading at {log.Describe(worst / 1000.0)}";
        if (age > OldestDays)
        {
            throw new UnsupportedFitException(Refusal.WrongOrbit,
                $"Wrong orbit or clock: {distance}, and the limit is {OldestDays}. Give elements of that time, or correct the log's dates.");
        }

        foreach (double year in times.Select(UtcTime.DecimalYear).Where(year => !model.Covers(year)))
        {
            throw new UnsupportedFitException(Refusal.ModelYears, $"The field model is outside its years. {model.OutsideYearsMessage(year)}");
        }

        return age > OldDays ? [$"Old elements: {distance}. The stated uncertainty leaves out the error in position."] : [];
    }

    public Vector3d FieldNt(double timeS)
    {
        var (a, b, c, d) = Weights(timeS);
        return 1e9 * (a * _near[0].FieldInertialTesla + b * _near[1].FieldInertialTesla + c * _near[2].FieldInertialTesla + d * _near[3].FieldInertialTesla);
    }

    public Vector3d PositionM(double timeS)
    {
        var (a, b, c, d) = Weights(timeS);
        return a * _near[0].PositionM + b * _near[1].PositionM + c * _near[2].PositionM + d * _near[3].PositionM;
    }

    public Vector3d VelocityMPerSec(double timeS)
    {
        var (a, b, c, d) = Weights(timeS);
        return a * _near[0].VelocityMPerSec + b * _near[1].VelocityMPerSec + c * _near[2].VelocityMPerSec + d * _near[3].VelocityMPerSec;
    }

    /// <summary>The Sun's direction, or null in the Earth's shadow and within one step of it.</summary>
    public Vector3d? Sun(double timeS)
    {
        Weights(timeS);
        return _near[1].InEclipse || _near[2].InEclipse ? null : _near[1].SunInertial;
    }

    /// <summary>Loads the four points around a time and gives Lagrange's weights for them.</summary>
    private (double, double, double, double) Weights(double timeS)
    {
        long index = (long)Math.Floor(timeS / StepS);
        for (int k = 0; index != _nearIndex && k < 4; k++)
        {
            long at = index + k - 1;
            if (!_points.TryGetValue(at, out _near[k]))
            {
                _points[at] = _near[k] = _ephemeris.At(at * (long)(StepS * 1000));
            }
        }

        _nearIndex = index;
        double u = timeS / StepS - index;
        return (-u * (u - 1) * (u - 2) / 6, (u + 1) * (u - 1) * (u - 2) / 2, -(u + 1) * u * (u - 2) / 2, (u + 1) * u * (u - 1) / 6);
    }
}
