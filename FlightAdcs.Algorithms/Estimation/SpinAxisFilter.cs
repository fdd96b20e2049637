using System;
using FlightAdcs.Algorithms.Geometry;

namespace FlightAdcs.Algorithms.Estimation
{
    /// <summary>
    /// The direction of the angular momentum in inertial space, for spins too fast for the attitude filter. Its angle to the field
    /// or the Sun is the same in both frames, and a magnetic torque moves it in a way that is known relative to the field.
    /// Both are linear in the direction, so the filter needs no first guess. See docs/algorithms/spin-axis.md.
    /// </summary>
    public sealed class SpinAxisFilter
    {
        // After the axis come the slow errors of the field's cosine and of the Sun's two.
        private const int FieldError = 3, SunError = 4;
        private const double OutlierSurprise = 25, LostSurprise = 8;
        private const int ReadingsToSettle = 10;

        /// <summary>sin² 2°. Nearer the field than this, the axis no longer shows which way a torque points.</summary>
        private const double BlindSineSquared = 0.0012;

        /// <summary>A coil's error acts in one direction for about as long as the field keeps its own.</summary>
        private const double TorqueErrorSeconds = 200;

        /// <summary>This filter has no states for drag or the residual dipole, which together are about this many times drag alone.</summary>
        private const double OtherTorques = 10;

        /// <summary>Raised doubt falls tenfold in six hours.</summary>
        private const double DoubtSeconds = 10000;

        /// <summary>A unit vector.</summary>
        public readonly Vec3 AxisInertial = new();

        /// <summary>The root of the summed variances of the axis's components.</summary>
        public double SigmaRad;

        /// <summary>The measurements have agreed with the estimate for long enough to believe <see cref="SigmaRad"/>.</summary>
        public bool Settled;

        private readonly AttitudeTuning _tuning;
        private readonly Inertia _inertia;
        private readonly RateEstimate _rate;
        private readonly Surroundings _surroundings;
        private readonly SixStateKalman _filter = new();
        private readonly Vec3 _momentumBody = new();
        private readonly Vec3 _work = new();

        // Since the last prediction: the growth of the momentum's part across the field, and its turn about the field.
        private double _growth, _turnRad, _seconds;
        private double _bodyVariance, _sineSquared;
        private double _sunCosine, _sunNormalCosine, _meanSurprise;
        private double _doubt = 1;
        private int _readings;

        public SpinAxisFilter(AttitudeTuning tuning, Inertia inertia, RateEstimate rate, Surroundings surroundings)
        {
            _tuning = tuning;
            _inertia = inertia;
            _rate = rate;
            _surroundings = surroundings;
        }

        /// <param name="axisInertial">The axis as far as it is known, or null.</param>
        public void Start(Vec3? axisInertial, double sigmaRad)
        {
            double field = _tuning.FieldErrorRad, sun = _tuning.SunErrorRad;
            _filter.Reset(axisInertial == null ? 1 : sigmaRad * sigmaRad, field * field, sun * sun, sun * sun);
            _growth = _turnRad = _seconds = _bodyVariance = 0;
            _meanSurprise = 1;
            _readings = 0;
            Settled = false;
            if (axisInertial != null)
            {
                _filter.State[0] = axisInertial.X;
                _filter.State[1] = axisInertial.Y;
                _filter.State[2] = axisInertial.Z;
                _readings = ReadingsToSettle;
                Settled = true;
                Publish();
            }
        }

        /// <summary>Adds up the torque of one interval. Call it before anything else that uses a sample.</summary>
        /// <param name="intervals">How many intervals this one stands for, if samples are being skipped.</param>
        public void Advance(Interval interval, int intervals)
        {
            Vec3 from = _rate.RateBodyRadPerSec;
            double wx = from.X, wy = from.Y, wz = from.Z;
            from = _momentumBody;
            _inertia.TensorKgM2.Apply(_rate.RateBodyRadPerSec, from);
            double hx = from.X, hy = from.Y, hz = from.Z;
            from = _rate.FieldBodyTesla;
            double bx = from.X, by = from.Y, bz = from.Z;
            double bb = bx * bx + by * by + bz * bz, hh = hx * hx + hy * hy + hz * hz, bh = bx * hx + by * hy + bz * hz;
            _seconds += intervals * interval.Seconds;
            if (!(1e-40 < bb * hh))
            {
                return;
            }

            // The mean field during the pulse: the sample turned back about the rate, by series good to 1 % at 45° a cycle.
            double age = interval.PulseAgeSeconds, pulse = interval.PulseSeconds, ww = wx * wx + wy * wy + wz * wz;
            double spread = pulse * pulse * (1.0 / 24), aa = age * age;
            double first = age * (1 - ww * (aa * (1.0 / 6) + spread)), second = (0.5 * aa + spread) * (1 - ww * aa * (1.0 / 8));
            double x = wy * bz - wz * by, y = wz * bx - wx * bz, z = wx * by - wy * bx;
            bx += first * x + second * (wy * z - wz * y);
            by += first * y + second * (wz * x - wx * z);
            bz += first * z + second * (wx * y - wy * x);

            from = interval.DipoleBodyAm2;
            Vec3 residual = _rate.ResidualBodyAm2;
            double dt = interval.Seconds;
            x = pulse * from.X + dt * residual.X;
            y = pulse * from.Y + dt * residual.Y;
            z = pulse * from.Z + dt * residual.Z;
            double sineSquared = _sineSquared = 1 - bh * bh / (bb * hh), k = intervals / (hh * (sineSquared + BlindSineSquared));
            _growth += k * (hx * (y * bz - z * by) + hy * (z * bx - x * bz) + hz * (x * by - y * bx));
            _turnRad += k * ((x * bx + y * by + z * bz) * bh - (x * hx + y * hy + z * hz) * bb) / Math.Sqrt(bb);
        }

        /// <summary>Moves the axis by the torque since the last call. Every few seconds.</summary>
        public void Predict()
        {
            double seconds = _seconds, growth = _growth, turn = _turnRad, sineSquared = _sineSquared;
            Vec3 field = _surroundings.FieldInertialTesla;
            double k = 1 / Math.Sqrt(field.Dot(field) + 1e-30), bx = k * field.X, by = k * field.Y, bz = k * field.Z;
            _growth = _turnRad = _seconds = 0;
            _doubt += (1 - _doubt) * seconds * (1 / DoubtSeconds);

            // u' = along (u·b) b + across u + turn b × u, scaled to keep unit length.
            double across = 1 + growth + 0.5 * (growth * growth - turn * turn);
            turn *= 1 + growth;
            k = 1 / Math.Sqrt(1e-30 + 1 + sineSquared * (across * across + turn * turn - 1));
            double along = k * (1 - across);
            double[][] rows = _filter.Rows;
            Transform(_filter.State, rows, bx, by, bz, along, k * across, k * turn);

            // The coils' error, and near the field the share of the torque whose direction is unknown.
            double blind = BlindSineSquared / (sineSquared + BlindSineSquared), coil = _tuning.CoilErrorFraction;
            double moved = (growth * growth + turn * turn) * (sineSquared + BlindSineSquared) / (seconds + 1e-3);
            double rateSquared = _rate.RateBodyRadPerSec.Dot(_rate.RateBodyRadPerSec) + 1e-6, drag = OtherTorques * _tuning.DisturbanceRadPerSec2;
            _filter.AddToVector(TorqueErrorSeconds * (moved * (coil * coil + blind * blind) + seconds * (_doubt * drag * drag / rateSquared + 1e-11)));
            _filter.Fade(FieldError, 1 - seconds / AttitudeTuning.FieldErrorSeconds, _tuning.FieldErrorRad * _tuning.FieldErrorRad);
        }

        /// <summary>Takes the angle between the momentum and the field of the present sample.</summary>
        public void ObserveField()
        {
            Vec3 body = _rate.FieldBodyTesla, model = _surroundings.FieldInertialTesla, momentum = _momentumBody;
            double modelSquared = model.Dot(model), product = body.Dot(body) * momentum.Dot(momentum);
            if (!(1e-30 < modelSquared && 1e-36 < product))
            {
                return;
            }

            // The momentum in the body is only as good as the rate and, away from a stable principal axis, the inertia.
            Vec3 principal = _work;
            _inertia.PrincipalFromBody.Apply(_rate.RateBodyRadPerSec, principal);
            double minor = principal.X * principal.X, major = principal.Z * principal.Z, perRate = 1 / (principal.Dot(principal) + 1e-30);
            double inertia = _tuning.InertiaErrorFraction, rate = _rate.RateSigmaRadPerSec, field = _tuning.FieldErrorRad;
            _bodyVariance = 0.5 * inertia * inertia * (1 - perRate * (minor < major ? major : minor)) + rate * rate * perRate;

            // An error of either direction changes the cosine by the sine.
            double k = 1 / Math.Sqrt(modelSquared), noise = k * _tuning.FieldNoiseTesla;
            double slope = Math.Sqrt((_sineSquared + BlindSineSquared) * (1 + _bodyVariance / (field * field + 1e-30)));
            double cosine = body.Dot(momentum) / Math.Sqrt(product);
            Judge(_filter.Update(cosine, noise * noise + _bodyVariance, OutlierSurprise, k * model.X, k * model.Y, k * model.Z, slope, 0, 0));
        }

        /// <summary>
        /// Tells the filter that the axis has unit length. That waits until the other measurements have found about that length
        /// by themselves: told sooner, the filter would pick either side of the field's plane and believe it.
        /// </summary>
        public void ObserveLength()
        {
            double[] state = _filter.State;
            double x = state[0], y = state[1], z = state[2], length = Math.Sqrt(x * x + y * y + z * z + 1e-30), variance = _filter.VectorVariance();
            Settled |= _readings == ReadingsToSettle && variance < 0.015 && (length - 1) * (length - 1) < 4 * variance;
            if (Settled)
            {
                // The tangent plane misses the sphere by half the squared error, and by much the same in every call.
                Judge(_filter.Update(length, (1e-6 + 100 * variance * variance) * length * length, OutlierSurprise, x, y, z, 0, 0, 0));
            }
        }

        /// <summary>Keeps a view of the Sun at the time of the present sample, for <see cref="ObserveSun"/>.</summary>
        public void NoteSun(Vec3 lightBody)
        {
            Vec3 field = _rate.FieldBodyTesla, momentum = _momentumBody, normal = _work;
            double product = lightBody.Dot(lightBody) * momentum.Dot(momentum) + 1e-36, k = 1 / Math.Sqrt(product);
            _sunCosine = k * lightBody.Dot(momentum);
            normal.SetCross(field, lightBody);
            _sunNormalCosine = k * normal.Dot(momentum) / Math.Sqrt(field.Dot(field) + 1e-30);
        }

        /// <summary>Takes the angle between the momentum and the Sun, or with <paramref name="normal"/> the side of the plane of field and Sun.</summary>
        public void ObserveSun(bool normal, double seconds)
        {
            const double Variance = AttitudeTuning.SunNoiseRad * AttitudeTuning.SunNoiseRad;
            Vec3 light = _surroundings.LightInertial, field = _surroundings.FieldInertialTesla, h = light;
            double squared = light.Dot(light);
            if (normal)
            {
                h = _work;
                h.SetCross(field, light);
                squared *= field.Dot(field);
            }

            double k = 1 / Math.Sqrt(squared + 1e-30), decay = AttitudeTuning.SunErrorSeconds / (AttitudeTuning.SunErrorSeconds + seconds);
            _filter.Fade(normal ? SunError + 1 : SunError, decay, _tuning.SunErrorRad * _tuning.SunErrorRad);
            Judge(_filter.Update(normal ? _sunNormalCosine : _sunCosine, Variance, OutlierSurprise, k * h.X, k * h.Y, k * h.Z, 0, normal ? 0 : 1, normal ? 1 : 0));
        }

        /// <summary>Brings <see cref="AxisInertial"/> and <see cref="SigmaRad"/> up to date. Returns false if the filter had diverged, and has begun again.</summary>
        public bool Publish()
        {
            double[] state = _filter.State;
            double x = state[0], y = state[1], z = state[2], squared = x * x + y * y + z * z, variance = _filter.VectorVariance();
            if (!(_meanSurprise < LostSurprise && 0 < variance && squared < 100))
            {
                // A filter that keeps diverging has torques that it was not told of.
                _doubt = _doubt < 1e6 ? 10 * _doubt : 1;
                Start(null, 0);
                return false;
            }

            double k = 1 / Math.Sqrt(squared + 1e-30);
            AxisInertial.Set(k * x, k * y, k * z);
            SigmaRad = k * Math.Sqrt(variance);
            return true;
        }

        /// <summary>
        /// Writes the attitude at the present sample, with the field giving the phase of the spin.
        /// Returns the standard deviation of that phase, or a negative number if the field is too near the axis.
        /// </summary>
        public double GetAttitude(Quat bodyFromInertial)
        {
            if (!TwoVectorAttitude.TryTriad(_momentumBody, _rate.FieldBodyTesla, AxisInertial, _surroundings.FieldInertialTesla, bodyFromInertial))
            {
                return -1;
            }

            return Math.Sqrt((SigmaRad * SigmaRad + _bodyVariance + _tuning.FieldErrorRad * _tuning.FieldErrorRad) / (_sineSquared + 1e-9));
        }

        private static void Transform(double[] state, double[][] rows, double bx, double by, double bz, double along, double across, double turn)
        {
            double xx = across + along * bx * bx, xy = along * bx * by - turn * bz, xz = along * bx * bz + turn * by;
            double yx = along * bx * by + turn * bz, yy = across + along * by * by, yz = along * by * bz - turn * bx;
            double zx = along * bx * bz - turn * by, zy = along * by * bz + turn * bx, zz = across + along * bz * bz;
            double[] a = rows[0], b = rows[1], c = rows[2];
            for (int i = 0; i <= SixStateKalman.Count; i++)
            {
                double[] row = i < SixStateKalman.Count ? rows[i] : state;
                double x = row[0], y = row[1], z = row[2];
                row[0] = xx * x + xy * y + xz * z;
                row[1] = yx * x + yy * y + yz * z;
                row[2] = zx * x + zy * y + zz * z;
                if (2 < i && i < SixStateKalman.Count)
                {
                    a[i] = row[0];
                    b[i] = row[1];
                    c[i] = row[2];
                }
            }

            double a0 = a[0], a1 = a[1], a2 = a[2], b0 = b[0], b1 = b[1], b2 = b[2], c0 = c[0], c1 = c[1], c2 = c[2];
            a[0] = xx * a0 + xy * b0 + xz * c0;
            b[0] = a[1] = xx * a1 + xy * b1 + xz * c1;
            c[0] = a[2] = xx * a2 + xy * b2 + xz * c2;
            b[1] = yx * a1 + yy * b1 + yz * c1;
            c[1] = b[2] = yx * a2 + yy * b2 + yz * c2;
            c[2] = zx * a2 + zy * b2 + zz * c2;
        }

        private void Judge(double surprise)
        {
            _meanSurprise += 0.02 * ((surprise < OutlierSurprise ? surprise : OutlierSurprise) - _meanSurprise);
            _readings += _readings < ReadingsToSettle ? 1 : 0;
        }
    }
}
