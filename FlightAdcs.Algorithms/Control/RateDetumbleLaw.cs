using System;
using FlightAdcs.Algorithms.Geometry;

namespace FlightAdcs.Algorithms.Control
{
    /// <summary>
    /// Detumbling from the estimated angular momentum. No coil can change the part along the field, and B-dot loses its time
    /// dragging that part round with the field. This law lets the field move away from it instead. See docs/algorithms/detumbling.md.
    /// </summary>
    public sealed class RateDetumbleLaw
    {
        // With more momentum than the coils remove in this long, the field turns past it anyway and every chance is taken.
        private const double GreedySeconds = 1500;

        // Without the field ahead, the gain stays at its least share until the momentum is 45° from the field.
        private const double EaseFromSineSquared = 0.5, LeastShare = 0.03;

        // The ε that keeps W regular when the field ahead is parallel to the field now.
        private const double Softening = 0.02;

        // W⁻¹ enlarges the momentum, so the same loop needs less gain.
        private const double AheadGainShare = 0.3;

        /// <summary>The share of the momentum asked for each second.</summary>
        public double GainPerSec = 0.02;

        private readonly Inertia _inertia;
        private readonly Vec3 _momentum = new();

        public RateDetumbleLaw(Inertia inertia) => _inertia = inertia;

        /// <summary>Writes the mean dipole wanted over the cycle.</summary>
        public void Command(Outlook outlook, Vec3 dipoleBodyAm2)
        {
            Vec3 field = outlook.FieldTesla, h = _momentum;
            _inertia.TensorKgM2.Apply(outlook.RateRadPerSec, h);
            double fieldSquared = field.Dot(field), squared = h.Dot(h), along = h.Dot(field);
            dipoleBodyAm2.SetScaled(outlook.ResidualAm2, -1);
            if (!(0 < fieldSquared * squared))
            {
                return;
            }

            double gain = GainPerSec, reach = outlook.AuthorityAm2 * GreedySeconds;
            if (squared < reach * reach * fieldSquared)
            {
                if (outlook.HasDirection)
                {
                    ShareWithFieldAhead(field, fieldSquared, outlook.Direction, along);
                    gain *= AheadGainShare;
                }
                else
                {
                    gain *= Ease(1 - along * along / (squared * fieldSquared));
                }
            }

            // The dipole h × B / B² gives the torque that is minus the part of h across the field.
            h.SetCross(h, field);
            dipoleBodyAm2.AddScaled(h, gain / fieldSquared);
        }

        /// <summary>Near 0 while the momentum lies along the field, and 1 once it is across.</summary>
        private static double Ease(double sineSquared)
        {
            double x = Scalar.Clamp((sineSquared - EaseFromSineSquared) / (1 - EaseFromSineSquared), 0, 1);
            return LeastShare + (1 - LeastShare) * x * x;
        }

        /// <summary>
        /// Turns the momentum h into W⁻¹ h, with W = (2 + ε) I - b bᵀ - a aᵀ for the unit fields now and ahead. The parts of that
        /// across b and across a are the two smallest impulses that together cancel h, even if the first makes h larger.
        /// </summary>
        private void ShareWithFieldAhead(Vec3 field, double fieldSquared, Vec3 ahead, double along)
        {
            double inverse = 1 / Math.Sqrt(fieldSquared), cosine = field.Dot(ahead) * inverse;
            double hb = along * inverse, ha = _momentum.Dot(ahead), diagonal = 1 + Softening;
            double k = 1 / (diagonal * diagonal - cosine * cosine);

            // Only the part across b matters, so the term along b is left out.
            _momentum.AddScaled(ahead, k * (cosine * hb + diagonal * ha));
        }
    }
}
