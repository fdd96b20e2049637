namespace FlightAdcs.Drivers.Ports
{
    /// <summary>How an I2C transfer ended.</summary>
    public enum I2cStatus
    {
        Complete,
        NoAnswer,

        /// <summary>The bus is stuck. On an ESP32 finding that out froze every thread for a second.</summary>
        Timeout,
        Failed,
    }

    /// <summary>An I2C bus. A fault is a status, never an exception.</summary>
    public interface II2cBus
    {
        /// <summary>Writes all of <paramref name="data"/> to a 7-bit address.</summary>
        I2cStatus Write(int address, byte[] data);

        /// <summary>Writes <paramref name="data"/>, then fills <paramref name="reply"/> after a repeated start.</summary>
        I2cStatus WriteRead(int address, byte[] data, byte[] reply);
    }
}
