using FlightAdcs.Algorithms.Geometry;

namespace FlightAdcs.Algorithms.Control
{
    /// <summary>
    /// Chooses the axis to spin about. A spin about anything but a principal axis needs a steady torque that grows with the
    /// square of the rate, so the commanded axis is held only while the coils can give it.
    /// </summary>
    public sealed class SpinAxis
    {
        // A weak field for a low orbit, and the share of the coils' torque that holding may take.
        private const double WeakFieldTesla = 25e-6, HoldingShare = 0.25;

        // Within 1° of a stable axis, that axis is what was meant.
        private const double SameAxisCosine = 0.99985;

        /// <summary>The unit axis in use.</summary>
        public readonly Vec3 Body = new(0, 0, 1);

        /// <summary>The axis in use is the major or minor one, about which a spin needs no torque.</summary>
        public bool IsStable = true;

        /// <summary>The axis in use is not the commanded one.</summary>
        public bool Substituted;

        /// <summary>The greatest principal moment less the least.</summary>
        public double SpreadKgM2;

        private readonly Vec3 _commanded = new();
        private readonly Vec3 _stable = new();
        private double _imbalanceKgM2;
        private bool _commandedIsStable = true;

        /// <param name="commandedBody">Any length. Zero means the major axis.</param>
        public void Set(Inertia inertia, Vec3 commandedBody)
        {
            Vec3 stable = _stable;
            bool given = 0 < _commanded.SetUnit(commandedBody);
            inertia.PrincipalFromBody.Apply(_commanded, stable);
            bool minor = stable.Z * stable.Z < stable.X * stable.X;
            double cosine = minor ? stable.X : stable.Z, sign = cosine < 0 ? -1 : 1;
            stable.Set(minor ? sign : 0, 0, minor ? 0 : sign);
            inertia.PrincipalFromBody.ApplyTransposed(stable, stable);
            _commandedIsStable = !given || SameAxisCosine < sign * cosine;

            // The second term stands for a wobble of 3°, which is all that needs holding about the intermediate axis.
            SpreadKgM2 = inertia.PrincipalKgM2.Z - inertia.PrincipalKgM2.X;
            inertia.TensorKgM2.Apply(_commanded, Body);
            Body.SetCross(_commanded, Body);
            _imbalanceKgM2 = Body.Norm() + 0.05 * SpreadKgM2;
            Use(_commandedIsStable || Substituted);
        }

        /// <summary>Gives way to the stable axis above the rate that can be held, and comes back below 70 % of that rate.</summary>
        public void Update(double rateSquared, double authorityAm2)
        {
            if (!_commandedIsStable)
            {
                bool beyond = (Substituted ? 0.5 : 1) * HoldingShare * authorityAm2 * WeakFieldTesla < rateSquared * _imbalanceKgM2;
                if (beyond != Substituted)
                {
                    Use(beyond);
                }
            }
        }

        /// <summary>The cosine of the angle from a rate to the nearer of the commanded and the stable axis, each times <paramref name="sign"/>.</summary>
        public double Alignment(Vec3 rateBody, double sign)
        {
            double size = rateBody.Norm();
            return 0 < size ? Scalar.Max(sign * rateBody.Dot(_commanded), sign * rateBody.Dot(_stable)) / size : 0;
        }

        private void Use(bool stable)
        {
            Body.Set(stable ? _stable : _commanded);
            IsStable = stable;
            Substituted = stable && !_commandedIsStable;
        }
    }
}
