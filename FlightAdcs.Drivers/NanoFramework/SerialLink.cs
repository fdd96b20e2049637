using System;
using System.IO.Ports;
using FlightAdcs.Drivers.Ports;

namespace FlightAdcs.Drivers.NanoFramework
{
    /// <summary>A serial port at 8N1. A fault loses bytes and never throws, because detumbling must not depend on the link.</summary>
    public sealed class SerialLink : ISerialLink
    {
        /// <summary>The default of 256 bytes would overflow, silently, within a quarter of a cycle at 115200 baud.</summary>
        private const int ReceiveBytes = 2048;

        /// <summary>The default is to wait for ever. This is time for 500 bytes at 115200 baud.</summary>
        private const int TimeoutMilliseconds = 50;

        private readonly SerialPort _port;

        public SerialLink(string name, int baud) =>
            _port = new SerialPort(name, baud) { ReadBufferSize = ReceiveBytes, ReadTimeout = TimeoutMilliseconds, WriteTimeout = TimeoutMilliseconds };

        public int Read(byte[] buffer, int offset, int count)
        {
            try
            {
                // Unlike the desktop's, this Read waits for every byte that it is asked for.
                SerialPort port = Opened();
                int waiting = port.BytesToRead;
                return waiting <= 0 || count <= 0 ? 0 : port.Read(buffer, offset, waiting < count ? waiting : count);
            }
            catch (Exception)
            {
                return 0;
            }
        }

        public void Write(byte[] buffer, int offset, int count)
        {
            try
            {
                Opened().Write(buffer, offset, count);
            }
            catch (Exception)
            {
                // The ground sees the loss as a gap in the sequence counts.
            }
        }

        private SerialPort Opened()
        {
            if (!_port.IsOpen)
            {
                _port.Open();
            }

            return _port;
        }
    }
}
