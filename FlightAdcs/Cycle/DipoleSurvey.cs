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

        // A spinning body that the field turns away from looks just like one that a dipole along its axis turns the other way.
        // So the dipole is estimated only at rates where that phantom stays under 15 % of a coil: this many N m s an A m².
        private const double MomentumPerCoil = 0.15 * 25e-6 / 0.002;

        // Over whole swings the turning of the field cancels; three give the dipole to a few percent.
        private const double Swings = 3, LongestSeconds = 2000;

        private readonly FlightState _state;
        private readonly RateFilter _filter;
        private readonly Vec3 _work = new();
        private double _strongAm2, _learningRadPerSec;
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
            double coilAm2 = _work.Norm() / 1.732;
            _strongAm2 = StrongShare * coilAm2;
            _learningRadPerSec = MomentumPerCoil * coilAm2 / _state.Inertia.PrincipalKgM2.Z;
            Instruct();
        }

        public void Step(int elapsedMilliseconds)
        {
            RateEstimate estimate = _state.Rate;
            if ((_state.Cycles & 15) < 2 && (estimate.ResidualSignificant || _filter.LearnsResidual))
            {
                Judge(estimate);
            }

            if (!estimate.Valid || _state.Mode < Mode.Spin)
            {
                if (_done || estimate.WantsCoilsOff)
                {
                    _done = estimate.WantsCoilsOff = false;
                    Instruct();
                }
            }
            else if (estimate.WantsCoilsOff)
            {
                _done = (_leftMilliseconds -= elapsedMilliseconds) <= 0;
                estimate.WantsCoilsOff = !_done;
                Instruct();
            }
            else if (!_done && estimate.ResidualSignificant && _filter.LearnsResidual)
            {
                BeginIfSwinging(estimate);
            }
        }

        private void Instruct() => _filter.LearnResidualBelow(_done ? 0 : _state.Rate.WantsCoilsOff ? 10 * _learningRadPerSec : _learningRadPerSec);

        /// <summary>An estimate near the known dipole is mostly the filter's own error, and cancelling it would make it real.</summary>
        private void Judge(RateEstimate estimate)
        {
            estimate.ResidualSignificant = Differs(estimate.ResidualBodyAm2, _strongAm2 + estimate.ResidualSigmaAm2);

            // The attitude filter knows how the field turns, so it sees no phantom. One that is no longer estimated would stay for good.
            if (estimate.ResidualSignificant && _state.Navigation.AttitudeValid && !Differs(_state.Navigation.ResidualBodyAm2, _strongAm2 / 2))
            {
                estimate.ResidualSignificant = false;
                if (!_filter.LearnsResidual)
                {
                    _filter.Restart();
                }
            }
        }

        private bool Differs(Vec3 residualAm2, double leastAm2)
        {
            _work.Set(residualAm2);
            _work.AddScaled(_filter.KnownResidualBodyAm2, -1);
            return leastAm2 * leastAm2 < _work.Dot(_work);
        }

        private void BeginIfSwinging(RateEstimate estimate)
        {
            Vec3 work = _work, field = estimate.FieldBodyTesla;

            // The square of the frequency at which the body swings about the field. Half of it in the squared rate is a swing of 40°.
            double swingSquared = estimate.ResidualBodyAm2.Norm() * field.Norm() / _state.Inertia.PrincipalKgM2.Y;
            work.SetCross(estimate.RateBodyRadPerSec, field);
            if (1e-12 < swingSquared && 0.5 * swingSquared * field.Dot(field) < work.Dot(work))
            {
                estimate.WantsCoilsOff = true;
                _leftMilliseconds = (int)(1000 * Scalar.Min(Swings * Scalar.TwoPi / Scalar.Sqrt(swingSquared), LongestSeconds));
                _filter.DoubtResidual();
                Instruct();
            }
        }
    }
}
