using Adcs.Ground.Input;
using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Adcs.Simulation.Files;

/// <summary>Where a value was given: a line of a file, or, with line 0, an option on the command line.</summary>
internal readonly record struct Origin(string File, int Line)
{
    public InputException Refuse(string cause) => Line > 0 ? new(File, Line, cause) : new(File, cause);
}

/// <param name="Key">With its section in front: <c>orbit.altitude_km</c>.</param>
/// <param name="Value">A double, bool or string (dates too), or an array of such values.</param>
internal sealed record Entry(string Key, object Value, Origin Origin);

/// <summary>One of several <c>[[name]]</c> tables. Its keys start with that name.</summary>
internal sealed record RepeatedTable(string Name, Origin Origin, List<Entry> Entries);

/// <summary>A TOML document as flat keys that remember their lines.</summary>
internal sealed class TomlFile
{
    private TomlFile(string name) => Name = name;

    public string Name { get; }

    public List<Entry> Entries { get; } = [];

    public List<RepeatedTable> Repeated { get; } = [];

    /// <summary>The <c>[name]</c> headings, so that a misspelt one is noticed even when it is empty.</summary>
    public List<(string Name, Origin Origin)> Headings { get; } = [];

    public static TomlFile Read(string path) => Parse(TextFile.ReadAll(path, InputFile.Megabyte), path);

    public static TomlFile Parse(string text, string name)
    {
        var file = new TomlFile(name);

        // Text pasted from a web page or a word processor brings no-break spaces.
        var document = Syntax(text.Replace('\u00A0', ' '), name);
        file.Add(document.KeyValues, "", file.Entries);
        foreach (var table in document.Tables)
        {
            string heading = KeyText(table.Name!);
            var entries = file.Entries;
            if (table is TableArraySyntax)
            {
                file.Repeated.Add(new(heading, file.OriginOf(table.Name!), entries = []));
            }
            else
            {
                file.Headings.Add((heading, file.OriginOf(table.Name!)));
            }

            file.Add(table.Items, heading + ".", entries);
        }

        return file;
    }

    /// <summary>Reads <c>KEY=VALUE</c> as typed in a shell, where words need no quotes and lists no brackets.</summary>
    public static Entry ParseAssignment(string assignment)
    {
        var origin = new Origin($"--set {assignment}", 0);
        if (assignment.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } key, { Length: > 0 } value])
        {
            throw origin.Refuse("write KEY=VALUE, for example spin.rate_deg_s=100");
        }

        try
        {
            var items = (object[])Parse($"value = [{value}]", origin.File).Entries[0].Value;
            return new(key, items.Length == 1 ? items[0] : items, origin);
        }
        catch (InputException)
        {
            return new(key, value, origin);
        }
    }

    private static DocumentSyntax Syntax(string text, string name)
    {
        DocumentSyntax document;
        try
        {
            document = SyntaxParser.Parse(text, name, validate: true);
        }
        catch (TomlException error)
        {
            // The parser throws, with no line, only where brackets nest beyond its limit.
            int deepest = text.Split('\n').Index().MaxBy(line => line.Item.Count(letter => letter is '[' or '{')).Index;
            throw new InputException(name, error.Line ?? deepest + 1, $"this is not valid TOML: {error.Message.Split(". ")[0]}.");
        }

        if (document.Diagnostics.FirstOrDefault(message => message.Kind == DiagnosticMessageKind.Error) is { } first)
        {
            int line = first.Span.Start.Line;
            string hint = TypingHint(text.Split('\n').ElementAtOrDefault(line) ?? "");
            throw new InputException(name, line + 1, $"this is not valid TOML: {first.Message.ReplaceLineEndings(" ").TrimEnd('.', ' ')}.{hint}");
        }

        return document;
    }

    private static string TypingHint(string line)
    {
        string code = line.Split('#')[0];
        return code.IndexOfAny(['“', '”', '‘', '’']) >= 0 ? " Use straight quotes."
            : code.Contains('−') ? " Use a plain hyphen as the minus sign."
            : code.Contains('\\') ? " Put a Windows path in single quotes."
            : code.Contains(',') && !code.Contains('[') ? " Use a decimal point, and put a list in square brackets."
            : "";
    }

    private static string KeyText(KeySyntax key) => string.Join('.', key.DotKeys.Select(part => part.Key).Prepend(key.Key).Select(PartText));

    private static string? PartText(BareKeyOrStringValueSyntax? part) => part is BareKeySyntax bare ? bare.Key?.Text : (part as StringValueSyntax)?.Value;

    private Origin OriginOf(SyntaxNode node) => new(Name, node.Span.Start.Line + 1);

    private void Add(IEnumerable<KeyValueSyntax> pairs, string prefix, List<Entry> entries)
    {
        foreach (var pair in pairs)
        {
            string key = prefix + KeyText(pair.Key!);
            if (pair.Value is InlineTableSyntax inline)
            {
                Add(inline.Items.Select(item => item.KeyValue!), key + ".", entries);
            }
            else
            {
                entries.Add(new(key, ValueOf(pair.Value, OriginOf(pair.Key!), key), OriginOf(pair.Key!)));
            }
        }
    }

    private static object ValueOf(ValueSyntax? value, Origin origin, string key) => value switch
    {
        IntegerValueSyntax integer => (double)integer.Value,
        FloatValueSyntax real => real.Value,
        BooleanValueSyntax flag => flag.Value,
        StringValueSyntax text => text.Value ?? "",
        DateTimeValueSyntax date => date.Token?.Text ?? "",
        ArraySyntax array => array.Items.Select(item => ValueOf(item.Value, origin, key)).ToArray(),
        _ => throw origin.Refuse($"{key} has a table inside a list. Write each table under its own [[{key}]] heading"),
    };
}
