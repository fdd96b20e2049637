using FlightAdcs.Algorithms.Geometry;

namespace FlightAdcs.Algorithms.Control
{
    /// <summary>Turns a wanted dipole into a share of full drive for each coil, within the coils' limits and the power cap.</summary>
    public sealed class CoilAllocation
    {
        /// <summary>Each coil's dipole at full positive drive: negative if it is wired backwards, 0 if it is missing or lost.</summary>
        public readonly Vec3 MomentAm2 = new();

        /// <summary>Each coil's power at full drive.</summary>
        public readonly Vec3 FullPowerWatts = new();

        /// <summary>The most that any cycle may draw on average; 0 for no limit.</summary>
        public double PowerLimitWatts;

        /// <summary>The result: the signed drive of each coil, from -1 to 1.</summary>
        public readonly Vec3 Drive = new();

        /// <summary>
        /// Each coil is cut at its own limit. That bends the dipole, but never turns a torque that helps into one that harms, and
        /// gives up to 1.7 times the dipole of scaling all three. Returns the mean power, taken as proportional to drive, which is
        /// an upper bound for PWM.
        /// </summary>
        /// <param name="meanDipoleAm2">The dipole wanted on average over the cycle.</param>
        /// <param name="onShare">The part of the cycle for which the coils will be on, above 0.</param>
        public double Allocate(Vec3 meanDipoleAm2, double onShare)
        {
            // This runs in every cycle, so the three axes are written out.
            Vec3 vector = MomentAm2;
            double x = vector.X, y = vector.Y, z = vector.Z;
            x = x == 0 ? 0 : meanDipoleAm2.X / (x * onShare);
            y = y == 0 ? 0 : meanDipoleAm2.Y / (y * onShare);
            z = z == 0 ? 0 : meanDipoleAm2.Z / (z * onShare);
            x = x < -1 ? -1 : 1 < x ? 1 : x;
            y = y < -1 ? -1 : 1 < y ? 1 : y;
            z = z < -1 ? -1 : 1 < z ? 1 : z;
            vector = FullPowerWatts;
            double watts = onShare * ((x < 0 ? -x : x) * vector.X + (y < 0 ? -y : y) * vector.Y + (z < 0 ? -z : z) * vector.Z);
            vector = Drive;
            vector.X = x;
            vector.Y = y;
            vector.Z = z;
            if (0 < PowerLimitWatts && PowerLimitWatts < watts)
            {
                vector.SetScaled(vector, PowerLimitWatts / watts);
                return PowerLimitWatts;
            }

            return watts;
        }
    }
}
