using System.Diagnostics;
using System.Runtime.InteropServices;
using FlightAdcs.Drivers.Ports;

namespace Adcs.VirtualBoard;

/// <summary>The board's end of a Linux pseudo-terminal, with a cable that can be pulled.</summary>
internal sealed class PseudoTerminal : ISerialLink
{
    private const int ReadWriteNoControlNonBlocking = 0x2 | 0x100 | 0x800;

    private readonly int _master = posix_openpt(ReadWriteNoControlNonBlocking);
    private readonly Stopwatch _sincePull = new();
    private long _bytesWritten;

    public PseudoTerminal()
    {
        // Raw, or the terminal would echo telemetry back until somebody opens the other end.
        var settings = new byte[256];
        if (_master < 0 || grantpt(_master) != 0 || unlockpt(_master) != 0 || tcgetattr(_master, settings) != 0)
        {
            throw new IOException("No pseudo-terminal could be opened.");
        }

        cfmakeraw(settings);
        _ = tcsetattr(_master, 0, settings);
        Path = Marshal.PtrToStringUTF8(ptsname(_master))!;
    }

    /// <summary>The port that <c>adcs</c> opens.</summary>
    public string Path { get; }

    /// <summary>The cable is pulled once the board has sent this many bytes.</summary>
    public long PullAfterBytes { get; set; } = long.MaxValue;

    /// <summary>How long it stays out. Null takes the port away, as a USB adapter does.</summary>
    public double? PullForS { get; set; }

    private bool IsPulled => _sincePull.IsRunning && _sincePull.Elapsed.TotalSeconds < PullForS;

    public int Read(byte[] buffer, int offset, int count)
    {
        int taken = (int)read(_master, ref buffer[offset], count);
        return IsPulled ? 0 : Math.Max(0, taken);
    }

    /// <summary>Like a UART, it drops what nobody reads.</summary>
    public void Write(byte[] buffer, int offset, int count)
    {
        _bytesWritten += count;
        if (_bytesWritten > PullAfterBytes && !_sincePull.IsRunning)
        {
            _ = write(_master, ref buffer[offset], count / 2);
            _sincePull.Start();
            if (PullForS == null)
            {
                Environment.Exit(0);
            }
        }

        if (!IsPulled)
        {
            _ = write(_master, ref buffer[offset], count);
        }
    }

    [DllImport("libc")]
    private static extern int posix_openpt(int flags);

    [DllImport("libc")]
    private static extern int grantpt(int file);

    [DllImport("libc")]
    private static extern int unlockpt(int file);

    [DllImport("libc")]
    private static extern nint ptsname(int file);

    [DllImport("libc")]
    private static extern int tcgetattr(int file, byte[] settings);

    [DllImport("libc")]
    private static extern int tcsetattr(int file, int when, byte[] settings);

    [DllImport("libc")]
    private static extern void cfmakeraw(byte[] settings);

    [DllImport("libc")]
    private static extern nint read(int file, ref byte buffer, nint count);

    [DllImport("libc")]
    private static extern nint write(int file, ref byte buffer, nint count);
}
