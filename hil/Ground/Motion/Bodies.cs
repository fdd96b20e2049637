using System.Numerics;
using System.Runtime.CompilerServices;
using Adcs.Ground.Maths;

namespace Adcs.Ground.Motion;

/// <summary>The surroundings at one instant of a window, in the inertial frame. The vectors are zero without an orbit.</summary>
/// <param name="Tide">Along the radius, with the length √(3μ/r³).</param>
/// <param name="Heading">The direction of flight.</param>
/// <param name="Knot">The time in knots of the unmodelled torque.</param>
internal readonly record struct Instant(double SinceStartS, Vector3d FieldNt, Vector3d Tide, Vector3d Heading, Vector3d CoilsAm2, double Knot);

/// <summary>
/// Rigid bodies under as many hypotheses as the processor has SIMD lanes. They move by Euler's equations, with the torques
/// of their dipole, soft iron, coils and hysteresis rods, of eddy currents, the gravity gradient and drag.
/// </summary>
internal sealed class Bodies
{
    private const double TeslaPerNt = 1e-9, AmperesPerMetrePerNt = 1e-9 / (4e-7 * Math.PI), ReferenceFieldNt = 40_000;

    private readonly LaneMatrix _inertia, _inverse, _induced, _damping, _coils;
    private readonly LaneVector _dipole, _drag, _freeField, _freeChange, _freeBend;
    private readonly Vector<double> _rodFactor;
    private readonly LaneVector[] _torqueKnots;
    private readonly HysteresisRod[] _rods;
    private readonly bool _inOrbit;

    // The field that each rod's magnetisation corresponds to. It trails the outside field by up to the coercivity.
    private readonly Vector<double>[] _rodMemoryAPerM;
    private LaneState _state;

    public Bodies(Problem problem, Hypothesis[] hypotheses, in Instant start)
    {
        LaneVector Vectors(Block block, double scale = 1, int skip = 0) => LaneVector.Gather(hypotheses, hypothesis => hypothesis.Vector(block, skip) * scale);
        Vector<double> Numbers(Block block, double scale, int skip = 0) => LaneVector.Gather(hypotheses, hypothesis => hypothesis.Values[block.Start + skip] * scale);

        var inertias = Array.ConvertAll(hypotheses, problem.Inertia);
        _inertia = LaneMatrix.Gather(inertias);
        _inverse = LaneMatrix.Gather(Array.ConvertAll(inertias, inertia => inertia.Inverse()));
        _inOrbit = problem.Track is not null;
        _dipole = Vectors(Block.Dipole, TeslaPerNt);
        _induced = LaneMatrix.Gather(Array.ConvertAll(hypotheses, hypothesis => Susceptibility(hypothesis) * (TeslaPerNt / ReferenceFieldNt)));
        _coils = LaneMatrix.Gather(Array.ConvertAll(hypotheses, hypothesis =>
            (Matrix3d.Identity + Matrix3d.Diagonal(hypothesis.Vector(Block.CoilGain))) * (hypothesis[Block.Coils] * TeslaPerNt)));
        _damping = LaneMatrix.Gather(Array.ConvertAll(hypotheses, hypothesis => Matrix3d.Diagonal(hypothesis.Vector(Block.Damping) / (ReferenceFieldNt * ReferenceFieldNt))));

        // A cube turns on average 1.5 faces to the flow.
        _drag = Vectors(Block.Drag, 1 / 1.5);
        _freeField = new LaneVector(default, default, Numbers(Block.FreeStrength, 1));
        _freeChange = Vectors(Block.FreeChange, 1e-2);
        _freeBend = Vectors(Block.FreeBend, 1e-4);
        bool pushed = Array.Exists(hypotheses, hypothesis => hypothesis.Values.AsSpan(Block.Torque.Start, Block.Torque.Count).ContainsAnyExcept(0.0));
        _torqueKnots = pushed ? [.. Enumerable.Range(0, Block.TorqueKnots).Select(knot => Vectors(Block.Torque, 1, 3 * knot))] : [];

        var attitudes = Array.ConvertAll(hypotheses, hypothesis => hypothesis.InertialFromBody);
        _state = new LaneState(LaneVector.Gather(attitudes, q => q.W), LaneVector.Gather(attitudes, q => new Vector3d(q.X, q.Y, q.Z)), Vectors(Block.Rate));

        _rods = [.. problem.Body?.Rods ?? []];
        _rodFactor = Numbers(Block.Rods, TeslaPerNt / (problem.Body?.MeanMomentKgM2 ?? 1));
        var field = FieldBodyNt(start);
        _rodMemoryAPerM = [.. _rods.Select((rod, i) => AlongAPerM(rod, field) - (i < Block.RodLag.Count ? Numbers(Block.RodLag, rod.CoercivityAPerM, i) : default))];
    }

    public static int Count => Vector<double>.Count;

    public Rotation InertialFromBody(int lane) => new(_state.Scalar[lane], _state.Axis.X[lane], _state.Axis.Y[lane], _state.Axis.Z[lane]);

    public Vector3d RateRadPerSec(int lane) => _state.Rate[lane];

    public LaneVector FieldBodyNt(in Instant now) => _state.BodyFromInertial() * FieldInertialNt(now);

    /// <summary>One step of the classical Runge-Kutta method.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Step(in Instant start, in Instant middle, in Instant end)
    {
        double h = end.SinceStartS - start.SinceStartS;
        var first = Slope(start, _state);
        var second = Slope(middle, _state.Plus(first, h / 2));
        var third = Slope(middle, _state.Plus(second, h / 2));
        var fourth = Slope(end, _state.Plus(third, h));
        _state = _state.Plus(first.Plus(fourth, 1).Plus(second.Plus(third, 1), 2), h / 6).Normalised();
        if (_rods.Length > 0)
        {
            var field = FieldBodyNt(end);
            for (int i = 0; i < _rods.Length; i++)
            {
                _rodMemoryAPerM[i] = RodMemory(i, field);
            }
        }
    }

    private static Matrix3d Susceptibility(Hypothesis hypothesis)
    {
        var s = hypothesis.Values.AsSpan(Block.Induced.Start, Block.Induced.Count);
        return new(new(s[0], s[2], s[3]), new(s[2], s[1], s[4]), new(s[3], s[4], -s[0] - s[1]));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> AlongAPerM(in HysteresisRod rod, in LaneVector fieldBodyNt) => fieldBodyNt.Dot(LaneVector.All(rod.Axis)) * AmperesPerMetrePerNt;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private LaneVector FieldInertialNt(in Instant now)
    {
        var t = new Vector<double>(now.SinceStartS);
        return _inOrbit ? LaneVector.All(now.FieldNt) : _freeField + (_freeChange + _freeBend * t) * t;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private LaneState Slope(in Instant now, in LaneState state)
    {
        var bodyFromInertial = state.BodyFromInertial();
        var field = bodyFromInertial * FieldInertialNt(now);
        var w = state.Rate;
        var dipole = _dipole + _induced * field + _coils * LaneVector.All(now.CoilsAm2) + _damping * w.Cross(field);
        if (_rods.Length > 0)
        {
            dipole += RodDipole(field);
        }

        var torque = dipole.Cross(field) - w.Cross(_inertia * w) + MechanicalTorque(now, bodyFromInertial);
        var half = w * new Vector<double>(0.5);
        return new LaneState(-state.Axis.Dot(half), half * state.Scalar + state.Axis.Cross(half), _inverse * torque);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private LaneVector MechanicalTorque(in Instant now, in LaneMatrix bodyFromInertial)
    {
        var tide = bodyFromInertial * LaneVector.All(now.Tide);
        var heading = bodyFromInertial * LaneVector.All(now.Heading);
        var facing = Vector.Abs(heading.X) + Vector.Abs(heading.Y) + Vector.Abs(heading.Z);
        var torque = tide.Cross(_inertia * tide) + _drag.Cross(heading) * facing;
        if (_torqueKnots.Length == 0)
        {
            return torque;
        }

        int knot = Math.Min((int)now.Knot, Block.TorqueKnots - 2);
        var u = new Vector<double>(Math.Min(now.Knot - knot, 1));
        return torque + bodyFromInertial * (_torqueKnots[knot] + (_torqueKnots[knot + 1] - _torqueKnots[knot]) * u);
    }

    private LaneVector RodDipole(in LaneVector fieldBodyNt)
    {
        LaneVector dipole = default;
        for (int i = 0; i < _rods.Length; i++)
        {
            var saturation = new Vector<double>(_rods[i].SaturationAm2);
            dipole += LaneVector.All(_rods[i].Axis) * Vector.ClampNative(RodMemory(i, fieldBodyNt) * _rods[i].SlopeM3, -saturation, saturation);
        }

        return dipole * _rodFactor;
    }

    private Vector<double> RodMemory(int rod, in LaneVector fieldBodyNt)
    {
        var along = AlongAPerM(_rods[rod], fieldBodyNt);
        var coercivity = new Vector<double>(_rods[rod].CoercivityAPerM);
        return Vector.ClampNative(_rodMemoryAPerM[rod], along - coercivity, along + coercivity);
    }
}
