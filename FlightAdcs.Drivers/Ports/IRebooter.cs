namespace FlightAdcs.Drivers.Ports
{
    /// <summary>Restarts the processor.</summary>
    public interface IRebooter
    {
        /// <summary>Does not return on a board. In the simulator it does, and the restart follows the current cycle.</summary>
        void Reboot();
    }
}
