using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Adcs.Ground.Geomagnetism;
using Adcs.Ground.Input;
using Adcs.Ground.Link;
using Adcs.Ground.Orbits;
using Adcs.Simulation.Figures;
using Adcs.Simulation.Files;
using Adcs.Simulation.Passive;
using Adcs.Tables;
using FlightAdcs.Parameters;

namespace Adcs.Simulation.Scenarios;

/// <summary>Lays a spacecraft file, a scenario and the command line over the defaults, in that order, and checks every key.</summary>
internal sealed class ScenarioLoader
{
    private static readonly Dictionary<string, Setting> SingleKeys = KeyTable.Single.Concat(KeyTable.Requirements.Select(row => row.Key)).ToDictionary(key => key.Key);

    private readonly ParameterSet _parameters = new();
    private readonly Origin _whole;
    private readonly Settings _settings;
    private readonly Dictionary<string, Origin> _parameterOrigins = [];
    private readonly List<(string Name, Settings Values)> _tables = [];
    private readonly SortedDictionary<string, object> _fingerprinted = new(StringComparer.Ordinal);
    private readonly List<string> _files = [];

    private ScenarioLoader(string name)
    {
        _whole = new(name, 0);
        _settings = new(_whole);
    }

    private static IEnumerable<string> KnownKeys => ParameterTable.All.Select(row => row.Key).Concat(SingleKeys.Keys);

    public static Scenario Load(string nameOrPath, string? spacecraftPath, IEnumerable<Entry> overrides)
    {
        var loader = new ScenarioLoader(nameOrPath);
        var scenario = loader.Open(nameOrPath);
        string[] replaced = [];
        if (spacecraftPath != null)
        {
            var spacecraft = loader.Open(spacecraftPath);
            new ScenarioLoader(spacecraftPath).Apply(spacecraft);
            spacecraft.Entries.RemoveAll(entry => KeyTable.StorySections.Contains(KeyTable.SectionOf(entry.Key)));
            spacecraft.Repeated.RemoveAll(table => KeyTable.StorySections.Contains(table.Name));
            loader.Apply(spacecraft);
            replaced = [.. scenario.Entries.Select(entry => entry.Key).Intersect(spacecraft.Entries.Select(entry => entry.Key)).Except([FileKeys.Format.Key])];
        }

        loader.Apply(scenario);
        foreach (var entry in overrides)
        {
            loader.Apply(entry);
        }

        var result = loader.Finish(Path.GetFileNameWithoutExtension(nameOrPath));
        if (replaced.Length > 0)
        {
            result.Warnings.Add($"{nameOrPath} has its own {string.Join(", ", replaced)}, used in place of what {spacecraftPath} gives.");
        }

        return result;
    }

    private static InputException Unknown(Entry entry, IEnumerable<string> known)
    {
        string section = KeyTable.SectionOf(entry.Key);
        return KeyTable.Repeated.Any(key => key.Key == entry.Key)
            ? entry.Origin.Refuse($"{entry.Key} belongs in a file, under a heading with double brackets: [[{section}]]")
            : entry.Origin.Refuse($"unknown key {Excerpt.Of(entry.Key)}.{Spelling.Suggest(entry.Key, known)}");
    }

    private static double[] ValuesFor(ParameterRow row, Entry entry)
    {
        bool numeric = row.Kind is ParameterKind.Real or ParameterKind.Whole;
        double[]? values = numeric ? Setting.NumbersOf(entry.Value) : entry.Value is string or bool ? row.FromWord(entry.Value.ToString()!) : null;
        string shape = !numeric ? "" : row.Count == 1 ? "a number, " : row.Count == 9 ? "three rows of three numbers, each " : $"a list of {row.Count} numbers, each ";
        return values ?? throw entry.Origin.Refuse($"{row.Key} must be {shape}{row.Allowed}{(numeric ? Setting.QuotesHint(entry.Value) : "")}");
    }

    private TomlFile Open(string nameOrPath)
    {
        if (!File.Exists(nameOrPath) && BuiltInScenarios.Text(nameOrPath) is { } text)
        {
            return TomlFile.Parse(text, nameOrPath);
        }

        if (!Path.Exists(nameOrPath) && nameOrPath.IndexOfAny(['.', '/', '\\']) < 0)
        {
            throw new InputException(
                $"'{nameOrPath}' is neither a file nor a built-in scenario.{Spelling.Suggest(nameOrPath, BuiltInScenarios.Names)} The built-in ones are {string.Join(", ", BuiltInScenarios.Names)}.");
        }

        _files.Add(nameOrPath);
        var file = TomlFile.Read(nameOrPath);
        return file.Entries.Count + file.Repeated.Count > 0 ? file : throw new InputException(nameOrPath, "the file gives no keys. `adcs init` writes one to start from");
    }

    private void Apply(TomlFile file)
    {
        // The version comes first: a later format's keys would otherwise be called misspelt.
        file.Entries.Where(entry => entry.Key == FileKeys.Format.Key).ToList().ForEach(Apply);
        file.Entries.ForEach(Apply);
        var sections = KnownKeys.Select(KeyTable.SectionOf).ToHashSet();
        foreach (var (heading, origin) in file.Headings.Where(heading => !sections.Contains(KeyTable.SectionOf(heading.Name))))
        {
            throw origin.Refuse($"unknown section {Excerpt.Of(heading)}.{Spelling.Suggest(heading, sections)}");
        }

        _tables.RemoveAll(old => file.Repeated.Any(table => table.Name == old.Name));
        file.Repeated.ForEach(Apply);
    }

    private void Apply(RepeatedTable table)
    {
        var keys = KeyTable.Repeated.Where(key => KeyTable.SectionOf(key.Key) == table.Name).ToDictionary(key => key.Key);
        if (keys.Count == 0)
        {
            var names = KeyTable.Repeated.Select(key => $"[[{KeyTable.SectionOf(key.Key)}]]").Distinct();
            throw table.Origin.Refuse($"[[{table.Name}]] is not a table that can be repeated. Those are {string.Join(", ", names)}");
        }

        var values = new Settings(table.Origin);
        foreach (var entry in table.Entries)
        {
            values.Set(keys.GetValueOrDefault(entry.Key) ?? throw Unknown(entry, keys.Keys), entry);
            _fingerprinted[$"{entry.Key} {_tables.Count}"] = entry.Value;
        }

        _tables.Add((table.Name, values));
    }

    private void Apply(Entry entry)
    {
        if (ParameterTable.Find(entry.Key) is { } row)
        {
            if (_parameters.Assign(row, ValuesFor(row, entry)) is { } refusal)
            {
                throw entry.Origin.Refuse(refusal);
            }

            _parameterOrigins[row.Key] = entry.Origin;
        }
        else
        {
            _settings.Set(SingleKeys.GetValueOrDefault(entry.Key) ?? throw Unknown(entry, KnownKeys), entry);
        }

        if (_settings.Number(FileKeys.Format) > FileKeys.CurrentFormat)
        {
            throw entry.Origin.Refuse($"this file is in format {_settings.Number(FileKeys.Format)}, from a later release. This one reads format {FileKeys.CurrentFormat}");
        }

        _fingerprinted[entry.Key] = entry.Value;
    }

    /// <summary>Reads the file that a key names, and fingerprints its contents in place of its path.</summary>
    private T ReadNamed<T>(Setting key, Func<string, T> read)
    {
        string path = _settings.Path(key);
        if (!Path.Exists(path))
        {
            throw _settings.Refuse(key, $"names {path}, which does not exist");
        }

        var result = read(path);
        using var stream = File.OpenRead(path);
        _fingerprinted[key.Key] = Convert.ToHexString(SHA256.HashData(stream));
        _files.Add(path);
        return result;
    }

    /// <summary>Tells the flight code what the file gives under simulator keys and a team would know.</summary>
    private void DeriveParameters(Scenario scenario)
    {
        string? Assign(Parameter parameter, double[] values) => _parameters.Assign(ParameterTable.Find((int)parameter)!, values);
        if (Assign(Parameter.BodyResidualDipole, (_parameters.Vector(Parameter.BodyResidualDipole) + _settings.Vector(MagnetKeys.Dipole)).ToArray()) is { } refusal)
        {
            throw _settings.Refuse(MagnetKeys.Dipole, $"is too much for the flight code: with it, {refusal}");
        }

        if (_settings.Flag(GroundKeys.RecordCoils) && _parameters.Matrix(Parameter.CoilsResponse) == default)
        {
            var microtesla = ErrorDraw.NominalCoilResponseTesla(scenario) * 1e6;
            if (Assign(Parameter.CoilsResponse, [.. microtesla.RowX.ToArray(), .. microtesla.RowY.ToArray(), .. microtesla.RowZ.ToArray()]) != null)
            {
                scenario.Warnings.Add("The coils overload the magnetometer at structure.coil_distance_m, so the coil self-test will not run.");
            }
        }
    }

    private Scenario Finish(string name)
    {
        string? id = _settings.Has(OrbitKeys.Id) ? _settings.Text(OrbitKeys.Id) : null;
        var orbit = _settings.Has(OrbitKeys.File) ? ReadNamed(OrbitKeys.File, path => OrbitFile.Read(path, id)) : null;
        var model = _settings.Has(OrbitKeys.Model) ? ReadNamed(OrbitKeys.Model, ModelFile.Read) : GeomagneticModel.BuiltIn;

        _fingerprinted["release"] = $"{typeof(Scenario).Assembly.GetName().Version}";

        // The fingerprint is published in summary.json, so the secret stays out of it.
        foreach (var row in ParameterTable.All.Where(row => row.Kind == ParameterKind.Key))
        {
            _fingerprinted.Remove(row.Key);
        }

        var scenario = new Scenario
        {
            Name = name,
            Parameters = _parameters,
            Settings = _settings,
            Tables = _tables.ToLookup(table => table.Name, table => table.Values),
            Requirements = [.. KeyTable.Requirements.Where(row => _settings.Has(row.Key)).Select(row => new Requirement(row.Figure, row.Statistic, _settings.Number(row.Key)))],
            Orbit = orbit,
            FieldModel = model,
            Fingerprint = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(JsonSerializer.Serialize(_fingerprinted))))[..16],
            InputFiles = _files,
        };
        DeriveParameters(scenario);
        scenario.Warnings.AddRange(orbit?.Warnings ?? []);
        if (id != null && orbit is null)
        {
            scenario.Warnings.Add($"The object {Excerpt.Of(id)} is not flown: an id only chooses among the sets of an --orbit file or orbit.file, and none is given.");
        }

        ScenarioRules.Check(scenario, parameter => _parameterOrigins.GetValueOrDefault(ParameterTable.Find((int)parameter)!.Key, _whole));
        return scenario;
    }
}
