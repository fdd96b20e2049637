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
            Vec3 moment = MomentAm2, power = FullPowerWatts;
            double x = Share(meanDipoleAm2.X, moment.X * onShare), y = Share(meanDipoleAm2.Y, moment.Y * onShare), z = Share(meanDipoleAm2.Z, moment.Z * onShare);
            double watts = onShare * ((x < 0 ? -x : x) * power.X + (y < 0 ? -y : y) * power.Y + (z < 0 ? -z : z) * power.Z);
            double scale = 0 < PowerLimitWatts && PowerLimitWatts < watts ? PowerLimitWatts / watts : 1;
            Drive.Set(x * scale, y * scale, z * scale);
            return watts * scale;
        }

        private static double Share(double wanted, double full)
        {
            double share = full == 0 ? 0 : wanted / full;
            return share < -1 ? -1 : 1 < share ? 1 : share;
        }
    }
}
