using Adcs.Ground.Maths;
using Adcs.Simulation.Physics;

namespace Adcs.Simulation.Devices;

/// <summary>The true X, Y and Z coils, each at full drive with its direction pin high.</summary>
/// <param name="ResponseTesla">One row a coil: its field at the magnetometer, in body axes.</param>
/// <param name="TimeConstantS">L/R.</param>
internal sealed record CoilProperties(Vector3d MomentAm2, Vector3d PowerW, Matrix3d ResponseTesla, double TimeConstantS);

/// <summary>
/// Three coils whose current follows the drive with a first-order lag. Power is taken as proportional to duty, which is
/// exact without inductance and an upper bound with it: a current that L/R smooths fully costs the duty squared.
/// </summary>
/// <param name="dipoleChanged">Hears of each step in the dipole. A lag gives the same impulse as a step one time constant late.</param>
internal sealed class Coils(Timeline timeline, CoilProperties properties, Action<double, Vector3d> dipoleChanged)
{
    private const int Remembered = 32;
    private const double OverloadTesla = 1e-3;

    // After this many time constants under 1e-7 of a step remains.
    private const double SettledTimeConstants = 16;

    private readonly (double TimeS, int Axis, double Change)[] _edges = new (double, int, double)[Remembered];
    private readonly double[] _drive = new double[3];
    private readonly double[] _asked = new double[3];
    private readonly double[] _wiring = [1, 1, 1];
    private readonly Matrix3d _fieldFromDrive = properties.ResponseTesla.Transposed();
    private long _edgeCount;
    private double _energyJoules;
    private double _energyAtS;
    private Vector3d _pulseAm2;
    private double _overloadEndedS = double.NegativeInfinity;
    private bool _overloaded;

    public CoilProperties Properties => properties;

    /// <summary>Each coil's signed share of full drive.</summary>
    public Vector3d Drives => new(_drive[0], _drive[1], _drive[2]);

    public double PowerW => Math.Abs(_drive[0]) * properties.PowerW.X + Math.Abs(_drive[1]) * properties.PowerW.Y + Math.Abs(_drive[2]) * properties.PowerW.Z;

    /// <summary>Drawn since the run began.</summary>
    public double EnergyJoules => _energyJoules + PowerW * (timeline.Seconds - _energyAtS);

    /// <summary>The dipole of the latest pulse, or zero once the coils have rested for a second.</summary>
    public Vector3d LatestPulseAm2 => timeline.Seconds - _energyAtS > 1 && Drives == Vector3d.Zero ? Vector3d.Zero : _pulseAm2;

    /// <summary>When the coils' field at the magnetometer was last above 10 G.</summary>
    public double LastOverloadS => _overloaded ? timeline.Seconds : _overloadEndedS;

    /// <summary>Sets one coil, from now on, to a share of full drive between -1 and 1.</summary>
    public void Drive(int axis, double share)
    {
        _asked[axis] = share;
        share *= _wiring[axis];
        double change = share - _drive[axis];
        if (change == 0)
        {
            return;
        }

        double nowS = timeline.Seconds;
        (_energyJoules, _energyAtS) = (EnergyJoules, nowS);
        _drive[axis] = share;
        _edges[_edgeCount++ & (Remembered - 1)] = (nowS, axis, change);
        if (share != 0)
        {
            _pulseAm2 = Drives.Scaled(properties.MomentAm2);
        }

        var field = _fieldFromDrive * Drives;
        _overloadEndedS = LastOverloadS;
        _overloaded = field.Dot(field) > OverloadTesla * OverloadTesla;
        dipoleChanged(nowS + properties.TimeConstantS, Along(axis, change * properties.MomentAm2[axis]));
    }

    /// <summary>Connects a coil soundly (1), backwards (-1) or not at all (0).</summary>
    public void Wire(int axis, double wiring)
    {
        _wiring[axis] = wiring;
        Drive(axis, _asked[axis]);
    }

    /// <summary>The coils' field at the magnetometer, now or a little while ago.</summary>
    public Vector3d FieldBodyTesla(double timeS)
    {
        var current = Drives;
        for (long edge = _edgeCount - 1; edge >= Math.Max(0, _edgeCount - Remembered); edge--)
        {
            var (edgeS, axis, change) = _edges[edge & (Remembered - 1)];
            if (timeS - edgeS >= SettledTimeConstants * properties.TimeConstantS)
            {
                break;
            }

            current -= Along(axis, timeS <= edgeS ? change : change * Math.Exp((edgeS - timeS) / properties.TimeConstantS));
        }

        return _fieldFromDrive * current;
    }

    private static Vector3d Along(int axis, double value) => new(axis == 0 ? value : 0, axis == 1 ? value : 0, axis == 2 ? value : 0);
}
