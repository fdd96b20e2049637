using FlightAdcs.Algorithms.Estimation;
using FlightAdcs.Algorithms.Geometry;
using FlightAdcs.Modes;
using FlightAdcs.Parameters;

namespace FlightAdcs.Cycle
{
    /// <summary>
    /// Measures a strong residual dipole at the start of a spin-up. While the coils act, their own errors pass for a dipole, and
    /// once the body spins, the part along the axis hardly shows. So as soon as the body is swinging, the coils rest for a few
    /// swings, and the dipole that those give is kept for the rest of the spin.
    /// </summary>
    internal sealed class DipoleSurvey
    {
        // A surprise is worth measuring from this share of a coil.
        private const double StrongShare = 0.25;

        // Over whole swings the turning of the field cancels; three give the dipole to a few percent.
        private const double Swings = 3, LongestSeconds = 2000;

        private readonly FlightState _state;
        private readonly RateFilter _filter;
        private readonly Vec3 _work = new();
        private double _strongAm2;
        private int _leftMilliseconds;
        private bool _done;

        public DipoleSurvey(FlightState state, RateFilter filter)
        {
            _state = state;
            _filter = filter;
        }

        public void Configure(ParameterSet parameters)
        {
            parameters.Read(Parameter.CoilsMoment, _work);
            _strongAm2 = StrongShare * _work.Norm() / 1.732;
        }

        public void Step()
        {
            RateEstimate estimate = _state.Rate;
            if (!estimate.Valid || _state.Mode < Mode.Spin)
            {
                if (_done || estimate.WantsCoilsOff)
                {
                    _done = estimate.WantsCoilsOff = false;
                    _filter.HoldResidual(false);
                }
            }
            else if (estimate.WantsCoilsOff)
            {
                _done = (_leftMilliseconds -= _state.ElapsedMilliseconds) <= 0;
                estimate.WantsCoilsOff = !_done;
                _filter.HoldResidual(_done);
            }
            else if (!_done && _filter.LearnsResidual)
            {
                BeginIfSwinging(estimate);
            }
        }

        private void BeginIfSwinging(RateEstimate estimate)
        {
            Vec3 work = _work, field = estimate.FieldBodyTesla;
            work.Set(estimate.ResidualBodyAm2);
            work.AddScaled(_filter.KnownResidualBodyAm2, -1);
            if (!(_strongAm2 * _strongAm2 < work.Dot(work)))
            {
                return;
            }

            // The square of the frequency at which the body swings about the field. Half of it in the squared rate is a swing of 40°.
            double swingSquared = estimate.ResidualBodyAm2.Norm() * field.Norm() / _state.Inertia.PrincipalKgM2.Y;
            work.SetCross(estimate.RateBodyRadPerSec, field);
            if (1e-12 < swingSquared && 0.5 * swingSquared * field.Dot(field) < work.Dot(work))
            {
                estimate.WantsCoilsOff = true;
                _leftMilliseconds = (int)(1000 * Scalar.Min(Swings * Scalar.TwoPi / Scalar.Sqrt(swingSquared), LongestSeconds));
                _filter.DoubtResidual();
            }
        }
    }
}
