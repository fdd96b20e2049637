namespace FlightAdcs.Drivers.Ports
{
    /// <summary>One input of a 12-bit converter.</summary>
    public interface IAnalogInput
    {
        /// <summary>One conversion, from 0 to 4095, or -1 if it failed.</summary>
        int Read();
    }
}
