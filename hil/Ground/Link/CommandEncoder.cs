using System.Buffers.Binary;
using Adcs.Ground.Input;
using Adcs.Tables;
using FlightAdcs.Commands;
using FlightAdcs.Parameters;

namespace Adcs.Ground.Link;

/// <summary>A signed command: one packet, or several for an upload.</summary>
internal sealed record SignedCommand(CommandRow Row, long Counter, IReadOnlyList<byte[]> Packets)
{
    /// <summary>What goes on the serial line: every packet in KISS framing.</summary>
    public byte[] Line => [.. Packets.SelectMany(packet => KissFraming.Wrap(packet))];

    /// <summary>The argument of its first packet.</summary>
    public byte[] Argument => Packets[0][CommandPacket.ArgumentAt..^CommandPacket.TagBytes];
}

/// <summary>Signs commands with a spacecraft's key, giving each the next counter. It leaves ranges for the caller or the satellite to check.</summary>
internal sealed class CommandEncoder(ParameterSet spacecraft, long firstCounter = 1)
{
    public const long GreatestCounter = (1L << 40) - 1;

    private const int MostValues = CommandPacket.MostParts * CommandPacket.ValuesInPart;

    private readonly SipHash _signer = CommandPacket.Signer(spacecraft);

    public long NextCounter { get; set; } = firstCounter;

    /// <summary>Hundredths of a second from 2000: a counter that rises from one command to the next with nothing to remember.</summary>
    public static long CounterAt(DateTime utc) => (utc - Frame.Epoch).Ticks / (10 * TimeSpan.TicksPerMillisecond);

    /// <summary>A command with no argument.</summary>
    public SignedCommand Encode(CommandRow row) => Sign(row, [[]]);

    /// <summary>A command whose argument is one number.</summary>
    public SignedCommand Encode(CommandRow row, long number)
    {
        var argument = new byte[8];
        BinaryPrimitives.WriteInt64BigEndian(argument, number);
        return Sign(row, [argument]);
    }

    /// <summary>Sets the clock to UTC in milliseconds from 2000.</summary>
    public SignedCommand Time(long utcMilliseconds) => Encode(CommandTable.Time, utcMilliseconds);

    /// <summary>Sets one parameter, in the unit of its key.</summary>
    public SignedCommand Set(string key, params double[] values) =>
        Set([(ParameterTable.Find(key) ?? throw new InputException($"There is no parameter {key}."), values)]);

    /// <summary>Sets several parameters together, each in the unit of its key.</summary>
    public SignedCommand Set(IEnumerable<(ParameterRow Row, double[] Values)> settings)
    {
        var entries = settings.SelectMany(setting => setting.Values.Select((value, element) => Entry(setting.Row.Id, element, value))).ToList();
        if (entries.Count is 0 or > MostValues)
        {
            throw new InputException($"One upload holds 1 to {MostValues} values, and this has {entries.Count}.");
        }

        return Sign(CommandTable.Set, [.. entries.Chunk(CommandPacket.ValuesInPart).Select(part => part.SelectMany(entry => entry).ToArray())]);
    }

    /// <summary>Reads parameters back: all of them if none is named, or more than a command holds.</summary>
    public SignedCommand Get(IReadOnlyCollection<ParameterRow> rows) =>
        Sign(CommandTable.Get, [rows.Count > CommandPacket.MostArgumentBytes ? [] : [.. rows.Select(row => (byte)row.Id)]]);

    /// <summary>A command from the argument bytes of each of its packets.</summary>
    public SignedCommand Sign(CommandRow row, IReadOnlyList<byte[]> arguments)
    {
        long counter = NextCounter++;
        int name = Crc16.Of([(byte)row.Opcode, .. arguments.SelectMany(argument => argument)]) & 0x3FFF;
        return new(row, counter, [.. arguments.Select((argument, part) => Packet(row.Opcode, counter, name, part << 4 | arguments.Count, argument))]);
    }

    private static byte[] Entry(int id, int element, double value)
    {
        var entry = new byte[CommandPacket.ValueBytes];
        entry[0] = (byte)id;
        entry[1] = (byte)element;
        BinaryPrimitives.WriteDoubleBigEndian(entry.AsSpan(2), value);
        return entry;
    }

    private byte[] Packet(int opcode, long counter, int name, int partByte, byte[] argument)
    {
        int signed = CommandPacket.ArgumentAt + argument.Length;
        var packet = new byte[signed + CommandPacket.TagBytes];
        packet[0] = CommandPacket.FirstByte;
        packet[1] = CommandPacket.Apid;
        BinaryPrimitives.WriteUInt16BigEndian(packet.AsSpan(2), (ushort)(0xC000 | name));
        BinaryPrimitives.WriteUInt16BigEndian(packet.AsSpan(4), (ushort)(packet.Length - 7));
        BinaryPrimitives.WriteInt64BigEndian(packet.AsSpan(CommandPacket.CounterAt), counter << 24);
        packet[CommandPacket.OpcodeAt] = (byte)opcode;
        packet[CommandPacket.PartAt] = (byte)partByte;
        argument.CopyTo(packet, CommandPacket.ArgumentAt);
        BinaryPrimitives.WriteInt64LittleEndian(packet.AsSpan(signed), _signer.Of(packet, signed));
        return packet;
    }
}
