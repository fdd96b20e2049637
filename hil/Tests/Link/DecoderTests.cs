using System.Text;
using Adcs.Ground.Link;
using Adcs.Tables;
using Adcs.Tests.Support;

namespace Adcs.Tests.Link;

[TestClass]
public class DecoderTests
{
    /// <summary>Frames with random contents, so that many hold bytes that KISS escapes.</summary>
    private static readonly List<byte[]> Packets = MakePackets();

    private static byte[] Kiss => [.. Packets.SelectMany(packet => KissFraming.Wrap(packet))];

    private static byte[] Bare => [.. Packets.SelectMany(packet => packet)];

    [TestMethod]
    [DataRow("kiss")]
    [DataRow("bare")]
    [DataRow("shared delimiters")]
    [DataRow("one line")]
    [DataRow("lines")]
    [DataRow("spaced")]
    [DataRow("colons")]
    [DataRow("c array")]
    [DataRow("stamped")]
    [DataRow("stamped and spaced")]
    [DataRow("csv")]
    [DataRow("stamp last")]
    [DataRow("utf-16")]
    [DataRow("xxd")]
    [DataRow("hexdump")]
    public void EveryFormGivesTheSameFramesHoweverItIsCutUp(string form)
    {
        byte[] bytes = Write(form);
        foreach (int piece in new[] { 1, 7, 1 << 20 })
        {
            var (frames, decoder) = Decode(bytes, piece);
            CollectionAssert.AreEqual(Bare, frames.SelectMany(frame => frame).ToArray());
            Assert.AreEqual((0, 0), (decoder.Rejected, decoder.Gaps));
        }
    }

    [TestMethod]
    [DataRow(true)]
    [DataRow(false)]
    public void DamageCostsOnlyTheFramesItTouches(bool kiss)
    {
        var random = new Random(3);
        for (int trial = 0; trial < 20; trial++)
        {
            var stream = new List<byte>();
            var whole = new List<byte[]>();
            foreach (var (index, packet) in Packets.Index())
            {
                List<byte> bytes = [.. packet];
                int at = random.Next(1, 28);
                switch (index % 10 == 5 ? random.Next(3) : -1)
                {
                    case 0:
                        bytes[at] ^= (byte)random.Next(1, 256);
                        break;
                    case 1:
                        bytes.RemoveRange(at, 2);
                        break;
                    case 2:
                        bytes.Insert(at, (byte)random.Next(256));
                        break;
                    default:
                        whole.Add(packet);
                        break;
                }

                stream.AddRange(kiss ? KissFraming.Wrap([.. bytes]) : bytes);
            }

            var (frames, decoder) = Decode([.. stream], 100);
            CollectionAssert.AreEqual(whole.SelectMany(frame => frame).ToList(), frames.SelectMany(frame => frame).ToList());
            Assert.AreEqual(Packets.Count - whole.Count, decoder.Rejected);
        }
    }

    [TestMethod]
    public void LostFramesAreGapsAndACutEndIsAReject()
    {
        var sensors = Packets.Where(packet => packet[1] == FrameTable.Sensors.Apid).ToList();
        var (_, decoder) = Decode([.. sensors.Take(10).Concat(sensors.Skip(13).Take(5)).Concat(sensors.Skip(19)).SelectMany(packet => KissFraming.Wrap(packet)).SkipLast(9)], 64);
        Assert.AreEqual((2, 4, 1), (decoder.Gaps, decoder.Missing, decoder.Rejected));
    }

    [TestMethod]
    public void ARestartOrAWrapOfTheCountIsNoGap()
    {
        var craft = new Spacecraft(("link.sensors_period_s", 0.1));
        craft.Run(20_000);
        Assert.IsGreaterThan(1 << 14, craft.Of(FrameTable.Sensors).Count());
        craft.Reset();
        craft.Run(100);
        var (_, decoder) = Decode([.. craft.Downlink], 4096);
        Assert.AreEqual((0, 2), (decoder.Gaps, decoder.Boots));
    }

    [TestMethod]
    public void ALostDigitCostsOneFrameOfAnEndlessLine()
    {
        var (frames, decoder) = Decode(Encoding.ASCII.GetBytes(Convert.ToHexString(Kiss).Remove(1000, 1)), 512);
        Assert.AreEqual((Packets.Count - 1, 1), (frames.Count, decoder.Rejected));
    }

    [TestMethod]
    public void ABoardsBootMessagesDoNotMakeABinaryStreamText()
    {
        var (frames, decoder) = Decode([.. Enumerable.Repeat("rst:0x1 (POWERON_RESET),boot:0x13\r\n"u8.ToArray(), 200).SelectMany(line => line), .. Kiss], 64);
        Assert.AreEqual((Packets.Count, 1), (frames.Count, decoder.Rejected));
    }

    [TestMethod]
    public void NoMutationCrashesTheCommand()
    {
        var random = new Random(4);
        using var scratch = new Scratch();
        string[] forms = ["kiss", "bare", "spaced", "xxd", "stamped", "one line"];
        for (int trial = 0; trial < 60; trial++)
        {
            byte[] bytes = Write(forms[trial % forms.Length])[..random.Next(1, 4000)];
            for (int i = random.Next(200); i > 0; i--)
            {
                bytes[random.Next(bytes.Length)] = random.Next(2) == 0 ? (byte)random.Next(256) : bytes[random.Next(bytes.Length)];
            }

            var result = CliResult.Run(new MemoryStream(bytes), "decode", "-", "--out", scratch.Folder);
            Assert.IsTrue(result.Status == 0 || result.Error.Contains("no telemetry frame"), result.Error);
        }
    }

    [TestMethod]
    public void SoundFramesWithAnyContentsDecode()
    {
        var random = new Random(6);
        using var scratch = new Scratch();
        byte[] bytes = [.. Enumerable.Range(0, 5000).SelectMany(_ => Seal([0x08, (byte)random.Next(16, 25), 0xC1, 0, 0, 25, (byte)random.Next(32, 64), .. random.GetItems<byte>([0, 1, 5, 33, 127, 128, 255], 25)]))];
        Assert.AreEqual(5000, (int)CliResult.Run("decode", scratch.Write("any.bin", bytes), "--out", scratch.Folder, "--json").Json["frames"]);
    }

    [TestMethod]
    public void FramesOfALaterFormatAreNamedAndNotMisread()
    {
        byte[] later = [.. Packets[0]];
        later[6] += 32;
        using var scratch = new Scratch();
        var result = CliResult.Run(new MemoryStream([.. Seal(later), .. Packets[1]]), "decode", "-", "--out", scratch.Folder, "--json");
        Assert.AreEqual((1, 1), ((int)result.Json["frames"], (int)result.Json["rejected"]));
        Assert.Contains("later format", result.Error);
    }

    [TestMethod]
    public void BadInputIsRefusedAndLeavesEarlierResults()
    {
        using var scratch = new Scratch();
        string earlier = scratch.Write("status.csv", "earlier");
        foreach (string path in new[] { scratch.Write("empty.bin", ""), scratch.Write("notes.txt", "no frames here"), scratch.PathOf("absent"), scratch.Folder, earlier })
        {
            var result = CliResult.Run("decode", path, "--out", scratch.Folder);
            Assert.AreEqual(2, result.Status);
            Assert.Contains(path, result.Error);
        }

        Assert.AreEqual("earlier", File.ReadAllText(earlier));
    }

    private static byte[] Seal(byte[] packet)
    {
        ushort crc = Crc16.Of(packet.AsSpan(0, 30));
        return [.. packet[..30], (byte)(crc >> 8), (byte)crc];
    }

    private static List<byte[]> MakePackets()
    {
        var craft = new Spacecraft(("link.sensors_period_s", 0.1));
        var random = new Random(1);
        craft.State.Sample.FieldValid = true;
        for (int cycle = 0; cycle < 1200; cycle++)
        {
            craft.ReadField(1e-4 * random.NextDouble(), -1e-4 * random.NextDouble(), 1e-4 * random.NextDouble());
            craft.State.Sample.FieldMicroseconds = craft.Now;
            craft.Run(1);
        }

        return [.. craft.Frames.Select(frame => frame.ToArray())];
    }

    private static (List<byte[]> Frames, TelemetryDecoder Decoder) Decode(byte[] bytes, int piece)
    {
        var frames = new List<byte[]>();
        var decoder = new TelemetryDecoder(frame => frames.Add(frame.ToArray()));
        for (int at = 0; at < bytes.Length; at += piece)
        {
            decoder.Push(bytes.AsSpan(at, Math.Min(piece, bytes.Length - at)));
        }

        decoder.Finish();
        return (frames, decoder);
    }

    private static byte[] Write(string form)
    {
        static string Join(string separator, byte[] bytes, int group = 1) => string.Join(separator, bytes.Chunk(group).Select(Convert.ToHexStringLower));
        static string Lines(Func<byte[], string> line) => string.Join("\r\n", Packets.Select(line));
        static string Dump(Func<int, byte[], string, string> line) =>
            string.Concat(Kiss.Chunk(16).Select((row, index) => line(16 * index, row, string.Concat(row.Select(value => value is > 31 and < 127 ? (char)value : '.'))) + "\n"));
        return form switch
        {
            "kiss" => Kiss,
            "bare" => Bare,
            "shared delimiters" => [.. Packets.SelectMany(packet => KissFraming.Wrap(packet)[..^1]), 0xC0],
            "utf-16" => [0xFF, 0xFE, .. Encoding.Unicode.GetBytes("Pass 12 over Tartu\n" + Lines(Convert.ToHexString))],
            _ => Encoding.ASCII.GetBytes(form switch
            {
                "one line" => Convert.ToHexString(Kiss),
                "lines" => "# 00 11 a comment\n" + Lines(Convert.ToHexString),
                "spaced" => Join(" ", Kiss),
                "colons" => Lines(packet => Join(":", packet)),
                "c array" => Lines(packet => "0x" + Join(", 0x", packet) + ","),
                "stamped" => Lines(packet => "2026-03-01 12:00:05|" + Convert.ToHexString(packet)),
                "stamped and spaced" => Lines(packet => "[2026-03-01T12:00:05.250+02:00] " + Join(" ", packet)),
                "csv" => "time,rssi,frame\n" + Lines(packet => $"1772366405.25,-97,\"{Convert.ToHexString(packet)}\""),
                "stamp last" => Lines(packet => $"7,#N/A,{Convert.ToHexString(packet)},2026-03-01 12:00:05"),
                "xxd" => Dump((offset, row, text) => $"{offset:x8}: {Join(" ", row, 2),-39}  {text}"),
                _ => Dump((offset, row, text) => $"{offset:x8}  {Join(" ", row),-48}  |{text}|") + $"{Kiss.Length:x8}\n",
            }),
        };
    }
}
