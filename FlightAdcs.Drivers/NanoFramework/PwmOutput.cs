using System;
using System.Device.Pwm;
using FlightAdcs.Drivers.Ports;

namespace FlightAdcs.Drivers.NanoFramework
{
    /// <summary>
    /// One PWM output. It is never stopped or disposed: on an ESP32, <c>Stop()</c> on one channel makes every
    /// channel ignore its duty, a duty of 0 included, and <c>Dispose()</c> leaves the output running.
    /// </summary>
    public sealed class PwmOutput : IPwmOutput
    {
        private readonly PwmChannel _channel;

        private PwmOutput(PwmChannel channel) => _channel = channel;

        /// <summary>Starts an output on each pin, at duty 0.</summary>
        public static IPwmOutput[] Start(int[] pins, int frequencyHz)
        {
            // On an STM32 creating a channel restarts its whole timer, so all are created before any starts.
            var channels = new PwmChannel[pins.Length];
            for (int i = 0; i < pins.Length; i++)
            {
                // The default duty is 0.5, and a pin with no PWM function gives null.
                channels[i] = PwmChannel.CreateFromPin(pins[i], frequencyHz, 0) ?? throw new ArgumentException("No PWM on pin " + pins[i].ToString());
            }

            var outputs = new IPwmOutput[pins.Length];
            for (int i = 0; i < pins.Length; i++)
            {
                channels[i].Start();
                outputs[i] = new PwmOutput(channels[i]);
            }

            return outputs;
        }

        /// <summary>The firmware truncates duty × 10000, so half a step is added to land on the step asked for.</summary>
        public void SetDuty(int tenThousandths) =>
            _channel.DutyCycle = tenThousandths <= 0 ? 0 : tenThousandths < 10000 ? (tenThousandths + 0.5) * 0.0001 : 1;
    }
}
