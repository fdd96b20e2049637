using FlightAdcs.Algorithms.Geometry;
using FlightAdcs.Parameters;

namespace FlightAdcs.Faults
{
    /// <summary>Notices an upset in a set of parameters by their sum, which must be finite and may change only with a command.</summary>
    internal sealed class ParameterCheck
    {
        private readonly ParameterSet _parameters;
        private double _sum;
        private int _revision;

        public ParameterCheck(ParameterSet parameters) => _parameters = parameters;

        /// <param name="renew">Groups to mark as changed, so that their readers take them again.</param>
        public bool IsSound(ParameterGroups renew)
        {
            double sum = 0;
            foreach (double value in _parameters.Values)
            {
                sum += value;
            }

            // A spoilt record of the sum is no reason to doubt the parameters.
            if (!Scalar.IsFinite(sum) || (_revision == _parameters.Revision && sum != _sum && Scalar.IsFinite(_sum)))
            {
                return false;
            }

            if (renew != ParameterGroups.None)
            {
                _parameters.Touch(renew);
            }

            _sum = sum;
            _revision = _parameters.Revision;
            return true;
        }
    }
}
