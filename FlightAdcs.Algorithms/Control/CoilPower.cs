using FlightAdcs.Algorithms.Geometry;

namespace FlightAdcs.Algorithms.Control
{
    /// <summary>The power that three coils draw, and the cap on it. Power is taken as proportional to drive, which is an upper bound for PWM.</summary>
    public sealed class CoilPower
    {
        /// <summary>The size of each coil's dipole at full drive; 0 if it is missing or lost.</summary>
        public readonly Vec3 MomentAm2 = new();

        /// <summary>Each coil's power for each A m² of its dipole.</summary>
        public readonly Vec3 WattsPerAm2 = new();

        /// <summary>The most that any cycle may draw on average.</summary>
        public double LimitWatts;

        /// <summary>The power for a dipole that the coils can give.</summary>
        public double Watts(Vec3 dipoleAm2)
        {
            Vec3 each = WattsPerAm2;
            double x = dipoleAm2.X, y = dipoleAm2.Y, z = dipoleAm2.Z;
            return (x < 0 ? -x : x) * each.X + (y < 0 ? -y : y) * each.Y + (z < 0 ? -z : z) * each.Z;
        }

        /// <summary>Cuts each part of a dipole to what its coil can give, and then scales the whole down to the cap.</summary>
        /// <param name="meanDipoleAm2">The dipole wanted on average over the cycle.</param>
        /// <param name="onShare">The part of the cycle for which the coils will be on.</param>
        public void Cap(Vec3 meanDipoleAm2, double onShare)
        {
            Vec3 moment = MomentAm2;
            double x = moment.X * onShare, y = moment.Y * onShare, z = moment.Z * onShare;
            meanDipoleAm2.X = Scalar.Clamp(meanDipoleAm2.X, -x, x);
            meanDipoleAm2.Y = Scalar.Clamp(meanDipoleAm2.Y, -y, y);
            meanDipoleAm2.Z = Scalar.Clamp(meanDipoleAm2.Z, -z, z);
            double watts = Watts(meanDipoleAm2);

            // Written so that NaN spoils the dipole, and does not lift the cap.
            if (!(watts <= LimitWatts) && watts != 0)
            {
                meanDipoleAm2.SetScaled(meanDipoleAm2, LimitWatts / watts);
            }
        }
    }
}
