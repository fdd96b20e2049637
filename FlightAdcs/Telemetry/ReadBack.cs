using FlightAdcs.Parameters;

namespace FlightAdcs.Telemetry
{
    /// <summary>The parameters that the ground has asked for and not yet been sent.</summary>
    internal sealed class ReadBack
    {
        public bool Waiting;

        /// <summary>One word a group, one bit an id.</summary>
        private readonly int[] _wanted = new int[8];
        private readonly ParameterSet _parameters;
        private int _id;
        private int _element;

        public ReadBack(ParameterSet parameters) => _parameters = parameters;

        public void Request(int id)
        {
            _wanted[id >> 5] |= 1 << (id & 31);
            Restart();
        }

        public void RequestAll()
        {
            for (int group = 0; group < _wanted.Length; group++)
            {
                _wanted[group] = ParameterLayout.Readable[group];
            }

            Restart();
        }

        /// <summary>Packs the next two values. Call it only while <see cref="Waiting"/>.</summary>
        public void Take(byte[] frame)
        {
            while ((_wanted[_id >> 5] >> (_id & 31) & 1) == 0)
            {
                _id = _wanted[_id >> 5] == 0 ? (_id | 31) + 1 : _id + 1;
            }

            var parameter = (Parameter)_id;
            int count = ParameterSet.Count(parameter), at = ParameterSet.Offset(parameter) + _element;
            double[] values = _parameters.Values;
            FramePacker.Parameter(frame, _id, _element, values[at], _element + 1 < count ? values[at + 1] : double.NaN);
            _element += 2;
            if (count <= _element)
            {
                int[] wanted = _wanted;
                _element = 0;
                wanted[_id >> 5] &= ~(1 << (_id & 31));
                Waiting = (wanted[0] | wanted[1] | wanted[2] | wanted[3] | wanted[4] | wanted[5] | wanted[6] | wanted[7]) != 0;
            }
        }

        private void Restart()
        {
            _id = 0;
            _element = 0;
            Waiting = true;
        }
    }
}
