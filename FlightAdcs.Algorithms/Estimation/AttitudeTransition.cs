using FlightAdcs.Algorithms.Geometry;
using static FlightAdcs.Algorithms.Estimation.AttitudeIndex;

namespace FlightAdcs.Algorithms.Estimation
{
    /// <summary>
    /// Carries errors of the attitude filter's states across one block, by the implicit midpoint rule. The transition
    /// matrix is never formed: applying its factors takes half the arithmetic and a third of the memory.
    /// </summary>
    internal sealed class AttitudeTransition
    {
        /// <summary>The attitude at the middle of the block.</summary>
        public readonly Mat3 InertialFromBody = new();

        /// <summary>The field's integral over the block, over the mean inertia.</summary>
        public readonly Vec3 Field = new();
        public readonly Vec3 MeanCommandAm2 = new();
        public double Seconds;
        public double FieldErrorDecay;
        public double SunErrorDecay;

        private readonly AttitudeMotion _motion;
        private readonly Vec3 _momentumRad = new();
        private readonly Vec3 _headingSec = new();

        // (I - F T/2)⁻¹, where F is the Jacobian of Euler's equation.
        private readonly Mat3 _toMiddle = new();

        public AttitudeTransition(AttitudeMotion motion) => _motion = motion;

        /// <summary>Takes the block that the motion has just completed.</summary>
        public void Set(Quat middleBodyFromInertial, Vec3 headingInertial)
        {
            AttitudeMotion motion = _motion;
            double t = Seconds = motion.Seconds;
            FieldErrorDecay = 1 - t / AttitudeTuning.FieldErrorSeconds;
            SunErrorDecay = 1 - t / AttitudeTuning.SunErrorSeconds;
            Field.SetScaled(motion.FieldTeslaSec, motion.PerMeanInertia);
            MeanCommandAm2.SetScaled(motion.CommandAm2Sec, 1 / t);
            _momentumRad.Set(motion.MomentumRad);
            SetAttitude(middleBodyFromInertial);
            InertialFromBody.ApplyTransposed(headingInertial, _headingSec);
            _headingSec.SetScaled(_headingSec, t);

            double[] v = motion.Values;
            double kxx = v[Inverse], kyy = v[Inverse + 1], kxy = v[Inverse + 2], kxz = v[Inverse + 3], kyz = v[Inverse + 4], kzz = motion.InverseZz;
            double hx = 0.5 * _momentumRad.X, hy = 0.5 * _momentumRad.Y, hz = 0.5 * _momentumRad.Z;
            double wx = kxx * hx + kxy * hy + kxz * hz, wy = kxy * hx + kyy * hy + kyz * hz, wz = kxz * hx + kyz * hy + kzz * hz;
            double xx = 1 - hy * kxz + hz * kxy, xy = hz * kyy - hy * kyz - wz, xz = hz * kyz - hy * kzz + wy;
            double yx = hx * kxz - hz * kxx + wz, yy = 1 - hz * kxy + hx * kyz, yz = hx * kzz - hz * kxz - wx;
            double zx = hy * kxx - hx * kxy - wy, zy = hy * kxy - hx * kyy + wx, zz = 1 - hx * kyz + hy * kxz;
            double cx = yy * zz - yz * zy, cy = yz * zx - yx * zz, cz = yx * zy - yy * zx;
            double k = 1 / Scalar.Max(0.1, xx * cx + xy * cy + xz * cz);
            _toMiddle.Set(
                k * cx, k * (xz * zy - xy * zz), k * (xy * yz - xz * yy),
                k * cy, k * (xx * zz - xz * zx), k * (xz * yx - xx * yz),
                k * cz, k * (xy * zx - xx * zy), k * (xx * yy - xy * yx));
        }

        /// <summary>Multiplies each of these rows, taken as a vector of errors, by the transition matrix.</summary>
        public void Apply(double[][] rows, int first, int end)
        {
            double[] v = _motion.Values;
            double kxx = v[Inverse], kyy = v[Inverse + 1], kxy = v[Inverse + 2], kxz = v[Inverse + 3], kyz = v[Inverse + 4], kzz = _motion.InverseZz;
            Mat3 m = _toMiddle;
            double mxx = m.XX, mxy = m.XY, mxz = m.XZ, myx = m.YX, myy = m.YY, myz = m.YZ, mzx = m.ZX, mzy = m.ZY, mzz = m.ZZ;
            m = InertialFromBody;
            double rxx = m.XX, rxy = m.XY, rxz = m.XZ, ryx = m.YX, ryy = m.YY, ryz = m.YZ, rzx = m.ZX, rzy = m.ZY, rzz = m.ZZ;
            Vec3 from = _momentumRad;
            double hx = from.X, hy = from.Y, hz = from.Z;
            from = Field;
            double bx = from.X, by = from.Y, bz = from.Z;
            from = _headingSec;
            double vx = from.X, vy = from.Y, vz = from.Z;
            from = MeanCommandAm2;
            double cx = from.X, cy = from.Y, cz = from.Z;
            double t = Seconds, halfPerT = 0.5 / t, fieldDecay = FieldErrorDecay, sunDecay = SunErrorDecay;

            for (int i = first; i < end; i++)
            {
                double[] e = rows[i];

                // The turn that the error of the inertia gives by itself.
                double x = e[Inverse + 2], y = e[Inverse + 3], z = e[Inverse + 4];
                double ux = e[Inverse] * hx + x * hy + y * hz, uy = x * hx + e[Inverse + 1] * hy + z * hz, uz = y * hx + z * hy;

                // Half of the impulse from the errors of dipole, drag and inertia, added to the momentum's error.
                x = e[Dipole] + cx * e[CoilGain];
                y = e[Dipole + 1] + cy * e[CoilGain + 1];
                z = e[Dipole + 2] + cz * e[CoilGain + 2];
                double dx = e[Drag], dy = e[Drag + 1], dz = e[Drag + 2];
                double startX = e[Momentum], startY = e[Momentum + 1], startZ = e[Momentum + 2];
                double px = startX + 0.5 * (y * bz - z * by + dy * vz - dz * vy) + halfPerT * (hy * uz - hz * uy);
                double py = startY + 0.5 * (z * bx - x * bz + dz * vx - dx * vz) + halfPerT * (hz * ux - hx * uz);
                double pz = startZ + 0.5 * (x * by - y * bx + dx * vy - dy * vx) + halfPerT * (hx * uy - hy * ux);

                x = mxx * px + mxy * py + mxz * pz;
                y = myx * px + myy * py + myz * pz;
                z = mzx * px + mzy * py + mzz * pz;
                e[Momentum] = x + x - startX;
                e[Momentum + 1] = y + y - startY;
                e[Momentum + 2] = z + z - startZ;

                ux += t * (kxx * x + kxy * y + kxz * z);
                uy += t * (kxy * x + kyy * y + kyz * z);
                uz += t * (kxz * x + kyz * y + kzz * z);
                e[Turn] = e[Turn] + rxx * ux + rxy * uy + rxz * uz;
                e[Turn + 1] = e[Turn + 1] + ryx * ux + ryy * uy + ryz * uz;
                e[Turn + 2] = e[Turn + 2] + rzx * ux + rzy * uy + rzz * uz;

                e[FieldError] = e[FieldError] * fieldDecay;
                e[FieldError + 1] = e[FieldError + 1] * fieldDecay;
                e[SunError] = e[SunError] * sunDecay;
                e[SunError + 1] = e[SunError + 1] * sunDecay;
            }
        }

        /// <summary>The quaternion need not have unit length.</summary>
        public void SetAttitude(Quat middleBodyFromInertial)
        {
            Quat q = middleBodyFromInertial;
            double w = q.W, x = q.X, y = q.Y, z = q.Z, k = 2 / (w * w + x * x + y * y + z * z);
            InertialFromBody.Set(
                1 - k * (y * y + z * z), k * (x * y + w * z), k * (x * z - w * y),
                k * (x * y - w * z), 1 - k * (x * x + z * z), k * (y * z + w * x),
                k * (x * z + w * y), k * (y * z - w * x), 1 - k * (x * x + y * y));
        }
    }
}
