namespace FlightAdcs.Drivers.Ports
{
    /// <summary>The serial line to the radio or the on-board computer.</summary>
    public interface ISerialLink
    {
        /// <summary>Copies up to <paramref name="count"/> bytes that have already arrived, and returns how many. Never waits.</summary>
        int Read(byte[] buffer, int offset, int count);

        void Write(byte[] buffer, int offset, int count);
    }
}
