using FlightAdcs.Algorithms.Geometry;
using static FlightAdcs.Algorithms.Estimation.AttitudeIndex;

namespace FlightAdcs.Algorithms.Estimation
{
    /// <summary>The attitude filter's estimate. It moves on with every sample and keeps sums over the present block of samples.</summary>
    internal sealed class AttitudeMotion
    {
        public readonly Quat BodyFromInertial = new();
        public readonly Vec3 RateBodyRadPerSec = new();

        /// <summary>The states, laid out by <see cref="AttitudeIndex"/>. The turn's places are unused.</summary>
        public readonly double[] Values = new double[Count];
        public double InverseZz;
        public double PerMeanInertia;

        // Integrals over the block, in body axes.
        public readonly Vec3 FieldTeslaSec = new();
        public readonly Vec3 CommandAm2Sec = new();
        public readonly Vec3 MomentumRad = new();
        public double Seconds;

        /// <summary>The sum of the block's readings, each turned into inertial axes by the estimate of its own time.</summary>
        public readonly Vec3 ReadingsInertialTesla = new();
        public double ReadingsSeconds;
        public int Readings;

        private readonly Vec3 _lastFieldBodyTesla = new();
        private readonly Vec3 _slowAcceleration = new();

        /// <summary>Takes the configured body and dipole. The caller has set the attitude and the rate.</summary>
        public void Start(Inertia inertia, Vec3 residualBodyAm2, Vec3 fieldBodyTesla)
        {
            Mat3 j = inertia.TensorKgM2;
            double xx = j.XX, yy = j.YY, zz = j.ZZ, xy = j.XY, xz = j.XZ, yz = j.YZ;
            Vec3 principal = inertia.PrincipalKgM2;
            double mean = (xx + yy + zz) / 3, k = mean / (principal.X * principal.Y * principal.Z);
            PerMeanInertia = 1 / mean;

            double[] v = Values;
            System.Array.Clear(v, 0, Count);
            v[Inverse] = k * (yy * zz - yz * yz);
            v[Inverse + 1] = k * (xx * zz - xz * xz);
            v[Inverse + 2] = k * (xz * yz - xy * zz);
            v[Inverse + 3] = k * (xy * yz - xz * yy);
            v[Inverse + 4] = k * (xy * xz - xx * yz);
            InverseZz = k * (xx * yy - xy * xy);
            v[CoilGain] = v[CoilGain + 1] = v[CoilGain + 2] = 1;
            v[Dipole] = residualBodyAm2.X;
            v[Dipole + 1] = residualBodyAm2.Y;
            v[Dipole + 2] = residualBodyAm2.Z;

            Vec3 momentum = _slowAcceleration;
            j.Apply(RateBodyRadPerSec, momentum);
            v[Momentum] = momentum.X / mean;
            v[Momentum + 1] = momentum.Y / mean;
            v[Momentum + 2] = momentum.Z / mean;
            _lastFieldBodyTesla.Set(fieldBodyTesla);
        }

        /// <summary>Empties the sums, and fixes the drag and gravity-gradient torques for the coming block.</summary>
        public void BeginBlock(Surroundings surroundings, Mat3 inertiaKgM2, Vec3 scratch)
        {
            Vec3 sum = _slowAcceleration;
            BodyFromInertial.Apply(surroundings.NadirInertial, scratch);
            inertiaKgM2.Apply(scratch, sum);
            sum.SetCross(scratch, sum);
            BodyFromInertial.Apply(surroundings.HeadingInertial, scratch);

            double[] v = Values;
            double k = surroundings.GravityGradientPerSec2 * PerMeanInertia;
            double cx = v[Drag], cy = v[Drag + 1], cz = v[Drag + 2], x = scratch.X, y = scratch.Y, z = scratch.Z;
            sum.Set(k * sum.X + cy * z - cz * y, k * sum.Y + cz * x - cx * z, k * sum.Z + cx * y - cy * x);

            FieldTeslaSec.Set(0, 0, 0);
            CommandAm2Sec.Set(0, 0, 0);
            MomentumRad.Set(0, 0, 0);
            ReadingsInertialTesla.Set(0, 0, 0);
            Seconds = 0;
            ReadingsSeconds = 0;
            Readings = 0;
        }

        /// <summary>
        /// One midpoint step of Euler's equation. The magnetic torque comes from the measured field, so it is right
        /// even while the attitude is not.
        /// </summary>
        public void Advance(Interval interval, Vec3? fieldBodyTesla, Vec3 modelInertialTesla)
        {
            double[] v = Values;
            double dt = interval.Seconds;
            double kxx = v[Inverse], kyy = v[Inverse + 1], kxy = v[Inverse + 2], kxz = v[Inverse + 3], kyz = v[Inverse + 4], kzz = InverseZz;
            double hx = v[Momentum], hy = v[Momentum + 1], hz = v[Momentum + 2];
            double wx = kxx * hx + kxy * hy + kxz * hz, wy = kxy * hx + kyy * hy + kyz * hz, wz = kxz * hx + kyz * hy + kzz * hz;

            // The field's change over the step; without a reading, as the rate predicts it.
            Vec3 last = _lastFieldBodyTesla;
            double bx = last.X, by = last.Y, bz = last.Z, dx, dy, dz;
            if (fieldBodyTesla == null)
            {
                dx = dt * (by * wz - bz * wy);
                dy = dt * (bz * wx - bx * wz);
                dz = dt * (bx * wy - by * wx);
            }
            else
            {
                dx = fieldBodyTesla.X - bx;
                dy = fieldBodyTesla.Y - by;
                dz = fieldBodyTesla.Z - bz;
            }

            // The impulses of the coils, in the field at the middle of their pulse, and of the other torques.
            Vec3 sum = CommandAm2Sec, pulse = interval.DipoleBodyAm2;
            double k = interval.PulseSeconds;
            double mx = k * pulse.X, my = k * pulse.Y, mz = k * pulse.Z;
            sum.X += mx;
            sum.Y += my;
            sum.Z += mz;
            mx *= v[CoilGain];
            my *= v[CoilGain + 1];
            mz *= v[CoilGain + 2];
            k = 1 - interval.PulseAgeSeconds / dt;
            double x = bx + k * dx, y = by + k * dy, z = bz + k * dz;
            double tx = my * z - mz * y, ty = mz * x - mx * z, tz = mx * y - my * x;
            x = dt * (bx + 0.5 * dx);
            y = dt * (by + 0.5 * dy);
            z = dt * (bz + 0.5 * dz);
            sum = FieldTeslaSec;
            sum.X += x;
            sum.Y += y;
            sum.Z += z;
            mx = v[Dipole];
            my = v[Dipole + 1];
            mz = v[Dipole + 2];
            k = PerMeanInertia;
            sum = _slowAcceleration;
            tx = k * (tx + my * z - mz * y) + dt * sum.X;
            ty = k * (ty + mz * x - mx * z) + dt * sum.Y;
            tz = k * (tz + mx * y - my * x) + dt * sum.Z;

            x = hx + 0.5 * (tx + dt * (hy * wz - hz * wy));
            y = hy + 0.5 * (ty + dt * (hz * wx - hx * wz));
            z = hz + 0.5 * (tz + dt * (hx * wy - hy * wx));
            sum = MomentumRad;
            sum.X += dt * x;
            sum.Y += dt * y;
            sum.Z += dt * z;
            wx = dt * (kxx * x + kxy * y + kxz * z);
            wy = dt * (kxy * x + kyy * y + kyz * z);
            wz = dt * (kxz * x + kyz * y + kzz * z);
            v[Momentum] = hx += tx + y * wz - z * wy;
            v[Momentum + 1] = hy += ty + z * wx - x * wz;
            v[Momentum + 2] = hz += tz + x * wy - y * wx;
            RateBodyRadPerSec.Set(kxx * hx + kxy * hy + kxz * hz, kxy * hx + kyy * hy + kyz * hz, kxz * hx + kyz * hy + kzz * hz);
            Seconds += dt;

            TurnBy(wx, wy, wz);
            if (fieldBodyTesla == null)
            {
                BodyFromInertial.Apply(modelInertialTesla, last);
            }
            else
            {
                BodyFromInertial.ApplyInverse(fieldBodyTesla, last);
                ReadingsInertialTesla.AddScaled(last, 1);
                ReadingsSeconds += Seconds;
                Readings++;
                last.Set(fieldBodyTesla);
            }
        }

        public void Get(int first, Vec3 result) => result.Set(Values[first], Values[first + 1], Values[first + 2]);

        /// <summary>Lets the slow errors fade over a block, and adds a correction to every state but the attitude.</summary>
        public void Correct(double[] correction, double fieldErrorDecay, double sunErrorDecay)
        {
            double[] v = Values;
            v[FieldError] *= fieldErrorDecay;
            v[FieldError + 1] *= fieldErrorDecay;
            v[SunError] *= sunErrorDecay;
            v[SunError + 1] *= sunErrorDecay;
            for (int i = Momentum; i < Count; i++)
            {
                v[i] = v[i] + correction[i];
            }
        }

        /// <summary>Turns the body by a small angle about its own axes. The series are good to 1e-7 at 0.5 rad.</summary>
        private void TurnBy(double x, double y, double z)
        {
            double squared = x * x + y * y + z * z;
            double w = 1 - squared * (1.0 / 8 - squared * (1.0 / 384)), k = squared * (1.0 / 48 - squared * (1.0 / 3840)) - 0.5;
            x *= k;
            y *= k;
            z *= k;
            Quat q = BodyFromInertial;
            double qw = q.W, qx = q.X, qy = q.Y, qz = q.Z;
            q.W = w * qw - x * qx - y * qy - z * qz;
            q.X = w * qx + x * qw + y * qz - z * qy;
            q.Y = w * qy - x * qz + y * qw + z * qx;
            q.Z = w * qz + x * qy - y * qx + z * qw;
        }
    }
}
