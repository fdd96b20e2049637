using System;
using System.IO;
using FlightAdcs.Drivers.Ports;

namespace FlightAdcs.Boards.Esp32
{
    /// <summary>One file a slot, on the littlefs partition of the internal flash.</summary>
    internal sealed class FileStore : IStore
    {
        public int Read(int slot, byte[] buffer)
        {
            try
            {
                byte[] data = File.ReadAllBytes(PathOf(slot));
                int length = data.Length < buffer.Length ? data.Length : buffer.Length;
                Array.Copy(data, buffer, length);
                return length;
            }
            catch (Exception)
            {
                // No such file: a new board, or a partition that failed to mount and was formatted.
                return 0;
            }
        }

        public bool Write(int slot, byte[] data)
        {
            try
            {
                // This closes the file, which is what commits it; a flush would not.
                File.WriteAllBytes(PathOf(slot), data);
                return true;
            }
            catch (Exception)
            {
                return false;
            }
        }

        private static string PathOf(int slot) => @"I:\slot" + slot.ToString() + ".bin";
    }
}
