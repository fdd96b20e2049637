using Adcs.Ground.Geomagnetism;
using Adcs.Ground.Maths;
using FlightAdcs.Algorithms.Environment;
using FlightAdcs.Algorithms.Geometry;

namespace Adcs.Ground.Orbits;

/// <summary>The surroundings of a satellite at one instant. Vectors are in TEME.</summary>
internal readonly record struct EphemerisPoint(
    Vector3d PositionM, Vector3d VelocityMPerSec, Vector3d FieldInertialTesla, Vector3d SunInertial, bool InEclipse);

/// <summary>
/// Orbit, field and Sun at any time, by the flight code, from the element set of the nearest epoch.
/// It keeps working state, so each thread needs its own. Call it at full Math precision.
/// </summary>
internal sealed class Ephemeris(OrbitHistory orbit, GeomagneticModel model, int? degree = null)
{
    private readonly Sgp4 _sgp4 = new();
    private readonly EarthRotation _earth = new();
    private readonly Vec3 _position = new();
    private readonly Vec3 _velocity = new();
    private readonly Vec3 _vector = new();
    private OrbitElements? _set;
    private FieldModel? _field;
    private FieldCoefficients? _span;
    private long _fieldHour;

    public Ephemeris(OrbitElements elements, GeomagneticModel model, int? degree = null)
        : this(new OrbitHistory("The satellite", null, [elements]), model, degree)
    {
    }

    /// <summary>Some time asked for so far lay outside the model's years, where the field is extrapolated.</summary>
    public bool OutsideModelYears { get; private set; }

    /// <summary>Throws an InputException for a deep-space, impossible or decayed orbit.</summary>
    public EphemerisPoint At(long utcMilliseconds)
    {
        var set = orbit.Nearest(utcMilliseconds);
        if (set != _set)
        {
            _set = set;
            _sgp4.Initialize(set);
        }

        var status = _sgp4.PropagateTo(utcMilliseconds, _position, _velocity);
        if (status != Sgp4Status.Ok)
        {
            throw orbit.Refusal(status, set, (utcMilliseconds - set.EpochUtcMilliseconds) / 1000.0);
        }

        _earth.SetTime(utcMilliseconds);
        _earth.ToEarthFixed(_position, _vector);
        FieldAt(utcMilliseconds).Evaluate(_vector, _vector);
        _earth.ToInertial(_vector, _vector);
        var field = Vector3d.From(_vector);

        SunModel.Direction(utcMilliseconds, _vector);
        return new(Vector3d.From(_position), Vector3d.From(_velocity), field, Vector3d.From(_vector), SunModel.InEclipse(_position, _vector));
    }

    // The coefficients step once an hour (0.02 nT), on the hour, so that a result does not depend on earlier calls.
    private FieldModel FieldAt(long utcMilliseconds)
    {
        long hour = utcMilliseconds - (utcMilliseconds % 3_600_000 + 3_600_000) % 3_600_000;
        if (_field is null || hour != _fieldHour)
        {
            double year = UtcTime.DecimalYear(hour);
            var span = model.SpanAt(year);
            if (_field is null || span != _span)
            {
                _field = model.At(year, degree);
                _span = span;
            }

            _field.SetYear(year);
            _fieldHour = hour;
            OutsideModelYears |= _field.OutsideYears;
        }

        return _field;
    }
}
