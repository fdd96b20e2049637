using Adcs.Ground.Input;
using Adcs.Ground.Maths;
using Adcs.Simulation.Space;

namespace Adcs.Simulation.Physics;

internal readonly record struct BodyState(Rotation BodyFromInertial, Vector3d RateBodyRadPerSec);

/// <summary>
/// The true attitude and rate. A step is free rotation broken by kicks at two or three Gauss points. Coil edges do not
/// end a step: each is shared among the kicks so that the impulse is exact for a field that is a polynomial through
/// those points. A flight cycle therefore costs one step, however often the coils switch.
/// </summary>
internal sealed class RigidBody
{
    // With these turns a step, the impulse of a coil pulse is right to a part in a thousand.
    private const double LargestTurnRad = 0.8;
    private const double TwoKickTurnRad = 0.1;

    // Only an elongated body in a fast tumble meets this limit, which keeps its energy from wandering.
    private const double LargestNutationRad = 0.15;

    // The rods' torque has corners, which Gauss points do not help with.
    private const double LargestTurnWithRodsRad = 0.3;
    private const double LongestStepS = 2;

    // Far beyond anything controllable; without a limit, a runaway would take ever more steps.
    private const double FastestRadPerSec = 40 * Math.PI;

    // For so long a sensor may see the body coast: a 1U's coils turn it by under 1e-6 rad meanwhile.
    private const double CoastS = 0.025;
    private const int HistoryLength = 128;
    private const double InnerPoint = 0.5773502691896257;
    private const double OuterPoint = 0.7745966692414834;

    // No orbit sees a stronger field; it bounds the frequency of libration.
    private const double StrongestFieldTesla = 6e-5;

    private readonly FreeRotation _free;
    private readonly Torques _torques;
    private readonly Rotation _principalFromBody;
    private readonly Matrix3d _bodyFromPrincipal;
    private readonly double _largestTurnRad;
    private readonly double _longestStepS;
    private readonly (double TimeS, Motion Motion)[] _history = new (double, Motion)[HistoryLength];
    private readonly List<(double TimeS, Vector3d ChangeAm2)> _edges = new(32);
    private Vector3d _coilDipoleAm2;
    private Motion _motion;
    private long _steps;

    public RigidBody(BodyProperties properties, Surroundings space, BodyState start)
    {
        Properties = properties;
        (PrincipalKgM2, _bodyFromPrincipal) = properties.InertiaKgM2.SymmetricEigen();
        _principalFromBody = Rotation.FromMatrix(_bodyFromPrincipal).Inverse();
        _free = new(PrincipalKgM2);
        _torques = new(properties, PrincipalKgM2, _bodyFromPrincipal, space);
        _largestTurnRad = properties.Rods.Count > 0 ? LargestTurnWithRodsRad : LargestTurnRad;
        double librationRadPerSec = Math.Sqrt(properties.FixedDipoleAm2.Norm() * StrongestFieldTesla / PrincipalKgM2.X);
        _longestStepS = Math.Min(LongestStepS, 0.2 / librationRadPerSec);
        _motion = new((_principalFromBody * start.BodyFromInertial).Inverse(), (_principalFromBody * start.RateBodyRadPerSec).Scaled(PrincipalKgM2));
        _history[0] = (0, _motion);
    }

    public BodyProperties Properties { get; }

    /// <summary>Least, intermediate and greatest moment.</summary>
    public Vector3d PrincipalKgM2 { get; }

    /// <summary>How far the motion has been integrated.</summary>
    public double TimeS { get; private set; }

    public BodyState State => InBodyAxes(_motion);

    /// <summary>Principal axis 0 (minor), 1 or 2 (major), in body axes. Its sign is arbitrary.</summary>
    public Vector3d PrincipalAxis(int index) => _bodyFromPrincipal.Column(index);

    public Vector3d MomentumInertialNms(BodyState state) => state.BodyFromInertial.Undo(Properties.InertiaKgM2 * state.RateBodyRadPerSec);

    /// <summary>Adds a step to the coils' dipole. Steps come in order of time.</summary>
    public void ChangeDipole(double timeS, Vector3d changeBodyAm2) => _edges.Add((timeS, changeBodyAm2));

    /// <summary>The state that a sensor sees, integrating only if the last step ended some time ago.</summary>
    public BodyState Sense(double timeS)
    {
        if (timeS - TimeS > CoastS)
        {
            AdvanceTo(timeS);
            return State;
        }

        return Recall(timeS);
    }

    /// <summary>The state near the present or within the last hundred steps. It changes nothing, so observers cannot alter a run.</summary>
    public BodyState Recall(double timeS)
    {
        long step = _steps;
        long oldest = Math.Max(0, _steps - HistoryLength + 1);
        while (step > oldest && 2 * timeS < _history[step % HistoryLength].TimeS + _history[(step - 1) % HistoryLength].TimeS)
        {
            step--;
        }

        var (thenS, motion) = _history[step % HistoryLength];
        _free.Drift(ref motion, timeS - thenS);
        return InBodyAxes(motion);
    }

    public void AdvanceTo(double timeS)
    {
        while (TimeS < timeS)
        {
            double left = timeS - TimeS;
            double rate = _free.RateRadPerSec(_motion.MomentumNms).Norm();
            if (!(rate < FastestRadPerSec))
            {
                throw new InputException($"The satellite has spun up beyond {double.RadiansToDegrees(FastestRadPerSec):0} deg/s after {TimeS:0} s. Check the units of body.inertia_kg_m2 and of the dipoles.");
            }

            double perSecond = Math.Max(rate / _largestTurnRad, _free.NutationRadPerSec(_motion.MomentumNms) / LargestNutationRad);
            double steps = Math.Ceiling(left * Math.Max(perSecond, 1 / _longestStepS));
            double seconds = steps > 1 ? left / steps : left;
            Step(seconds, rate * seconds < TwoKickTurnRad);
            TimeS = steps > 1 ? TimeS + seconds : timeS;
            _history[++_steps % HistoryLength] = (TimeS, _motion);
        }
    }

    private void Step(double seconds, bool slow)
    {
        // The coils' dipole times 1, x and x², integrated over the step, in which x runs from -1 to 1.
        double half = seconds / 2, middleS = TimeS + half;
        Vector3d m0 = _coilDipoleAm2 * 2, m1 = Vector3d.Zero, m2 = _coilDipoleAm2 * (2.0 / 3);
        int used = 0;
        for (; used < _edges.Count && _edges[used].TimeS < middleS + half; used++)
        {
            var (edgeS, change) = _edges[used];
            double x = Math.Max(-1, (edgeS - middleS) / half);
            m0 += change * (1 - x);
            m1 += change * (0.5 * (1 - x * x));
            m2 += change * ((1 - x * x * x) * (1.0 / 3));
            _coilDipoleAm2 += change;
        }

        _edges.RemoveRange(0, used);
        double point = slow ? InnerPoint : OuterPoint;
        var odd = m1 * (half / (2 * point));
        _free.Drift(ref _motion, half * (1 - point));
        if (slow)
        {
            Kick(middleS - half * point, half, m0 * (half / 2) - odd);
            _free.Drift(ref _motion, seconds * point);
            Kick(middleS + half * point, half, m0 * (half / 2) + odd);
        }
        else
        {
            var even = m2 * (half * (5.0 / 6));
            Kick(middleS - half * point, half * (5.0 / 9), even - odd);
            _free.Drift(ref _motion, half * point);
            Kick(middleS, half * (8.0 / 9), m0 * half - even * 2);
            _free.Drift(ref _motion, half * point);
            Kick(middleS + half * point, half * (5.0 / 9), even + odd);
        }

        _free.Drift(ref _motion, half * (1 - point));
        if (_steps % HistoryLength == 0)
        {
            _motion.InertialFromPrincipal = _motion.InertialFromPrincipal.Normalized();
        }
    }

    private void Kick(double timeS, double seconds, Vector3d coilImpulseAm2s) =>
        _motion.MomentumNms += _torques.ImpulseNms(timeS, _motion.InertialFromPrincipal, seconds, coilImpulseAm2s);

    private BodyState InBodyAxes(in Motion motion) =>
        new((motion.InertialFromPrincipal * _principalFromBody).Inverse(), _bodyFromPrincipal * _free.RateRadPerSec(motion.MomentumNms));
}
