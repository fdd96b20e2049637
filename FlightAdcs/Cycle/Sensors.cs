using FlightAdcs.Algorithms.Geometry;
using FlightAdcs.Drivers.Hmc5883l;
using FlightAdcs.Drivers.Magnetometers;
using FlightAdcs.Drivers.Mmc5983ma;
using FlightAdcs.Drivers.Panels;
using FlightAdcs.Drivers.Ports;
using FlightAdcs.Faults;
using FlightAdcs.Parameters;

namespace FlightAdcs.Cycle
{
    /// <summary>Takes and checks a cycle's sample.</summary>
    internal sealed class Sensors
    {
        // Each try of a stuck bus freezes an ESP32 for a second, so tries are spaced to leave the link its time.
        private const int StuckRetryMilliseconds = 10000;

        // After this many bad readings the chip is set up afresh, in case an upset changed its registers.
        private const int RestartEverySamples = 16;

        private readonly FlightState _state;
        private readonly IClock _clock;
        private readonly IWorkMeter? _meter;
        private readonly Magnetometer _mmc5983ma, _hmc5883l;
        private readonly PanelCurrents _panels;
        private readonly FieldMonitor _monitor;
        private readonly double[] _offset = new double[3], _correction = new double[9], _mounting = new double[9];
        private Magnetometer _magnetometer;
        private int _settleMicroseconds, _retryMilliseconds, _badSamples;
        private bool _panelsFitted;

        public Sensors(Hardware hardware, FlightState state, FaultBoard faults, Recovery recovery, IWorkMeter? meter)
        {
            _state = state;
            _clock = hardware.Clock;
            _meter = meter;
            _magnetometer = _mmc5983ma = new Mmc5983maMagnetometer(hardware.Bus, hardware.Clock);
            _hmc5883l = new Hmc5883lMagnetometer(hardware.Bus, hardware.Clock);
            _panels = new PanelCurrents(hardware.Panels, hardware.Clock);
            _monitor = new FieldMonitor(state, faults, recovery);
        }

        public void Configure(ParameterSet parameters)
        {
            Copy(parameters, Parameter.MagnetometerOffset, _offset);
            Copy(parameters, Parameter.MagnetometerCorrection, _correction);
            Copy(parameters, Parameter.MagnetometerMounting, _mounting);
            _state.Sample.Chip = _magnetometer = parameters.GetInt(Parameter.MagnetometerChip) == 0 ? _mmc5983ma : _hmc5883l;
            _magnetometer.Calibrate(_offset, _correction, _mounting);
            _settleMicroseconds = (int)(parameters.Get(Parameter.CoilsSettle) * 1e6);
            _panelsFitted = parameters.GetInt(Parameter.PanelsFitted) != 0;
            _monitor.Configure(parameters);
        }

        /// <summary>The next sample need not follow from the last.</summary>
        public void Forget() => _monitor.Forget();

        /// <summary>Reads the panels while the coils' field dies away, and then the magnetometer.</summary>
        /// <param name="nowMicroseconds">The start of the cycle, when the coils were already off.</param>
        /// <param name="precise">A filter wants the reading. B-dot alone does with a quicker one.</param>
        public void Sample(long nowMicroseconds, bool withPanels, bool precise)
        {
            FlightState state = _state;
            Sample sample = state.Sample;
            Magnetometer chip = _magnetometer;
            chip.ReusesOffset = !precise && sample.FieldValid;
            sample.FieldValid = false;
            int settling = _settleMicroseconds;
            if (sample.PanelsValid = withPanels && _panelsFitted)
            {
                sample.PanelMicroseconds = _panels.Read(sample.PanelCounts);
                _meter?.Done(Work.Panels);
                long taken = _clock.Microseconds() - nowMicroseconds;
                settling = taken < 0 ? settling : taken < settling ? settling - (int)taken : 0;
            }

            if (_retryMilliseconds > 0)
            {
                _retryMilliseconds -= state.ElapsedMilliseconds;
                sample.FieldMicroseconds = nowMicroseconds;
                return;
            }

            if (settling != 0)
            {
                _clock.Spin(settling);
            }

            MagnetometerStatus status = chip.Measure();
            if (status != MagnetometerStatus.Ok)
            {
                _meter?.Done(Work.Magnetometer);
                sample.FieldMicroseconds = nowMicroseconds;
                _retryMilliseconds = status == MagnetometerStatus.BusStuck ? StuckRetryMilliseconds : 0;
                _monitor.Refuse(status);
                CountBad();
                return;
            }

            // This runs in every cycle, and a call costs as much as three stores.
            Vec3 field = sample.CorrectedFieldBodyTesla;
            double x = field.X = chip.BodyXTesla, y = field.Y = chip.BodyYTesla, z = field.Z = chip.BodyZTesla;
            if (state.Navigation.BiasValid)
            {
                field.AddScaled(state.Navigation.BiasBodyTesla, -1);
            }

            if (!(sample.FieldValid = _monitor.Accepts(x, y, z, sample.FieldMicroseconds = chip.Microseconds)))
            {
                CountBad();
            }

            _meter?.Done(Work.Magnetometer);
        }

        /// <summary>For the self-test: lets a coil settle, and adds a weighted reading to <paramref name="sumTesla"/>.</summary>
        public bool AddReading(Vec3 sumTesla, double weight)
        {
            _clock.Spin(_settleMicroseconds);
            Magnetometer chip = _magnetometer;
            bool read = chip.Measure() == MagnetometerStatus.Ok;
            sumTesla.Set(sumTesla.X + weight * chip.BodyXTesla, sumTesla.Y + weight * chip.BodyYTesla, sumTesla.Z + weight * chip.BodyZTesla);
            _meter?.Done(Work.Magnetometer);
            return read;
        }

        private void CountBad()
        {
            if (++_badSamples == RestartEverySamples)
            {
                _badSamples = 0;
                _magnetometer.Restart();
            }
        }

        private static void Copy(ParameterSet parameters, Parameter parameter, double[] values)
        {
            for (int i = 0; i < values.Length; i++)
            {
                values[i] = parameters.Get(parameter, i);
            }
        }
    }
}
