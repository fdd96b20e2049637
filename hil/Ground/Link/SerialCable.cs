using System.IO.Ports;
using Adcs.Ground.Input;
using FlightAdcs.Drivers.Ports;

namespace Adcs.Ground.Link;

/// <summary>A serial port at 8N1. While it is unplugged it is silent, and it is opened again when it comes back.</summary>
internal sealed class SerialCable : ISerialLink, IDisposable
{
    public const int DefaultBaud = 115200;

    private const int ReadWaitMilliseconds = 50;

    private readonly string _name;
    private readonly int _baud;
    private SerialPort? _port;

    public SerialCable(string name, int baud)
    {
        _name = name;
        _baud = baud is >= 50 and <= 4_000_000 ? baud : throw new InputException($"--baud must be from 50 to 4000000, not {baud}.");
        if (TryOpen() is { } error)
        {
            bool absent = !OperatingSystem.IsWindows() && !File.Exists(_name);
            throw new InputException(_name, absent ? "no such serial port" : $"cannot be opened as a serial port: {(error.InnerException ?? error).Message}");
        }
    }

    public bool IsPlugged => _port != null;

    /// <summary>Unlike the flight code's port, it waits a moment for bytes.</summary>
    public int Read(byte[] buffer, int offset, int count)
    {
        if (_port == null)
        {
            Thread.Sleep(ReadWaitMilliseconds);
            TryOpen();
            return 0;
        }

        try
        {
            return _port.Read(buffer, offset, count);
        }
        catch (TimeoutException)
        {
            // A device that has gone may only fall silent.
            if (!OperatingSystem.IsWindows() && !File.Exists(_name))
            {
                Dispose();
            }
        }
        catch (Exception error) when (IsPortFailure(error))
        {
            Dispose();
        }

        return 0;
    }

    public void Write(byte[] buffer, int offset, int count)
    {
        try
        {
            _port?.Write(buffer, offset, count);
        }
        catch (Exception error) when (error is TimeoutException || IsPortFailure(error))
        {
            Dispose();
        }
    }

    public void Dispose()
    {
        try
        {
            _port?.Dispose();
        }
        catch (Exception error) when (IsPortFailure(error))
        {
            // Closing a port that has gone can fail too, and there is nothing left to release.
        }

        _port = null;
    }

    private static bool IsPortFailure(Exception error) =>
        error is IOException or UnauthorizedAccessException or InvalidOperationException or ArgumentException or OperationCanceledException;

    private Exception? TryOpen()
    {
        try
        {
            _port = new SerialPort(_name, _baud) { ReadTimeout = ReadWaitMilliseconds, WriteTimeout = 5000 };
            _port.Open();
            return null;
        }
        catch (Exception error) when (IsPortFailure(error))
        {
            Dispose();
            return error;
        }
    }
}
