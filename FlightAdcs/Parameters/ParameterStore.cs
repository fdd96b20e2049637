using FlightAdcs.Drivers.Ports;
using FlightAdcs.Telemetry;

namespace FlightAdcs.Parameters
{
    /// <summary>
    /// Keeps the parameters and the command counter in two slots. Each change goes to both, one after the other, so a
    /// power cut finds one of them whole, and a slot that decays later takes nothing with it.
    /// </summary>
    internal sealed class ParameterStore
    {
        /// <summary>A write blocks the cycle, so a failing store is tried about once a minute.</summary>
        private const int RetryCycles = 600;

        private const int Empty = -1, Damaged = -2;

        public readonly ParameterSet Parameters = new();
        public readonly ParameterSet Defaults;

        /// <summary>The identity of the last command carried out, and of the last that a reset would not undo.</summary>
        public long LastCommand;
        public long StoredCommand;

        /// <summary>A slot is out of date.</summary>
        public bool Pending;

        /// <summary>The image to write is not complete yet.</summary>
        public bool Building;

        /// <summary>The latest write failed.</summary>
        public bool Failing;

        private readonly ParameterImage _image = new();
        private readonly IStore _store;
        private readonly FlightLog _log;
        private int _generation;
        private int _writesLeft;
        private int _wait;

        /// <summary>Never the only slot that holds the newest image.</summary>
        private int _nextSlot;

        public ParameterStore(IStore store, ParameterSet defaults, FlightLog log)
        {
            _store = store;
            Defaults = defaults;
            _log = log;
            Parameters.CopyFrom(defaults);
            Load();
        }

        /// <summary>Starts to store the parameters as they are now, with the command that made them so.</summary>
        public void Save(long command)
        {
            LastCommand = command;
            _image.Begin(++_generation, command);
            Building = true;
            _writesLeft = 2;
            _wait = 0;
            Pending = true;
            Failing = false;
        }

        /// <summary>Builds a little more of the image. Call it only while <see cref="Building"/>.</summary>
        public void Build() => Building = !_image.Build(Parameters.Values, Defaults.Values);

        /// <summary>Call it once a cycle while <see cref="Pending"/>. Writes one slot if it is time to.</summary>
        public void Write()
        {
            if (Building || 0 < --_wait)
            {
                return;
            }

            // Set first, in case the store throws.
            _wait = RetryCycles;
            bool wasFailing = Failing;
            Failing = true;
            if (_store.Write(_nextSlot, _image.Bytes))
            {
                _wait = 0;
                Failing = false;
                StoredCommand = LastCommand;
                _nextSlot = 1 - _nextSlot;
                Pending = --_writesLeft != 0;
            }
            else if (!wasFailing)
            {
                _log.Raise(FlightEvent.StoreFailed, _nextSlot, 0);
            }
        }

        private void Load()
        {
            int first = Inspect(0), second = Inspect(1);
            int newest = first < second ? 1 : 0;
            bool loaded = 0 <= Inspect(newest);
            Parameter refused = Parameter.None;
            if (loaded)
            {
                _generation = _image.Generation;
                LastCommand = StoredCommand = _image.Command;
                _nextSlot = 1 - newest;
                refused = Adopt();
            }

            _log.Raise(FlightEvent.Boot, loaded ? 1 : 0, LastCommand >> Commands.CommandPacket.NameBits);
            for (int slot = 0; slot < 2; slot++)
            {
                if ((slot == 0 ? first : second) == Damaged)
                {
                    _log.Raise(FlightEvent.StoreCorrupt, slot, loaded ? 1 : 0);
                }
            }

            if (refused != Parameter.None)
            {
                _log.Raise(FlightEvent.StoredValueRefused, (int)refused, 0);
            }

            if (first != second || first == Damaged)
            {
                Save(LastCommand);
            }
        }

        /// <summary>Reads a slot into the image, and gives its generation or what is wrong with it.</summary>
        private int Inspect(int slot)
        {
            int bytes = _store.Read(slot, _image.Bytes);
            return bytes == 0 ? Empty : _image.IsSound(bytes) ? _image.Generation : Damaged;
        }

        /// <summary>Takes the image's values. A group that does not suit this firmware keeps its defaults; one of its parameters is returned.</summary>
        private Parameter Adopt()
        {
            ParameterGroups unfit = _image.ApplyTo(Parameters, out Parameter refused);
            for (int group = 0; group < 8; group++)
            {
                var flag = (ParameterGroups)(1 << group);
                Parameter impossible = ParameterRules.FindImpossible(Parameters, flag);
                refused = impossible == Parameter.None ? refused : impossible;
                for (int id = 32 * group; (impossible != Parameter.None || (unfit & flag) != 0) && id < 32 * group + 32; id++)
                {
                    int at = ParameterSet.Offset((Parameter)id);
                    System.Array.Copy(Defaults.Values, at, Parameters.Values, at, ParameterSet.Count((Parameter)id));
                }
            }

            return refused;
        }
    }
}
