using FlightAdcs.Algorithms.Geometry;

namespace FlightAdcs.Algorithms.Estimation
{
    /// <summary>What the orbit and the models say should be around the satellite now.</summary>
    public sealed class Surroundings
    {
        public readonly Vec3 FieldInertialTesla;
        public readonly Vec3 FieldRateInertialTeslaPerSec;
        public readonly Vec3 NadirInertial = new();

        /// <summary>The unit vector along the velocity.</summary>
        public readonly Vec3 HeadingInertial = new();

        /// <summary>What the panels should see: the unit vector to the Sun plus <see cref="AlbedoInertial"/>.</summary>
        public readonly Vec3 LightInertial = new();

        /// <summary>Earth's light as a vector towards its source, in units of direct sunlight.</summary>
        public readonly Vec3 AlbedoInertial = new();

        /// <summary>3 GM / r³.</summary>
        public double GravityGradientPerSec2;

        /// <summary>The two field vectors change in every cycle, so they are shared with the caller instead of copied.</summary>
        public Surroundings(Vec3 fieldInertialTesla, Vec3 fieldRateInertialTeslaPerSec)
        {
            FieldInertialTesla = fieldInertialTesla;
            FieldRateInertialTeslaPerSec = fieldRateInertialTeslaPerSec;
        }
    }
}
