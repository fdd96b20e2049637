using System.Diagnostics;
using Adcs.Ground.Input;
using Adcs.Ground.Link;
using Adcs.Tables;
using FlightAdcs.Bench;
using FlightAdcs.Drivers.Ports;
using FlightAdcs.Parameters;

namespace Adcs.Simulation.Bench;

/// <summary>The board stopped answering, or the user stopped the run.</summary>
internal sealed class BoardLostException(string message) : Exception(message);

/// <summary>The PC's end of the conversation with a bench image. A packet is repeated until it is answered, so damage only costs time.</summary>
internal sealed class BoardLink
{
    /// <summary>Longer than a cycle, a probe or the board's start-up usually takes.</summary>
    private static readonly TimeSpan RepeatAfter = TimeSpan.FromSeconds(0.4);

    private readonly TelemetryTap _tap = new();
    private readonly TimeSpan _patience;
    private int _sequence;

    /// <param name="patience">How long the board may be silent.</param>
    public BoardLink(ISerialLink cable, TimeSpan patience)
    {
        Wire = new(cable, _tap);
        _patience = patience;
    }

    public BenchWire Wire { get; }

    /// <summary>Gets the flight's telemetry as it left the board.</summary>
    public Stream Downlink
    {
        set => _tap.Downlink = value;
    }

    public CancellationToken Stop { get; init; }

    /// <summary>Packets that had to be sent again.</summary>
    public int Repeats { get; private set; }

    /// <summary>Sends the packet that has been built in <see cref="Wire"/>, and gives the type of its answer.</summary>
    public BenchMessage Ask()
    {
        _sequence = (_sequence + 1) & 0xFF;
        Wire.Send(_sequence);
        long asked = Stopwatch.GetTimestamp(), sent = asked;
        while (!Stop.IsCancellationRequested)
        {
            if (Wire.Poll() is not BenchMessage.None and var type && Wire.Sequence == _sequence)
            {
                return type;
            }

            if (Stopwatch.GetElapsedTime(asked) > _patience)
            {
                throw new BoardLostException($"the board did not answer for {_patience.TotalSeconds} s");
            }

            if (Stopwatch.GetElapsedTime(sent) > RepeatAfter)
            {
                sent = Stopwatch.GetTimestamp();
                Repeats++;
                Wire.Resend();
            }
        }

        throw new BoardLostException("it was interrupted");
    }

    /// <summary>Ends whatever the board was doing, and makes sure that it is a bench image of this version.</summary>
    public void Greet(string port)
    {
        try
        {
            // The first answer may be the end of an abandoned session.
            do
            {
                Wire.Begin(BenchMessage.Hello);
            }
            while (Ask() != BenchMessage.Hello);
        }
        catch (BoardLostException lost)
        {
            throw new InputException(port, _tap.Frames > 0
                ? "the board sends telemetry but takes no sensor injection, so it runs a flight image. Flash a bench image"
                : $"{lost.Message}. Check the cable, --baud, and that it runs a bench image");
        }

        if (Wire.Take(1) is not BenchWire.Version and int version)
        {
            throw new InputException(port, $"the bench image has protocol {version} and this adcs has {BenchWire.Version}. Build the image again");
        }
    }

    /// <summary>Gives the board parameters for this session, or leaves it its own. Returns those built into its image, the key aside.</summary>
    public ParameterSet ExchangeParameters(ParameterSet? session)
    {
        var builtIn = new ParameterSet();
        foreach (var row in ParameterTable.All)
        {
            double[] values = session?.ValuesOf(row) ?? [];
            Wire.Begin(BenchMessage.Parameter);
            Wire.Put(row.Id, 2);
            Wire.Put(values.Length, 1);
            Array.ForEach(values, Wire.PutDouble);
            if (Ask() != BenchMessage.Parameter || Wire.Take(1) == 0)
            {
                throw new InputException($"The bench image does not take {row.Key}. Build it again with this release.");
            }

            builtIn.Assign(row, [.. Enumerable.Range(0, row.Count).Select(_ => Wire.TakeDouble())]);
        }

        return builtIn;
    }

    /// <summary>Tells the board that the flight is over, without waiting: a board that misses it stops by itself.</summary>
    public void EndFlight()
    {
        Wire.Begin(BenchMessage.Stop);
        Wire.Send((_sequence + 1) & 0xFF);
    }

    private sealed class TelemetryTap : ISerialLink
    {
        public Stream Downlink { get; set; } = Stream.Null;

        public int Frames { get; private set; }

        public int Read(byte[] buffer, int offset, int count) => 0;

        public void Write(byte[] buffer, int offset, int count)
        {
            Frames += count == FrameRow.Bytes && Crc16.Of(buffer.AsSpan(offset, count)) == 0 ? 1 : 0;
            Downlink.Write(KissFraming.Wrap(buffer.AsSpan(offset, count)));
        }
    }
}
