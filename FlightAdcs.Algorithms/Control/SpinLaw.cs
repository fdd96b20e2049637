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
        public double PointingGainPerSec = 0.012;

        private readonly Inertia _inertia;
        private readonly Vec3 _away = new();

        public SpinLaw(Inertia inertia) => _inertia = inertia;

        /// <summary>Writes the mean dipole wanted over the cycle. With a direction in the outlook, it also turns the axis to it.</summary>
        public void Command(Outlook outlook, Vec3 dipoleBodyAm2)
        {
            Vec3 field = outlook.FieldTesla, rate = outlook.RateRadPerSec, axis = Axis.Body;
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
            double along = SpinGainPerSec * (TargetRadPerSec - spin);
            along = along < -limit ? -limit : limit < along ? limit : along;
            double damping = NutationGainPerSec / (1 + speed);
            double k = along + damping * spin;
            double x = k * ax - damping * wx, y = k * ay - damping * wy, z = k * az - damping * wz;

            // Turn the axis away from the field line while it is within 45° of it.
            double cosine = (bx * ax + by * ay + bz * az) / strength;
            if (speed < SteeringSpin && 0.5 < cosine * cosine)
            {
                Vec3 away = _away;
                away.SetCross(field, axis);
                k = Math.Sqrt(away.Dot(away));
                k = 0 < k ? (cosine * along < 0 ? -along : along) * SteeringShare * (2 * cosine * cosine - 1) * (1 - speed / SteeringSpin) / k : 0;
                x += k * away.X;
                y += k * away.Y;
                z += k * away.Z;
            }

            // This runs in every cycle, so the products with the inertia are written out.
            Mat3 j = _inertia.TensorKgM2;
            double tx = j.XX * x + j.XY * y + j.XZ * z, ty = j.YX * x + j.YY * y + j.YZ * z, tz = j.ZX * x + j.ZY * y + j.ZZ * z;

            // About a stable axis the gyroscopic torque does no harm, and at speed cancelling it would use up the coils on noise.
            bool cancelsPrecession = !Axis.IsStable || rateSquared * Axis.SpreadKgM2 < availableNm;
            if (cancelsPrecession || outlook.HasDirection)
            {
                // From here on x, y and z are the angular momentum.
                x = j.XX * wx + j.XY * wy + j.XZ * wz;
                y = j.YX * wx + j.YY * wy + j.YZ * wz;
                z = j.ZX * wx + j.ZY * wy + j.ZZ * wz;
                double size = Math.Sqrt(x * x + y * y + z * z);
                if (outlook.HasDirection && 1e-15 < size)
                {
                    // A torque across the momentum turns it toward the target.
                    Vec3 target = outlook.Direction;
                    cosine = (x * target.X + y * target.Y + z * target.Z) / size;
                    k = PointingTorque(size, cosine, Overdrive * availableNm);
                    cosine /= size;
                    tx += k * (target.X - cosine * x);
                    ty += k * (target.Y - cosine * y);
                    tz += k * (target.Z - cosine * z);
                }

                if (cancelsPrecession)
                {
                    k = PrecessionGain;
                    tx += k * (wy * z - wz * y);
                    ty += k * (wz * x - wx * z);
                    tz += k * (wx * y - wy * x);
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

            k = 1 / fieldSquared;
            dipoleBodyAm2.X = k * (by * tz - bz * ty) - rx;
            dipoleBodyAm2.Y = k * (bz * tx - bx * tz) - ry;
            dipoleBodyAm2.Z = k * (bx * ty - by * tx) - rz;
        }

        /// <summary>The signed torque for pointing, over the sine of the angle from the momentum to the target.</summary>
        private double PointingTorque(double momentum, double cosine, double limitNm)
        {
            double sine = 1 - cosine * cosine;
            if (!(1e-12 < sine))
            {
                return 0;
            }

            // Beyond a right angle the error keeps its full weight, so that a start facing away does not linger.
            sine = Math.Sqrt(sine);
            double wanted = PointingGainPerSec * momentum * (cosine * TargetRadPerSec < 0 ? 1 : sine);
            return (wanted < limitNm ? wanted : limitNm) / (TargetRadPerSec < 0 ? -sine : sine);
        }
    }
}
