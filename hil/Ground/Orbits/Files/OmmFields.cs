using Adcs.Ground.Input;
using FlightAdcs.Algorithms.Environment;

namespace Adcs.Ground.Orbits.Files;

/// <summary>The keywords of one Orbit Mean-elements Message (CCSDS 502.0), whichever syntax carried them.</summary>
internal sealed class OmmFields(string file)
{
    private readonly Dictionary<string, FieldText> _fields = [];
    private long _firstLine;

    /// <summary>Something here belongs to an element set, rather than to a header or a wrapper around sets.</summary>
    public bool HasElements => _fields.ContainsKey("MEAN_MOTION") || _fields.ContainsKey("ECCENTRICITY") || _fields.ContainsKey("EPOCH");

    public static string Keyword(string key) => key.Trim().ToUpperInvariant().Replace(' ', '_').Replace('-', '_');

    public bool Has(string key) => _fields.ContainsKey(Keyword(key));

    public void Add(string key, string value, long line)
    {
        _firstLine = _fields.Count == 0 ? line : _firstLine;
        key = Keyword(key);
        _fields[key] = new(value.Trim(), key, file, line);
    }

    public ElementRecord ToRecord() =>
        new ElementRecord(Optional("OBJECT_NAME").Text, ElementRecord.ParseNumber(Optional("NORAD_CAT_ID").Text), Optional("OBJECT_ID").Text)
        {
            Warning = Optional("BSTAR").Text.Length == 0 ? $"{file}, line {_firstLine}: there is no BSTAR, so drag is left out" : null,
        }.With(Parse);

    private OrbitElements Parse()
    {
        Expect("MEAN_ELEMENT_THEORY", "SGP4", "SGP/SGP4");
        Expect("REF_FRAME", "TEME");
        Expect("TIME_SYSTEM", "UTC");
        Expect("CENTER_NAME", "EARTH");
        ElementValues.CheckEphemerisType(Optional("EPHEMERIS_TYPE"));
        var epoch = Required("EPOCH");
        if (MissionTime.ParseIso(epoch.Text) is not { } utc || epoch.Text.Count(c => c == ':') < 2)
        {
            throw epoch.Error("not a time with seconds such as 2024-05-09T08:48:19.939. A spreadsheet may have rewritten it; use the file as downloaded");
        }

        return ElementValues.ToElements(
            utc, Required("MEAN_MOTION"), Required("ECCENTRICITY"), Required("INCLINATION"),
            Required("RA_OF_ASC_NODE"), Required("ARG_OF_PERICENTER"), Required("MEAN_ANOMALY"), Optional("BSTAR"));
    }

    private void Expect(string key, params string[] allowed)
    {
        var field = Optional(key);
        if (field.Text.Length > 0 && !allowed.Contains(field.Text, StringComparer.OrdinalIgnoreCase))
        {
            throw field.Error($"and only {allowed[0]} is supported");
        }
    }

    private FieldText Optional(string key) => _fields.GetValueOrDefault(key, new("", key, file, _firstLine));

    private FieldText Required(string key) =>
        _fields.TryGetValue(key, out var field) ? field : throw new InputException(file, _firstLine, $"the element set that starts here has no {key}");
}
