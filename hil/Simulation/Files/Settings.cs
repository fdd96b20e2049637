using System.Collections.Concurrent;
using Adcs.Ground.Input;
using Adcs.Ground.Maths;

namespace Adcs.Simulation.Files;

/// <summary>Checked values of simulator keys, with the defaults behind them. Once filled, threads may share it.</summary>
/// <param name="whole">Takes the blame for a key that was not given.</param>
internal sealed class Settings(Origin whole)
{
    private static readonly ConcurrentDictionary<string, object> Defaults = new();

    private readonly Dictionary<string, (object Value, Origin Origin)> _given = [];

    public void Set(Setting setting, Entry entry) => _given[setting.Key] = (setting.Check(entry), entry.Origin);

    public bool Has(Setting setting) => _given.ContainsKey(setting.Key);

    public Origin OriginOf(Setting setting) => _given.TryGetValue(setting.Key, out var given) ? given.Origin : whole;

    /// <summary>An error at the line that gave a key. The cause follows the key's name.</summary>
    public InputException Refuse(Setting setting, string cause) => OriginOf(setting).Refuse($"{setting.Key} {cause}");

    public double[] Numbers(Setting setting) => (double[])Value(setting);

    public double Number(Setting setting) => Numbers(setting)[0];

    public Vector3d Vector(Setting setting) => new(Numbers(setting)[0], Numbers(setting)[1], Numbers(setting)[2]);

    /// <summary>A unit vector; refuses one of no length.</summary>
    public Vector3d Direction(Setting setting) => Vector(setting).Norm() > 1e-9 ? Vector(setting).Unit() : throw Refuse(setting, "has no direction");

    /// <summary>This run's value of a span. It always takes one number from the generator.</summary>
    public double Draw(Setting setting, SeededRandom random) => random.Uniform(Numbers(setting)[0], Numbers(setting)[^1]);

    public bool Flag(Setting setting) => (bool)Value(setting);

    public string Text(Setting setting) => (string)Value(setting);

    public DateTime Date(Setting setting) => (DateTime)Value(setting);

    /// <summary>A file's name, taken from the folder of the file that gave it.</summary>
    public string Path(Setting setting)
    {
        var origin = OriginOf(setting);
        return origin.Line > 0 ? System.IO.Path.Combine(System.IO.Path.GetDirectoryName(origin.File) ?? "", Text(setting)) : Text(setting);
    }

    private object Value(Setting setting) =>
        _given.TryGetValue(setting.Key, out var given) ? given.Value
        : setting.Default is null ? throw Refuse(setting, "is missing")
        : Defaults.GetOrAdd(setting.Key, key => setting.Check(TomlFile.ParseAssignment($"{key}={setting.Default}")));
}
