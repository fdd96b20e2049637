namespace FlightAdcs.Drivers.Ports
{
    /// <summary>One output pin, low at start-up.</summary>
    public interface IDigitalOutput
    {
        void Write(bool high);
    }
}
