using System.Xml;
using System.Xml.Linq;
using System.Xml.Schema;
using Adcs.Ground.Link;
using Adcs.Tables;
using Adcs.Tests.Support;

namespace Adcs.Tests.Link;

/// <summary>The frames and their definitions, as other people's schemas and programs read them.</summary>
[TestClass]
public class StandardsTests
{
    [TestMethod]
    public void TheExportIsValidXtce()
    {
        var schemas = new XmlSchemaSet { XmlResolver = null };
        foreach (string name in new[] { "xml.xsd", "SpaceSystem.xsd" })
        {
            using var reader = XmlReader.Create(Repository.Reference("schemas/" + name), new() { DtdProcessing = DtdProcessing.Ignore });
            schemas.Add(null, reader);
        }

        var document = XDocument.Parse(CliResult.Run("xtce").Out);
        document.Validate(schemas, (_, problem) => Assert.Fail(problem.Message));

        document.Descendants().First(element => element.Name.LocalName == "IntegerDataEncoding").SetAttributeValue("encoding", "other");
        Assert.Throws<XmlSchemaValidationException>(() => document.Validate(schemas, null));
    }

    /// <summary>Reads the fixture with nothing but the XML, as a mission control system would.</summary>
    [TestMethod]
    public void TheExportAloneDecodesEveryFrame()
    {
        var named = XDocument.Parse(CliResult.Run("xtce").Out).Descendants().Where(element => element.Attribute("name") != null).ToDictionary(element => (string)element.Attribute("name"));
        static IEnumerable<XElement> All(XElement parent, string name) => parent.Descendants().Where(element => element.Name.LocalName == name);
        foreach (var frame in VersionOneTests.Frames())
        {
            var container = named[frame.Type.Name];
            string bits = string.Concat(frame.ToArray().Select(value => $"{value:b8}"));
            var values = new Dictionary<string, double>();
            foreach (string name in All(named["header"], "ParameterRefEntry").Concat(All(container, "ParameterRefEntry")).Select(entry => (string)entry.Attribute("parameterRef")))
            {
                var type = named[(string)named[name].Attribute("parameterTypeRef")];
                var encoding = type.Elements().Single(element => element.Name.LocalName.EndsWith("DataEncoding", StringComparison.Ordinal));
                int size = (int)encoding.Attribute("sizeInBits");
                long code = Convert.ToInt64(bits[..size].PadLeft(64, (string)encoding.Attribute("encoding") == "twosComplement" ? bits[0] : '0'), 2);
                bits = bits[size..];
                double value = encoding.Name.LocalName == "FloatDataEncoding" ? BitConverter.Int64BitsToDouble(code) : code * ((double?)All(type, "Term").LastOrDefault()?.Attribute("coefficient") ?? 1);
                values[name] = All(type, "ValidRange").Any(range => value < (double)range.Attribute("minInclusive") || value > (double)range.Attribute("maxInclusive")) ? double.NaN : value;
            }

            Assert.AreEqual("", bits);
            Assert.AreEqual((double)All(container, "Comparison").Single().Attribute("value"), values["apid"]);
            Assert.AreEqual((frame.Milliseconds, frame.IsPlayback ? 1 : 0, frame.ClockSet ? 1 : 0), (values["time_ms"], values["playback"], values["clock_set"]));
            Assert.IsTrue(frame.Type.Fields.All(field => frame[field].Equals(values[$"{frame.Type.Name}_{field.Name}"])), frame.Type.Name);
        }
    }

    [TestMethod]
    public void WiresharkReadsThePrimaryHeaders()
    {
        var frames = VersionOneTests.Frames();
        byte[] command = new Spacecraft().Sign("ping").Packets[0];
        using var scratch = new Scratch();
        using (var capture = new BinaryWriter(File.Create(scratch.PathOf("frames.pcap"))))
        {
            // A pcap file of the first user link type, which the option below gives to the CCSDS dissector.
            Array.ForEach(new uint[] { 0xA1B2C3D4, 0x00040002, 0, 0, 65535, 147 }, capture.Write);
            foreach (byte[] packet in frames.Select(frame => frame.ToArray()).Append(command))
            {
                Array.ForEach([0, 0, packet.Length, packet.Length], capture.Write);
                capture.Write(packet);
            }
        }

        string[] fields = ["version", "type", "secheader", "apid", "seqflag", "seqnum", "length"];
        string[] rows = OutsideProgram.Run(
            "tshark",
            ["-n", "-r", scratch.PathOf("frames.pcap"), "-o", "uat:user_dlts:\"User 0 (DLT=147)\",\"ccsds\",\"0\",\"\",\"0\",\"\"", "-T", "fields", "-E", "separator=,",
                .. fields.SelectMany(field => new[] { "-e", "ccsds." + field })]).Replace("True", "1").Replace("False", "0").Split('\n', StringSplitOptions.RemoveEmptyEntries);
        CollectionAssert.AreEqual(frames.Select(frame => $"0,0,1,{frame.Type.Apid},3,{frame.Sequence},25").ToArray(), rows[..^1]);
        Assert.AreEqual($"0,1,0,32,3,{Crc16.Of([(byte)CommandTable.Ping.Opcode]) & 0x3FFF},14", rows[^1]);
    }
}
