using System;
using FlightAdcs.Algorithms.Geometry;

namespace FlightAdcs.Algorithms.Control
{
    /// <summary>
    /// The spin controller. The torque is ESTCube-1's T = J α + k ω × J ω (Ehrpais et al. 2016, Eq. 1);
    /// the desired acceleration α is our own. See docs/algorithms/spin.md.
    /// </summary>
    public sealed class SpinLaw
    {
        // Asking for this many times what the coils can give drives each to its limit, which is the most torque there is,
        // and still leaves the other terms a say in the direction.
        private const double Overdrive = 6;

        // Below this spin, in rad/s, the axis is steered off the field line, about which no coil can give a torque.
        private const double SteeringSpin = 0.1, SteeringShare = 0.3;

        public readonly SpinAxis Axis = new();
        public double TargetRadPerSec;
        public double SpinGainPerSec = 0.1;
        public double NutationGainPerSec = 0.1;
        public double PrecessionGain = 1;
        public double PointingGainPerSec = 0.004;

        private readonly Inertia _inertia;
        private readonly Vec3 _momentum = new();
        private readonly Vec3 _torque = new();

        public SpinLaw(Inertia inertia) => _inertia = inertia;

        /// <summary>Writes the mean dipole wanted over the cycle. With a direction in the outlook, it also turns the axis to it.</summary>
        public void Command(Outlook outlook, Vec3 dipoleBodyAm2)
        {
            Vec3 field = outlook.FieldTesla, rate = outlook.RateRadPerSec, axis = Axis.Body, torque = _torque;
            double bx = field.X, by = field.Y, bz = field.Z, wx = rate.X, wy = rate.Y, wz = rate.Z;
            double fieldSquared = bx * bx + by * by + bz * bz, rateSquared = wx * wx + wy * wy + wz * wz;
            if (!(1e-14 < fieldSquared))
            {
                dipoleBodyAm2.Set(0, 0, 0);
                return;
            }

            Axis.Update(rateSquared, outlook.AuthorityAm2);
            double ax = axis.X, ay = axis.Y, az = axis.Z, spin = wx * ax + wy * ay + wz * az, speed = spin < 0 ? -spin : spin;
            double strength = Math.Sqrt(fieldSquared), availableNm = outlook.AuthorityAm2 * strength;
            double limit = Overdrive * availableNm / _inertia.PrincipalKgM2.Z;

            // Close the gap in spin, and damp the rate across the axis. The estimate of that rate gets noisier as the spin grows.
            double along = Scalar.Clamp(SpinGainPerSec * (TargetRadPerSec - spin), -limit, limit);
            double damping = NutationGainPerSec / (1 + speed);
            double k = along + damping * spin;
            torque.Set(k * ax - damping * wx, k * ay - damping * wy, k * az - damping * wz);
            if (speed < SteeringSpin)
            {
                SteerOffField(field, strength, Scalar.Abs(along) * (1 - speed / SteeringSpin));
            }

            _inertia.TensorKgM2.Apply(torque, torque);

            // About a stable axis the gyroscopic torque does no harm, and at speed cancelling it would use up the coils on noise.
            bool cancelsPrecession = !Axis.IsStable || rateSquared * Axis.SpreadKgM2 < availableNm;
            if (cancelsPrecession || outlook.HasDirection)
            {
                _inertia.TensorKgM2.Apply(rate, _momentum);
                if (outlook.HasDirection)
                {
                    Point(outlook.Direction, Overdrive * availableNm);
                }

                if (cancelsPrecession)
                {
                    _momentum.SetCross(rate, _momentum);
                    torque.AddScaled(_momentum, PrecessionGain);
                }
            }

            // Across the axis, the residual dipole's torque averages out over a turn, so a fast spin cancels only the part along it.
            Vec3 residual = outlook.ResidualAm2;
            double rx = residual.X, ry = residual.Y, rz = residual.Z;
            if (3 * SteeringSpin < speed)
            {
                k = rx * ax + ry * ay + rz * az;
                rx = k * ax;
                ry = k * ay;
                rz = k * az;
            }

            double tx = torque.X, ty = torque.Y, tz = torque.Z;
            k = 1 / fieldSquared;
            dipoleBodyAm2.Set(k * (by * tz - bz * ty) - rx, k * (bz * tx - bx * tz) - ry, k * (bx * ty - by * tx) - rz);
        }

        /// <summary>Adds an acceleration that turns the axis away from the field line while it is within 45° of it.</summary>
        private void SteerOffField(Vec3 field, double strength, double urgency)
        {
            double cosine = field.Dot(Axis.Body) / strength, excess = 2 * cosine * cosine - 1;
            if (0 < excess)
            {
                Vec3 away = _momentum;
                away.SetCross(field, Axis.Body);
                away.SetUnit(away);
                _torque.AddScaled(away, (cosine < 0 ? -SteeringShare : SteeringShare) * excess * urgency);
            }
        }

        /// <summary>Adds a torque across the angular momentum that turns it toward the target.</summary>
        private void Point(Vec3 target, double limitNm)
        {
            Vec3 h = _momentum;
            double squared = h.Dot(h);
            if (!(1e-30 < squared))
            {
                return;
            }

            double size = Math.Sqrt(squared), cosine = h.Dot(target) / size, sine = Scalar.Sqrt(1 - cosine * cosine);

            // Beyond a right angle the error keeps its full weight, so that a start facing away does not linger.
            double wanted = Scalar.Min(PointingGainPerSec * size * (cosine * TargetRadPerSec < 0 ? 1 : sine), limitNm);
            if (1e-6 < sine)
            {
                double k = (TargetRadPerSec < 0 ? -wanted : wanted) / sine;
                _torque.AddScaled(target, k);
                _torque.AddScaled(h, -k * cosine / size);
            }
        }
    }
}
