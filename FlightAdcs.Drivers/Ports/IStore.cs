namespace FlightAdcs.Drivers.Ports
{
    /// <summary>A few numbered slots that survive a reset. A power cut during a write may leave anything in that slot.</summary>
    public interface IStore
    {
        /// <summary>Copies the start of a slot into <paramref name="buffer"/>. Returns the bytes copied: 0 if it is empty or unreadable.</summary>
        int Read(int slot, byte[] buffer);

        /// <summary>Replaces a slot with all of <paramref name="data"/>. Blocks every thread, so call it with the coils off.</summary>
        bool Write(int slot, byte[] data);
    }
}
