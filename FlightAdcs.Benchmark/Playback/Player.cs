using System;
using FlightAdcs.Cycle;
using FlightAdcs.Parameters;

namespace FlightAdcs.Benchmark.Playback
{
    internal enum StepKind
    {
        /// <summary>The application is constructed.</summary>
        Boot,
        Cycle,

        /// <summary>A cycle of the kind that its flight was recorded to measure.</summary>
        CountedCycle,

        /// <summary>A counted cycle in which the instructions of each piece of work are counted too.</summary>
        ItemisedCycle,
    }

    /// <summary>Flies the whole application through one recorded flight, a step at a time.</summary>
    internal sealed class Player
    {
        public readonly string Name;
        public readonly int Steps;
        public readonly TapePorts Ports;
        public readonly ParameterSet Defaults = new();

        /// <summary>What the application gets at each boot: the tape's ports, unless they are replaced before the first step.</summary>
        public Hardware Hardware;

        /// <summary>Null, as on a board, unless pieces of work are wanted.</summary>
        public IWorkMeter? Meter;

        public FlightApplication? Application;
        public StepKind Kind;

        /// <summary>The loaded step, from 0.</summary>
        public int Step = -1;

        private readonly Tape _tape;
        private Upset[]? _upsets;

        /// <summary>Reads the head of the flight that starts at <paramref name="position"/>.</summary>
        public Player(Tape tape, int position)
        {
            _tape = tape;
            tape.Seek(position);
            Name = tape.Text();
            for (int values = tape.Int(); 0 < values; values--)
            {
                Defaults.TrySet((Parameter)tape.Int(), tape.Int(), BitConverter.Int64BitsToDouble(tape.Long()));
            }

            Steps = tape.Int();
            Ports = new TapePorts(tape);
            Hardware = Ports.Hardware;
        }

        /// <summary>Decodes the next step. Returns false after the last.</summary>
        public bool Load()
        {
            if (Step + 1 == Steps)
            {
                return false;
            }

            Step++;
            Kind = (StepKind)_tape.Int();
            int upsets = _tape.Int();
            _upsets = upsets == 0 ? null : new Upset[upsets];
            for (int i = 0; i < upsets; i++)
            {
                _upsets![i] = new Upset(_tape.Text(), BitConverter.Int64BitsToDouble(_tape.Long()));
            }

            Ports.Load(_tape);
            return true;
        }

        public void Run()
        {
            if (Kind == StepKind.Boot)
            {
                // A small heap has no room for two.
                Application = null;
                Application = new FlightApplication(Hardware, Defaults, Meter);
            }
            else
            {
                for (int i = 0; _upsets != null && i < _upsets.Length; i++)
                {
                    _upsets[i].Apply(Application!);
                }

                Application!.RunCycle();
            }
        }
    }
}
