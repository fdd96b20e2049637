using FlightAdcs.Algorithms.Geometry;

namespace FlightAdcs.Parameters
{
    /// <summary>Finds values that are each within range and together describe no real spacecraft or orbit.</summary>
    internal static class ParameterRules
    {
        public const ParameterGroups Everything = (ParameterGroups)0xFF;

        /// <summary>A period of 225 minutes, beyond which SGP4 needs its deep-space terms.</summary>
        private const double DeepSpaceRevPerDay = 6.4;

        /// <summary>The mean motion of a circular orbit at Earth's equatorial radius.</summary>
        private const double SurfaceRevPerDay = 17.04;

        public static Parameter FindImpossible(ParameterSet set, ParameterGroups groups)
        {
            Parameter found = (groups & ParameterGroups.Hardware) != 0 ? CheckHardware(set) : Parameter.None;
            if (found == Parameter.None && (groups & ParameterGroups.Control) != 0)
            {
                found = CheckControl(set);
            }

            return found == Parameter.None && (groups & ParameterGroups.Orbit) != 0 ? CheckOrbit(set) : found;
        }

        private static Parameter CheckHardware(ParameterSet set)
        {
            double[] v = set.Values;
            if (!IsInertia(v, ParameterSet.Offset(Parameter.BodyInertia)))
            {
                return Parameter.BodyInertia;
            }

            if (!IsOrthonormal(v, ParameterSet.Offset(Parameter.MagnetometerMounting)))
            {
                return Parameter.MagnetometerMounting;
            }

            // A chip whose scale is wrong by ten on every axis can still be corrected.
            if (Scalar.Abs(Determinant(v, ParameterSet.Offset(Parameter.MagnetometerCorrection), 0)) < 5e-4)
            {
                return Parameter.MagnetometerCorrection;
            }

            int full = ParameterSet.Offset(Parameter.PanelsFullSun), dark = ParameterSet.Offset(Parameter.PanelsDark);
            for (int i = 0; i < 6; i++)
            {
                if (v[full + i] < v[dark + i] + 1)
                {
                    return Parameter.PanelsFullSun;
                }
            }

            return Parameter.None;
        }

        private static Parameter CheckControl(ParameterSet set)
        {
            double[] v = set.Values;
            int at = ParameterSet.Offset(Parameter.SpinDirectionInertial);
            return Dot(v, at, at) < 1e-6 ? Parameter.SpinDirectionInertial : Parameter.None;
        }

        private static Parameter CheckOrbit(ParameterSet set)
        {
            if (set.Get(Parameter.ElementsEpoch) == 0)
            {
                return Parameter.None;
            }

            double motion = set.GetInFileUnit(Parameter.ElementsMeanMotion, 0);
            if (motion <= DeepSpaceRevPerDay || SurfaceRevPerDay <= motion)
            {
                return Parameter.ElementsMeanMotion;
            }

            // By Kepler's third law the perigee, a (1 - e), clears the surface when (1 - e)³ > (n / n at the surface)².
            double ratio = motion / SurfaceRevPerDay, rest = 1 - set.Get(Parameter.ElementsEccentricity);
            return ratio * ratio < rest * rest * rest ? Parameter.None : Parameter.ElementsEccentricity;
        }

        /// <summary>Symmetric, with positive moments of which none exceeds half their sum. Sylvester's criterion tests both bounds.</summary>
        private static bool IsInertia(double[] v, int at)
        {
            double xx = v[at], yy = v[at + 4], xy = v[at + 1], trace = xx + yy + v[at + 8];
            double skew = Scalar.Abs(xy - v[at + 3]) + Scalar.Abs(v[at + 2] - v[at + 6]) + Scalar.Abs(v[at + 5] - v[at + 7]);
            if (trace < 1e-9 || 1e-9 * trace < skew)
            {
                return false;
            }

            double low = 1e-6 * trace, high = (0.5 + 1e-7) * trace;
            return low < xx && xy * xy < (xx - low) * (yy - low) && 0 < Determinant(v, at, low)
                && xx < high && xy * xy < (xx - high) * (yy - high) && Determinant(v, at, high) < 0;
        }

        /// <summary>The tolerance admits direction cosines typed to two places.</summary>
        private static bool IsOrthonormal(double[] v, int at)
        {
            for (int i = 0; i < 9; i += 3)
            {
                if (0.03 < Scalar.Abs(Dot(v, at + i, at + i) - 1) || 0.03 < Scalar.Abs(Dot(v, at + i, at + (i + 3) % 9)))
                {
                    return false;
                }
            }

            return true;
        }

        private static double Dot(double[] v, int a, int b) => v[a] * v[b] + v[a + 1] * v[b + 1] + v[a + 2] * v[b + 2];

        /// <summary>The determinant of a matrix less <paramref name="shift"/> times the identity.</summary>
        private static double Determinant(double[] v, int at, double shift)
        {
            double xx = v[at] - shift, yy = v[at + 4] - shift, zz = v[at + 8] - shift;
            double yx = v[at + 3], yz = v[at + 5], zx = v[at + 6], zy = v[at + 7];
            return xx * (yy * zz - yz * zy) - v[at + 1] * (yx * zz - yz * zx) + v[at + 2] * (yx * zy - yy * zx);
        }
    }
}
