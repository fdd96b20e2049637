using FlightAdcs.Algorithms.Geometry;

namespace FlightAdcs.Algorithms.Estimation
{
    /// <summary>
    /// The light on six panels as one vector, and the watch for a dead panel. The difference between opposite faces is
    /// linear in the light, so the vector is the Sun's direction plus Earth's light, however that is spread.
    /// Faces are in the order +X, -X, +Y, -Y, +Z, -Z. See docs/algorithms/sun-vector.md.
    /// </summary>
    public sealed class PanelLight
    {
        private const int Faces = 6;

        /// <summary>More than Earth's light gives a face in all but the brightest cases, in units of full Sun.</summary>
        private const double Sunlit = 0.4;

        /// <summary>A face that should have this much light and has none is suspect. An attitude must be 9° off to explain that.</summary>
        private const double FacingSun = 0.2;

        /// <summary>The same for Earth's light, where the albedo must be a third of what is expected.</summary>
        private const double FacingEarth = 0.12;

        /// <summary>Noise and an error in the dark reading stay below this.</summary>
        private const double Dark = 0.04;

        /// <summary>Gain errors, the Sun's distance and the albedo's error together change the length by less than this.</summary>
        private const double LengthTolerance = 0.2;

        /// <summary>More than a penumbra gives. A face that is known to be in the Sun counts three times.</summary>
        private const int ReadingsToCondemn = 12;

        /// <summary>In units of full Sun.</summary>
        public readonly Vec3 LightBody = new();

        /// <summary>One face gives no reading, so the light's component along <see cref="BlindAxisBody"/> is inferred from its length.</summary>
        public bool HasBlindAxis;
        public readonly Vec3 BlindAxisBody = new();

        /// <summary>One bit for each face that stays dark in sunlight. A face that gives current again is cleared.</summary>
        public int DeadFaces;

        private readonly double[] _darkCounts = new double[Faces];
        private readonly double[] _sunPerCount = new double[Faces];
        private readonly double[] _axes = new double[3];
        private int _unlit, _suspects, _shortReadings;

        /// <summary>The reading in full Sun must exceed the dark one.</summary>
        public void Calibrate(int face, double darkCounts, double fullSunCounts)
        {
            _darkCounts[face] = darkCounts;
            _sunPerCount[face] = darkCounts < fullSunCounts ? 1 / (fullSunCounts - darkCounts) : 0;
        }

        /// <summary>Sets <see cref="LightBody"/>, and says whether it is a view of the Sun.</summary>
        /// <param name="counts">The six readings; negative where a conversion failed.</param>
        /// <param name="expectedLength">The length of the light in sunlight.</param>
        public PanelView Read(int[] counts, double expectedLength)
        {
            double[] dark = _darkCounts, scale = _sunPerCount, axes = _axes;
            int unlit = 0, missing = 0;
            for (int face = 0; face < Faces; face += 2)
            {
                int other = face + 1;
                double plus = (counts[face] - dark[face]) * scale[face], minus = (counts[other] - dark[other]) * scale[other];
                unlit |= ((plus < Dark ? 1 : 0) | (minus < Dark ? 2 : 0)) << face;
                missing |= ((counts[face] < 0 ? 1 : 0) | (counts[other] < 0 ? 2 : 0)) << face;
                axes[face >> 1] = (counts[face] < 0 ? 0 : plus) - (counts[other] < 0 ? 0 : minus);
            }

            DeadFaces &= unlit;
            _suspects &= unlit;
            _unlit = unlit;
            double x = axes[0], y = axes[1], z = axes[2], squared = x * x + y * y + z * z;
            double shortest = expectedLength - LengthTolerance, longest = expectedLength + LengthTolerance;
            LightBody.Set(x, y, z);
            HasBlindAxis = false;
            if (!(squared < longest * longest))
            {
                return PanelView.Unusable;
            }

            if ((missing | DeadFaces) != 0)
            {
                return Infer(missing | DeadFaces, expectedLength, squared) ? PanelView.Sun : PanelView.Unusable;
            }

            return squared < shortest * shortest ? PanelView.TooDim : PanelView.Sun;
        }

        /// <summary>
        /// Compares the last reading with the light that a trusted attitude predicts in full sunlight.
        /// Returns false, and suspects the face, if one that should be lit is dark.
        /// </summary>
        public bool Confirm(Vec3 sunBody, Vec3 albedoBody)
        {
            int dark = _unlit & ~DeadFaces, sunward = dark & FacesTowards(sunBody, FacingSun), earthward = dark & FacesTowards(albedoBody, FacingEarth);
            if ((sunward | earthward) == 0)
            {
                return true;
            }

            Suspect(sunward | earthward, sunward == 0 ? 1 : 3);
            return false;
        }

        /// <summary>With no attitude, call it after <see cref="PanelView.TooDim"/>: if the Sun is in view, every dark face is suspect.</summary>
        public void SuspectDarkFaces()
        {
            if (Sunlit * Sunlit < LightBody.Dot(LightBody))
            {
                Suspect(_unlit, 1);
            }
        }

        /// <summary>The one face that has been suspect every time is dead.</summary>
        private void Suspect(int faces, int weight)
        {
            if ((_suspects & faces) == 0)
            {
                _suspects = faces;
                _shortReadings = 0;
            }

            _suspects &= faces;
            _shortReadings += _shortReadings < ReadingsToCondemn ? weight : 0;
            if (ReadingsToCondemn <= _shortReadings && (_suspects & (_suspects - 1)) == 0)
            {
                DeadFaces |= _suspects;
                _suspects = 0;
            }
        }

        /// <summary>Makes up for one face that gives no reading.</summary>
        private bool Infer(int lost, double expectedLength, double squared)
        {
            if ((lost & (lost - 1)) != 0)
            {
                return false;
            }

            int axis = lost < 4 ? 0 : lost < 16 ? 1 : 2;
            double sign = (lost & 0b010101) != 0 ? 1 : -1, seen = _axes[axis], across = squared - seen * seen;
            if (sign * seen < -Sunlit)
            {
                // The Sun is on the opposite face, so the lost one would have seen only Earth.
                double shortest = expectedLength - LengthTolerance;
                HasBlindAxis = shortest * shortest < squared;
            }
            else
            {
                // With the other axes dark as well, an eclipse would look the same.
                HasBlindAxis = Sunlit * Sunlit < across;
                double rest = expectedLength * expectedLength - across;
                if (seen * seen + Sunlit * Sunlit < rest)
                {
                    _axes[axis] = sign * Scalar.Sqrt(rest);
                    LightBody.Set(_axes[0], _axes[1], _axes[2]);
                }
            }

            BlindAxisBody.Set(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0);
            return HasBlindAxis;
        }

        private static int FacesTowards(Vec3 light, double least) =>
            (least < light.X ? 1 : light.X < -least ? 2 : 0) | (least < light.Y ? 4 : light.Y < -least ? 8 : 0) | (least < light.Z ? 16 : light.Z < -least ? 32 : 0);
    }
}
