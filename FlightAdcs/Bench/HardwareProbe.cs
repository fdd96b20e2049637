using FlightAdcs.Drivers.Coils;
using FlightAdcs.Drivers.Hmc5883l;
using FlightAdcs.Drivers.Magnetometers;
using FlightAdcs.Drivers.Mmc5983ma;
using FlightAdcs.Drivers.Panels;
using FlightAdcs.Parameters;

namespace FlightAdcs.Bench
{
    /// <summary>Reads the real sensors around one pulse of a real coil. The pulse ends here, whatever the PC does.</summary>
    internal sealed class HardwareProbe
    {
        /// <summary>Five time constants of a slow iron-cored rod, and within what the supervisor allows.</summary>
        private const int PulseMicroseconds = 100000;

        private readonly Hardware _real;
        private readonly BenchLine _line;
        private readonly Magnetometer _chip;
        private readonly int _settleMicroseconds;

        public HardwareProbe(Hardware real, BenchLine line, ParameterSet parameters)
        {
            _real = real;
            _line = line;
            _chip = parameters.GetInt(Parameter.MagnetometerChip) == 0
                ? new Mmc5983maMagnetometer(real.Bus, real.Clock)
                : new Hmc5883lMagnetometer(real.Bus, real.Clock);
            _settleMicroseconds = (int)(parameters.Get(Parameter.CoilsSettle) * 1e6);
        }

        /// <summary>Answers with the panels, then the raw field: now, and for a pulse also at its end and once it has settled.</summary>
        public void Run(int coil, double drive)
        {
            var counts = new int[6];
            new PanelCurrents(_real.Panels, _real.Clock).Read(counts);
            _line.Wire.Begin(BenchMessage.Probe);
            foreach (int count in counts)
            {
                _line.Wire.Put(count, 2);
            }

            // A bus that is stuck would hold the coil on for a second.
            if (Measure() && drive != 0 && 0 <= coil && coil < 3)
            {
                Pulse(new CoilBridge(_real.CoilPwm[coil], _real.CoilDirection[coil]), drive);
                _real.Clock.Spin(_settleMicroseconds);
                Measure();
            }

            _line.Answer();
        }

        private void Pulse(CoilBridge bridge, double drive)
        {
            _line.Feed();
            try
            {
                bridge.Drive(drive);
                _real.Clock.Spin(PulseMicroseconds);
                Measure();
            }
            finally
            {
                bridge.Off();
            }
        }

        private bool Measure()
        {
            MagnetometerStatus status = _chip.Measure();
            _line.Wire.Put((int)status, 1);
            _line.Wire.PutSteps(_chip.SensorXTesla, BenchApplication.TeslaStep);
            _line.Wire.PutSteps(_chip.SensorYTesla, BenchApplication.TeslaStep);
            _line.Wire.PutSteps(_chip.SensorZTesla, BenchApplication.TeslaStep);
            return status == MagnetometerStatus.Ok;
        }
    }
}
