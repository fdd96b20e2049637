using FlightAdcs.Algorithms.Estimation;
using FlightAdcs.Algorithms.Geometry;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using static FlightAdcs.Algorithms.Estimation.AttitudeIndex;

namespace Adcs.Tests.Attitude;

/// <summary>The unrolled and factored arithmetic against plain matrices, and the transition against the motion it linearises.</summary>
[TestClass]
public class AttitudeKernelTests
{
    private static readonly Surroundings Space = new(new Vec3(2e-5, 1e-5, -2e-5), new Vec3());

    static AttitudeKernelTests() => Space.HeadingInertial.Set(0.6, 0, 0.8);

    [TestMethod]
    public void TheTransitionIsTheDerivativeOfTheMotion()
    {
        var (nominal, transition) = FlyBlock(0, 0);
        var matrix = MatrixOf(transition);
        foreach (int state in Enumerable.Range(Momentum, 3).Concat(Enumerable.Range(Dipole, Count - Dipole)))
        {
            const double Step = 1e-7;
            var (moved, _) = FlyBlock(state, Step);
            var turn = (Ground.Maths.Rotation.From(moved.BodyFromInertial).Inverse() * Ground.Maths.Rotation.From(nominal.BodyFromInertial)).ToVector();
            var expected = Vector<double>.Build.Dense(6, i => (i < 3 ? turn[i] : moved.Values[i] - nominal.Values[i]) / Step);

            // The motion holds drag as it was at the start of the block, and the transition takes it at the middle.
            Assert.IsLessThan((state is >= Drag and < Drag + 3 ? 0.2 : 0.06) * expected.L2Norm(), (matrix.Column(state, 0, 6) - expected).L2Norm(), $"state {state}");
        }
    }

    [TestMethod]
    public void ThePiecesMakeATextbookKalmanStep()
    {
        var (motion, transition) = FlyBlock(0, 0);
        var root = Matrix<double>.Build.Random(Count, Count, new Normal(0, 0.01, new Random(1)));
        var p = root * root.Transpose();
        var covariance = new AttitudeCovariance();
        for (int i = 0; i < Count; i++)
        {
            p.Row(i).ToArray().CopyTo(covariance.Rows[i], 0);
        }

        var sighting = new Sighting(SunError);
        sighting.Reset();
        sighting.Follow(new Vec3(1, 2, 2));
        sighting.Set(new Vec3(1.02, 1.97, 2.01), 3, 1e-4);
        sighting.Ignore(new Vec3(0, 1, 0));
        transition.Apply(covariance.Rows, 0, Count);
        covariance.TransformColumns(transition);
        covariance.FinishTransition(transition);
        double surprise = covariance.Weigh(sighting, motion.Values, 100);
        Assert.IsTrue(covariance.Shrink(0, 10) && covariance.Shrink(10, Count - 10));

        var phi = MatrixOf(transition);
        p = phi * p * phi.Transpose();
        var h = Matrix<double>.Build.Dense(2, Count);
        h.SetRow(0, 0, 3, Vector<double>.Build.Dense(Ground.Maths.Vector3d.From(sighting.FirstAxis).ToArray()));
        h.SetRow(1, 0, 3, Vector<double>.Build.Dense(Ground.Maths.Vector3d.From(sighting.SecondAxis).ToArray()));
        h[0, SunError] = h[1, SunError + 1] = 1;
        var noise = Matrix<double>.Build.Dense(2, 2, [sighting.FirstVariance, sighting.Covariance, sighting.Covariance, sighting.SecondVariance]);
        var weight = (h * p * h.Transpose() + noise).Inverse();
        var gain = p * h.Transpose() * weight;
        var innovation = Vector<double>.Build.Dense([sighting.FirstRad, sighting.SecondRad]);
        var actual = Matrix<double>.Build.DenseOfRowArrays(covariance.Rows[..Count]);
        Assert.AreEqual(innovation * weight * innovation, surprise, 1e-12);
        Assert.IsLessThan(1e-13, (gain * innovation - Vector<double>.Build.Dense(covariance.Correction)).L2Norm());
        Assert.IsLessThan(1e-14, (p - gain * h * p - actual).FrobeniusNorm());
    }

    private static Matrix<double> MatrixOf(AttitudeTransition transition)
    {
        double[][] columns = Matrix<double>.Build.DenseIdentity(Count).ToRowArrays();
        transition.Apply(columns, 0, Count);
        return Matrix<double>.Build.DenseOfColumnArrays(columns);
    }

    /// <summary>A second of a lopsided body at 8 deg/s with its coils on, with one state changed at the start.</summary>
    private static (AttitudeMotion Motion, AttitudeTransition Transition) FlyBlock(int state, double change)
    {
        var inertia = new Inertia();
        inertia.TrySet(2e-3, 3e-3, 4e-3, 1e-4, -2e-4, 3e-4);
        var motion = new AttitudeMotion();
        motion.RateBodyRadPerSec.Set(0.08, -0.1, 0.06);
        motion.BodyFromInertial.SetFromVector(1, 0.5, -2);
        var field = new Vec3();
        motion.BodyFromInertial.Apply(Space.FieldInertialTesla, field);
        motion.Start(inertia, new Vec3(), field);
        motion.Values[state] += change;
        motion.BeginBlock(Space, inertia.TensorKgM2, new Vec3());

        var interval = new Interval(new Vec3(0.1, -0.05, 0.08)) { Seconds = 0.1, PulseSeconds = 0.08, PulseAgeSeconds = 0.05 };
        var middle = new Quat();
        for (int i = 1; i <= 10; i++)
        {
            motion.Advance(interval, null, Space.FieldInertialTesla);
            if (i == 5)
            {
                middle.Set(motion.BodyFromInertial);
            }
        }

        var transition = new AttitudeTransition(motion);
        transition.Set(middle, Space.HeadingInertial);
        return (motion, transition);
    }
}
