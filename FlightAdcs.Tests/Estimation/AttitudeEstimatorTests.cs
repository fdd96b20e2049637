using System;
using FlightAdcs.Algorithms.Estimation;
using FlightAdcs.Algorithms.Geometry;
using nanoFramework.TestFramework;

namespace FlightAdcs.Tests.Estimation
{
    /// <summary>Short flights of a sphere, whose free motion is a steady turn, so that they are light enough for the interpreter.</summary>
    [TestClass]
    public class AttitudeEstimatorTests
    {
        [TestMethod]
        public void TheFilterFindsTheRateAlongTheFieldAndStopsAtANaN()
        {
            var space = Space();
            var filter = new AttitudeFilter(Tuning(), new Inertia(), space);
            var first = new RateEstimate { RateSigmaRadPerSec = 0.01 };
            var rate = new Vec3(0.05, -0.08, 0.1);
            first.RateBodyRadPerSec.Set(0.055, -0.08, 0.094);
            filter.Start(first, space.FieldInertialTesla, 0.05);

            var interval = new Interval(new Vec3()) { Seconds = 0.1 };
            var sun = new PanelLight();
            var field = new Vec3();
            var truth = new Quat();
            for (int i = 1; i <= 600; i++)
            {
                truth.SetFromVector(-0.1 * i * rate.X, -0.1 * i * rate.Y, -0.1 * i * rate.Z);
                truth.Apply(space.FieldInertialTesla, field);
                filter.Advance(interval, field);
                if (filter.Work() == AttitudeWork.SunWanted)
                {
                    truth.Apply(space.LightInertial, sun.LightBody);
                    filter.SightSun(sun);
                }
            }

            Assert.IsTrue(filter.Settled, "settled");
            Near.Equal(rate, filter.RateBodyRadPerSec, 3e-4, "rate");
            truth.Apply(space.LightInertial, sun.LightBody);
            filter.BodyFromInertial.Apply(space.LightInertial, field);
            Near.Equal(sun.LightBody, field, 0.01, "attitude");

            field.X = double.NaN;
            for (int i = 0; i < AttitudeFilter.SamplesPerBlock && filter.Running; i++)
            {
                filter.Advance(interval, field);
                filter.Work();
            }

            Assert.AreEqual(1, filter.Divergences, "noticed within a block");
        }

        [TestMethod]
        public void TheSpinAxisIsFoundFromFieldAndSunWithNoFirstGuess()
        {
            var space = Space();
            var rate = new RateEstimate();
            rate.RateBodyRadPerSec.Set(0, 0, 6);
            var filter = new SpinAxisFilter(Tuning(), new Inertia(), rate, space);
            filter.Start(null, 0);

            Quat start = new(), truth = new();
            start.SetFromVector(1, -2, 0.5);
            var interval = new Interval(new Vec3()) { Seconds = 1 };
            var sun = new Vec3();
            for (int i = 0; i < 10; i++)
            {
                truth.SetFromVector(0, 0, -6.0 * i);
                truth.SetProduct(truth, start);
                truth.Apply(space.FieldInertialTesla, rate.FieldBodyTesla);
                truth.Apply(space.LightInertial, sun);
                filter.Advance(interval, 1);
                filter.Predict();
                filter.ObserveField();
                filter.NoteSun(sun);
                filter.ObserveSun(false, 1);
                filter.ObserveSun(true, 1);
                filter.ObserveLength();
                Assert.IsTrue(filter.Publish(), "no divergence");
            }

            var axis = new Vec3(0, 0, 1);
            start.ApplyInverse(axis, axis);
            Assert.IsTrue(filter.Settled, "settled");
            Near.Equal(axis, filter.AxisInertial, 2e-3, "axis");

            Assert.IsTrue(0 < filter.GetAttitude(start), "has an attitude");
            start.Apply(space.LightInertial, axis);
            Near.Equal(sun, axis, 5e-3, "phase");
        }

        [TestMethod]
        public void ABiasThreeTimesTheFieldIsFoundBesideAScaleError()
        {
            var dice = new Dice(7);
            var estimator = new BiasEstimator(Tuning());
            estimator.Reset();
            var bias = new Vec3(5.8e-6, -90.8e-6, -20.9e-6);
            for (int i = 0; i < 400; i++)
            {
                Vec3 model = dice.Vector(35e-6 + 10e-6 * Math.Sin(i / 50.0)), reading = dice.Vector(1.04 * model.Norm() + 100e-9 * dice.Noise());
                reading.AddScaled(bias, 1);
                estimator.Observe(reading, model, 10);
            }

            Assert.IsTrue(estimator.Valid, "valid");
            Near.Equal(bias, estimator.BiasBodyTesla, 200e-9, "bias");
        }

        private static AttitudeTuning Tuning() => new()
        {
            FieldNoiseTesla = 100e-9,
            FieldErrorRad = 0.007,
            SunErrorRad = 0.02,
            DisturbanceRadPerSec2 = 2e-6,
            InertiaErrorFraction = 0.01,
            CoilErrorFraction = 0.05,
        };

        private static Algorithms.Estimation.Surroundings Space()
        {
            var space = new Algorithms.Estimation.Surroundings(new Vec3(2e-5, 1e-5, -2e-5), new Vec3());
            space.LightInertial.Set(0, 0.8, 0.6);
            space.HeadingInertial.Set(1, 0, 0);
            return space;
        }
    }
}
