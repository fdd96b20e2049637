using FlightAdcs.Algorithms.Geometry;

namespace FlightAdcs.Algorithms.Estimation
{
    /// <summary>
    /// Attitude from two directions known in both frames. The vectors may have any length from 1e-9 to 1e9. Both methods
    /// return false, and leave the result alone, for a vector of no length, for NaN and for a near-parallel pair.
    /// </summary>
    public static class TwoVectorAttitude
    {
        /// <summary>sin² 5°. Closer than that, the turn about the pair is over eleven times less certain than the directions.</summary>
        private const double LeastSineSquared = 0.0076;

        /// <summary>TRIAD: matches the first direction exactly, and takes only the turn about it from the second.</summary>
        public static bool TryTriad(Vec3 firstBody, Vec3 secondBody, Vec3 firstInertial, Vec3 secondInertial, Quat bodyFromInertial)
        {
            double ax = firstBody.X, ay = firstBody.Y, az = firstBody.Z;
            double x = secondBody.X, y = secondBody.Y, z = secondBody.Z;
            double bx = ay * z - az * y, by = az * x - ax * z, bz = ax * y - ay * x;
            double aa = ax * ax + ay * ay + az * az, bb = bx * bx + by * by + bz * bz;
            bool apart = LeastSineSquared * aa * (x * x + y * y + z * z) < bb;

            double rx = firstInertial.X, ry = firstInertial.Y, rz = firstInertial.Z;
            x = secondInertial.X;
            y = secondInertial.Y;
            z = secondInertial.Z;
            double sx = ry * z - rz * y, sy = rz * x - rx * z, sz = rx * y - ry * x;
            double rr = rx * rx + ry * ry + rz * rz, ss = sx * sx + sy * sy + sz * sz;
            if (!(apart && LeastSineSquared * rr * (x * x + y * y + z * z) < ss))
            {
                return false;
            }

            // Only products of a body and an inertial vector are needed, so the inertial ones carry both lengths.
            double firstLengths = Scalar.Sqrt(aa * rr), normalLengths = firstLengths * Scalar.Sqrt(bb / aa * ss / rr);
            if (!(0 < normalLengths))
            {
                return false;
            }

            rx /= firstLengths;
            ry /= firstLengths;
            rz /= firstLengths;
            sx /= normalLengths;
            sy /= normalLengths;
            sz /= normalLengths;
            double cx = ay * bz - az * by, cy = az * bx - ax * bz, cz = ax * by - ay * bx;
            double tx = ry * sz - rz * sy, ty = rz * sx - rx * sz, tz = rx * sy - ry * sx;

            double xx = ax * rx + bx * sx + cx * tx, xy = ax * ry + bx * sy + cx * ty, xz = ax * rz + bx * sz + cx * tz;
            double yx = ay * rx + by * sx + cy * tx, yy = ay * ry + by * sy + cy * ty, yz = ay * rz + by * sz + cy * tz;
            double zx = az * rx + bz * sx + cz * tx, zy = az * ry + bz * sy + cz * ty, zz = az * rz + bz * sz + cz * tz;

            // Shepperd's method: build the quaternion around a component that is large.
            if (0 < xx + yy + zz)
            {
                bodyFromInertial.Set(1 + xx + yy + zz, zy - yz, xz - zx, yx - xy);
            }
            else if (yy < xx && zz < xx)
            {
                bodyFromInertial.Set(zy - yz, 1 + xx - yy - zz, xy + yx, xz + zx);
            }
            else if (zz < yy)
            {
                bodyFromInertial.Set(xz - zx, xy + yx, 1 - xx + yy - zz, yz + zy);
            }
            else
            {
                bodyFromInertial.Set(yx - xy, xz + zx, yz + zy, 1 - xx - yy + zz);
            }

            bodyFromInertial.Normalize();
            return true;
        }

        /// <summary>QUEST: the attitude with the least weighted sum of squared direction errors (Wahba's problem).</summary>
        /// <param name="firstWeight">Between 0 and 1, ends excluded; the second direction has the rest. Best is σ₂² / (σ₁² + σ₂²).</param>
        public static bool TryQuest(Vec3 firstBody, Vec3 secondBody, Vec3 firstInertial, Vec3 secondInertial, double firstWeight, Quat bodyFromInertial)
        {
            double a = firstBody.Norm(), b = secondBody.Norm(), r = firstInertial.Norm(), s = secondInertial.Norm();
            if (!(0 < a * b && 0 < r * s && 0 < firstWeight && firstWeight < 1))
            {
                return false;
            }

            double cosBody = firstBody.Dot(secondBody) / (a * b), cosInertial = firstInertial.Dot(secondInertial) / (r * s);
            double sinBody2 = 1 - cosBody * cosBody, sinInertial2 = 1 - cosInertial * cosInertial;
            if (!(LeastSineSquared < sinBody2 && LeastSineSquared < sinInertial2))
            {
                return false;
            }

            // With two observations the greatest eigenvalue of Davenport's matrix has a closed form.
            double secondWeight = 1 - firstWeight;
            double cosMismatch = cosBody * cosInertial + Scalar.Sqrt(sinBody2 * sinInertial2);
            double lambda = Scalar.Sqrt(1 - 2 * firstWeight * secondWeight * (1 - cosMismatch));

            double k = firstWeight / (a * r), l = secondWeight / (b * s);
            double ax = k * firstBody.X, ay = k * firstBody.Y, az = k * firstBody.Z;
            double bx = l * secondBody.X, by = l * secondBody.Y, bz = l * secondBody.Z;
            double bestScalar = -1;
            for (int halfTurn = 0; halfTurn < 4; halfTurn++)
            {
                // The Gibbs vector is infinite at 180°, so also solve in the frames turned half about X, Y and Z.
                double fx = halfTurn < 2 ? 1 : -1, fy = halfTurn % 2 == 0 ? 1 : -1, fz = fx * fy;
                double rx = fx * firstInertial.X, ry = fy * firstInertial.Y, rz = fz * firstInertial.Z;
                double sx = fx * secondInertial.X, sy = fy * secondInertial.Y, sz = fz * secondInertial.Z;
                double xx = ax * rx + bx * sx, xy = ax * ry + bx * sy, xz = ax * rz + bx * sz;
                double yx = ay * rx + by * sx, yy = ay * ry + by * sy, yz = ay * rz + by * sz;
                double zx = az * rx + bz * sx, zy = az * ry + bz * sy, zz = az * rz + bz * sz;

                // With M = (λ + tr B) I - B - Bᵀ, the quaternion is (det M, adj(M) z).
                double shift = lambda + xx + yy + zz;
                double mxx = shift - 2 * xx, myy = shift - 2 * yy, mzz = shift - 2 * zz, mxy = -xy - yx, mxz = -xz - zx, myz = -yz - zy;
                double cxx = myy * mzz - myz * myz, cxy = mxz * myz - mxy * mzz, cxz = mxy * myz - mxz * myy;
                double w = mxx * cxx + mxy * cxy + mxz * cxz;
                if (w < bestScalar)
                {
                    continue;
                }

                bestScalar = w;
                double cyy = mxx * mzz - mxz * mxz, cyz = mxy * mxz - mxx * myz, czz = mxx * myy - mxy * mxy;
                double ux = zy - yz, uy = xz - zx, uz = yx - xy;
                SetAfterHalfTurn(halfTurn, w, cxx * ux + cxy * uy + cxz * uz, cxy * ux + cyy * uy + cyz * uz, cxz * ux + cyz * uy + czz * uz, bodyFromInertial);
            }

            bodyFromInertial.Normalize();
            return true;
        }

        /// <summary>The quaternion (w, x, y, z) times 1, i, j or k.</summary>
        private static void SetAfterHalfTurn(int halfTurn, double w, double x, double y, double z, Quat result)
        {
            switch (halfTurn)
            {
                case 0:
                    result.Set(w, x, y, z);
                    break;
                case 1:
                    result.Set(-x, w, z, -y);
                    break;
                case 2:
                    result.Set(-y, -z, w, x);
                    break;
                default:
                    result.Set(-z, y, -x, w);
                    break;
            }
        }
    }
}
