using System;
using System.Device.Adc;
using FlightAdcs.Drivers.Ports;

namespace FlightAdcs.Drivers.NanoFramework
{
    /// <summary>One converter channel. It opens at its first reading, so one that cannot open does not stop the start-up.</summary>
    public sealed class AnalogInput : IAnalogInput
    {
        private readonly AdcController _controller;
        private readonly int _number;
        private AdcChannel? _channel;

        private AnalogInput(AdcController controller, int number)
        {
            _controller = controller;
            _number = number;
        }

        /// <summary>Inputs for logical channel numbers, which are not pin numbers. Call it once: there is one converter.</summary>
        public static IAnalogInput[] Open(int[] channels)
        {
            var controller = new AdcController();
            var inputs = new IAnalogInput[channels.Length];
            for (int i = 0; i < channels.Length; i++)
            {
                inputs[i] = new AnalogInput(controller, channels[i]);
            }

            return inputs;
        }

        public int Read()
        {
            try
            {
                return (_channel ??= _controller.OpenChannel(_number)).ReadValue();
            }
            catch (Exception)
            {
                return -1;
            }
        }
    }
}
