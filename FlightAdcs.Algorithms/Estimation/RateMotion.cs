using System;
using FlightAdcs.Algorithms.Geometry;

namespace FlightAdcs.Algorithms.Estimation
{
    /// <summary>The rate filter's state and its equations of motion, in principal axes.</summary>
    internal sealed class RateMotion
    {
        public readonly Vec3 FieldTesla = new();
        public readonly Vec3 RateRadPerSec = new();
        public readonly Vec3 ResidualAm2 = new();

        /// <summary>The reciprocals of the principal moments.</summary>
        public double InverseX, InverseY, InverseZ;

        /// <summary>The coefficients of Euler's equations: the rate about X changes by EulerX times the other two rates.</summary>
        public double EulerX, EulerY, EulerZ;

        public void SetInertia(Vec3 principalKgM2)
        {
            double x = principalKgM2.X, y = principalKgM2.Y, z = principalKgM2.Z;
            InverseX = 1 / x;
            InverseY = 1 / y;
            InverseZ = 1 / z;
            EulerX = (y - z) / x;
            EulerY = (z - x) / y;
            EulerZ = (x - y) / z;
        }

        /// <summary>Moves the field and the rate on by <paramref name="dt"/> seconds under the coils' mean dipole and the residual.</summary>
        public void Advance(double dt, Vec3 coilsAm2)
        {
            Vec3 field = FieldTesla, rate = RateRadPerSec, residual = ResidualAm2;
            double bx = field.X, by = field.Y, bz = field.Z, wx = rate.X, wy = rate.Y, wz = rate.Z;
            double ex = EulerX, ey = EulerY, ez = EulerZ, half = 0.5 * dt, sixth = dt / 6;

            // The torque, in the field of the middle of the step.
            double x = bx + half * (by * wz - bz * wy), y = by + half * (bz * wx - bx * wz), z = bz + half * (bx * wy - by * wx);
            double mx = coilsAm2.X + residual.X, my = coilsAm2.Y + residual.Y, mz = coilsAm2.Z + residual.Z;
            double k = 1 / (1 + 0.67 * half * half * (wx * wx + wy * wy + wz * wz));
            double ax = (my * z - mz * y) * InverseX * k, ay = (mz * x - mx * z) * InverseY * k, az = (mx * y - my * x) * InverseZ * k;

            // Euler's equations by fourth-order Runge-Kutta.
            double x1 = ex * wy * wz + ax, y1 = ey * wz * wx + ay, z1 = ez * wx * wy + az;
            x = wx + half * x1;
            y = wy + half * y1;
            z = wz + half * z1;
            double x2 = ex * y * z + ax, y2 = ey * z * x + ay, z2 = ez * x * y + az;
            x = wx + half * x2;
            y = wy + half * y2;
            z = wz + half * z2;
            double x3 = ex * y * z + ax, y3 = ey * z * x + ay, z3 = ez * x * y + az;
            x = wx + dt * x3;
            y = wy + dt * y3;
            z = wz + dt * z3;
            double dx = sixth * (x1 + 2 * (x2 + x3) + ex * y * z + ax);
            double dy = sixth * (y1 + 2 * (y2 + y3) + ey * z * x + ay);
            double dz = sixth * (z1 + 2 * (z2 + z3) + ez * x * y + az);
            rate.X = wx + dx;
            rate.Y = wy + dy;
            rate.Z = wz + dz;

            // The body's turn: the integral of the rate, plus the coning term for an axis that moves.
            k = half * sixth;
            x = dt * (wx + sixth * (x1 + x2 + x3)) + k * (wy * dz - wz * dy);
            y = dt * (wy + sixth * (y1 + y2 + y3)) + k * (wz * dx - wx * dz);
            z = dt * (wz + sixth * (z1 + z2 + z3)) + k * (wx * dy - wy * dx);
            BodyTurn.Carry(x, y, z, field, field);
        }
    }
}
