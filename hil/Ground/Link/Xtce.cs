using System.Xml.Linq;
using Adcs.Tables;

namespace Adcs.Ground.Link;

/// <summary>
/// The frame table as XTCE 1.2. It keeps to what both Yamcs and OpenC3 read: integer, float and enumerated types,
/// polynomial calibrators, and containers that inherit one header and are told apart by one comparison.
/// </summary>
internal static class Xtce
{
    private const string HeaderName = "header";

    private static readonly XNamespace Space = "http://www.omg.org/spec/XTCE/20180204";
    private static readonly FieldRow Crc = FieldRow.Count("crc", 16, "CRC-16/CCITT of the 30 bytes before it.");

    public static XDocument Document(string systemName)
    {
        var parameters = FrameRow.Header.Concat(FrameTable.All.SelectMany(Entries)).ToList();
        return new(new XDeclaration("1.0", "utf-8", null), Element(
            "SpaceSystem",
            new XAttribute("name", systemName),
            new XAttribute("shortDescription", $"FlightAdcs telemetry, format version {FrameRow.Version}"),
            Element(
                "TelemetryMetaData",
                Element("ParameterTypeSet", parameters.Select(TypeOf)),
                Element("ParameterSet", parameters.Select(Parameter)),
                Element("ContainerSet", HeaderContainer(), FrameTable.All.Select(Container)))));
    }

    private static XElement Element(string name, params object?[] content) => new(Space + name, content);

    /// <summary>A frame's fields up to its end. XTCE has one set of names for all frames, so each takes its frame's as a prefix.</summary>
    private static IEnumerable<FieldRow> Entries(FrameRow frame)
    {
        var spare = Enumerable.Range(0, frame.SpareBits).Chunk(32).Select((bits, index) => FieldRow.Count($"spare_{index + 1}", bits.Length, "Zero."));
        return frame.Fields.Concat(spare).Append(Crc).Select(field => field with { Name = $"{frame.Name}_{field.Name}" });
    }

    private static XElement TypeOf(FieldRow field)
    {
        var name = new XAttribute("name", field.Name + "_type");
        var units = Element("UnitSet", field.Unit.Symbol == "" ? null : Element("Unit", field.Unit.Symbol.Replace("²", "^2")));
        var encoding = Element("IntegerDataEncoding", new XAttribute("sizeInBits", field.Bits), new XAttribute("encoding", field.IsSigned ? "twosComplement" : "unsigned"));
        var wide = new XAttribute("sizeInBits", 64);
        switch (field.Kind)
        {
            case FieldKind.Flag or FieldKind.Choice:
                var labels = field.Kind == FieldKind.Flag ? new Dictionary<int, string> { [0] = "false", [1] = "true" } : field.Choices;
                var list = labels.Select(label => Element("Enumeration", new XAttribute("value", label.Key), new XAttribute("label", label.Value)));
                return Element("EnumeratedParameterType", name, units, encoding, Element("EnumerationList", list));
            case FieldKind.Count or FieldKind.SignedCount:
                return Element("IntegerParameterType", name, field.Bits > 32 ? wide : null, new XAttribute("signed", field.IsSigned), units, encoding);
            case FieldKind.Float:
                return Element("FloatParameterType", name, wide, units, Element("FloatDataEncoding", new XAttribute(wide), new XAttribute("encoding", "IEEE754_1985")));
            default:
                // The code that means "no value" lies just outside the valid range.
                double limit = (field.Greatest + 0.5) * field.Step;
                encoding.Add(Element("DefaultCalibrator", Element("PolynomialCalibrator", Term(0, 0), Term(field.Step, 1))));
                var range = Element("ValidRange", new XAttribute("minInclusive", field.IsSigned ? -limit : 0), new XAttribute("maxInclusive", limit));
                return Element("FloatParameterType", name, wide, units, encoding, range);
        }
    }

    private static XElement Term(double coefficient, int exponent) => Element("Term", new XAttribute("coefficient", coefficient), new XAttribute("exponent", exponent));

    private static XElement Parameter(FieldRow field) =>
        Element("Parameter", new XAttribute("name", field.Name), new XAttribute("parameterTypeRef", field.Name + "_type"), new XAttribute("shortDescription", field.Meaning));

    private static XElement EntryList(IEnumerable<FieldRow> fields) =>
        Element("EntryList", fields.Select(field => Element("ParameterRefEntry", new XAttribute("parameterRef", field.Name))));

    private static XElement HeaderContainer() =>
        Element("SequenceContainer", new XAttribute("name", HeaderName), new XAttribute("abstract", true), EntryList(FrameRow.Header));

    private static XElement Container(FrameRow frame)
    {
        var comparison = Element("Comparison", new XAttribute("parameterRef", "apid"), new XAttribute("value", frame.Apid));
        return Element(
            "SequenceContainer",
            new XAttribute("name", frame.Name),
            new XAttribute("shortDescription", frame.Meaning),
            EntryList(Entries(frame)),
            Element("BaseContainer", new XAttribute("containerRef", HeaderName), Element("RestrictionCriteria", Element("ComparisonList", comparison))));
    }
}
