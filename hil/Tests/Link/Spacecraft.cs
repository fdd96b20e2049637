using Adcs.Ground.Link;
using Adcs.Tables;
using FlightAdcs.Parameters;
using FlightAdcs.Tests.Link;

namespace Adcs.Tests.Link;

/// <summary>The flight code's link, with the ground's encoder and decoder at its other end.</summary>
internal sealed class Spacecraft : LinkRig
{
    public const string Key = "f00102030405060708090a0b0c0d0e0f";

    private readonly TelemetryDecoder _decoder;

    /// <param name="settings">Built-in values that differ from the table's.</param>
    public Spacecraft(params (string Key, double Value)[] settings)
        : base(WithKey(settings))
    {
        _decoder = new(Frames.Add);
        Ground = new(Defaults);
    }

    public CommandEncoder Ground { get; }

    public List<Frame> Frames { get; } = [];

    /// <summary>Every byte sent.</summary>
    public List<byte> Downlink { get; } = [];

    /// <summary>Sees each write to the store before it happens.</summary>
    public Action<int, byte[]> BeforeWrite { get; set; }

    /// <summary>Every parameter's values, in one list.</summary>
    public double[] Values => [.. ParameterTable.All.SelectMany(Link.Parameters.ValuesOf)];

    public IEnumerable<string> Events => Of(FrameTable.Event).Where(frame => !frame.IsPlayback).Select(frame => frame.Name("event"));

    public IEnumerable<Frame> Of(FrameRow type) => Frames.Where(frame => frame.Type == type);

    public double Value(string key, int element = 0) => Link.Parameters.ValuesOf(ParameterTable.Find(key))[element];

    public SignedCommand Sign(string words) => Ground.Parse(words, default);

    /// <summary>Uplinks bytes, lets a few seconds pass, and gives the result of each answer.</summary>
    public string Send(byte[] line, int cycles = 150)
    {
        int before = Frames.Count;
        Uplink(line);
        Run(cycles);
        return string.Join(' ', Frames.Skip(before).Where(frame => frame.Type == FrameTable.Answer).Select(frame => frame.Name("result")));
    }

    public string Send(SignedCommand command) => Send(command.Line);

    public string Send(string words) => Send(Sign(words));

    public override void Write(byte[] buffer, int offset, int count)
    {
        Downlink.AddRange(buffer.AsSpan(offset, count));
        _decoder.Push(buffer.AsSpan(offset, count));
    }

    public override bool Write(int slot, byte[] data)
    {
        BeforeWrite?.Invoke(slot, data);
        return base.Write(slot, data);
    }

    private static ParameterSet WithKey((string Key, double Value)[] settings)
    {
        var set = new ParameterSet();
        var row = ParameterTable.Find("link.key");
        Assert.IsNull(set.Assign(row, row.FromWord(Key)));
        Array.ForEach(settings, setting => Assert.IsNull(set.Assign(ParameterTable.Find(setting.Key), [setting.Value])));
        return set;
    }
}
