using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Xml;
using Adcs.Ground.Input;

namespace Adcs.Ground.Orbits.Files;

/// <summary>The four syntaxes in which CelesTrak and Space-Track serve Orbit Mean-elements Messages.</summary>
internal sealed partial class OmmReader(string file)
{
    private readonly List<ElementRecord> _records = [];
    private OmmFields _fields = new(file);

    public List<ElementRecord> ReadKvn(IReadOnlyList<string> lines)
    {
        for (int i = 0; i < lines.Count; i++)
        {
            if (KvnLine().Match(lines[i]) is { Success: true, Groups: var parts })
            {
                string key = parts[1].Value;
                if (_fields.Has(key))
                {
                    EndRecord();
                }

                // A number may be followed by its unit in brackets, and a name may end in brackets of its own.
                string value = parts[2].Value;
                _fields.Add(key, OmmFields.Keyword(key) == "OBJECT_NAME" ? value : value.Split('[')[0], i + 1);
            }
        }

        EndRecord();
        return _records;
    }

    public List<ElementRecord> ReadCsv(HeadedTable table)
    {
        foreach (var (line, cells) in table.Rows())
        {
            for (int column = 0; column < Math.Min(cells.Length, table.Header.Length); column++)
            {
                _fields.Add(table.Header[column], cells[column], line);
            }

            // A short row has lost its end, perhaps in the middle of a number.
            if (cells.Length < table.Header.Length && _fields.HasElements)
            {
                var cut = new InputException(file, line, $"the row has {cells.Length} cells and the header has {table.Header.Length}");
                _records.Add(_fields.ToRecord().With(() => throw cut));
                _fields = new(file);
            }

            EndRecord();
        }

        return _records;
    }

    public List<ElementRecord> ReadJson(string text)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        var reader = new Utf8JsonReader(bytes, new JsonReaderOptions { AllowTrailingCommas = true, AllowMultipleValues = true, CommentHandling = JsonCommentHandling.Skip });
        long line = 1;
        int counted = 0;
        string key = "";
        try
        {
            while (reader.Read())
            {
                line += bytes.AsSpan(counted..(int)reader.TokenStartIndex).Count((byte)'\n');
                counted = (int)reader.TokenStartIndex;
                switch (reader.TokenType)
                {
                    case JsonTokenType.PropertyName:
                        key = reader.GetString()!;
                        break;
                    case JsonTokenType.String:
                        _fields.Add(key, reader.GetString()!, line);
                        break;
                    case JsonTokenType.Number:
                        _fields.Add(key, Encoding.UTF8.GetString(reader.ValueSpan), line);
                        break;
                    case JsonTokenType.EndObject:
                        EndRecord();
                        break;
                }
            }
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw new InputException(file, (error as JsonException)?.LineNumber + 1 ?? line, $"not valid JSON: {error.Message.Split(" LineNumber")[0]}");
        }

        return _records;
    }

    public List<ElementRecord> ReadXml(string text)
    {
        // A declaration must come first, so blank lines before it are taken off and counted.
        string trimmed = text.TrimStart();
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            LineNumberOffset = text.AsSpan(0, text.Length - trimmed.Length).Count('\n'),
        };
        try
        {
            using var reader = XmlReader.Create(new StringReader(trimmed), settings);
            string key = "";
            while (reader.Read())
            {
                if (reader.NodeType == XmlNodeType.Element)
                {
                    key = reader.LocalName;
                }
                else if (reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
                {
                    _fields.Add(key, reader.Value, ((IXmlLineInfo)reader).LineNumber);
                }
                else if (reader.NodeType == XmlNodeType.EndElement && reader.LocalName is "segment" or "omm" or "item")
                {
                    EndRecord();
                }
            }
        }
        catch (XmlException error)
        {
            throw new InputException(file, Math.Max(1, error.LineNumber), $"not valid XML: {error.Message[..Math.Min(error.Message.Length, 200)]}");
        }

        EndRecord();
        return _records;
    }

    [GeneratedRegex(@"^\s*(?!COMMENT\b)([A-Za-z_0-9]+)\s*=(.*)$")]
    private static partial Regex KvnLine();

    private void EndRecord()
    {
        if (_fields.HasElements)
        {
            _records.Add(_fields.ToRecord());
        }

        _fields = new(file);
    }
}
