using System.IO.Compression;
using System.Text;
using Adcs.Ground.Input;
using Adcs.Ground.Logs;
using Adcs.Ground.Maths;
using Adcs.Tests.Support;

namespace Adcs.Tests.Analysis;

[TestClass]
public sealed class TableTests
{
    /// <summary>2023-12-13T15:19:30.25Z.</summary>
    private const double FirstS = 1_702_480_770.25 - 946_684_800;

    private static readonly Vector3d First = new(1234.5, -20.25, 3);

    [TestMethod]
    [DataRow("time,mag_x,mag_y,mag_z\n1702480770.25,1234.5,-20.25,3\n1702480771.25,1,2,3", null)]
    [DataRow("sep=;\nZeit;Bx [µT];By [µT];Bz [µT]\n13.12.2023 15:19:30,25;1.234,5;−20,25;3\n13.12.2023 15:19:31,25;1;2;3", "uT")]
    [DataRow("Pass 12, 2023\nby the ground station\n\nUTC\tMag X\tMag Y\tMag Z\n\tnT\tnT\tnT\n2023-12-13 15:19:30.25\t1 234.5\t-20.25\t3\n2023-12-13 15:19:31.25\t1\t2\t3", "nT")]
    [DataRow("note,\"t, ms\",mx_mG,my_mG,mz_mG\n\"a, \"\"b\"\"\nc\",1702480770250,\"1,234.5\",-20.25,3\n,1702480771250,1,2,3", "mG")]
    [DataRow("# a comment\n# date time Hx (G) Hy (G) Hz (G)\n2023/12/13 15:19:30.25  1234.5 -20.25 3\n2023/12/13 15:19:31.25 1 2 3", "G")]
    [DataRow("epoch Bx By Bz\n2023-12-13 15:19:30.25 1234.5 -20.25 3\n2023-12-13 15:19:31.25 1 2 3", null)]
    [DataRow("when|magZ|magY|magX\n12/13/2023 3:19:30.25 PM|3|-20.25|1234.5\n12/13/2023 3:19:31.25 PM|3|2|1", null)]
    [DataRow("received,stamp,mag[0],mag[1],mag[2]\n1702490000,2023-12-13T16:19:30.25+01:00,1234.5,-20.25,3\n1702490000,2023-12-13T15:19:31.25Z,1,2,3", null)]
    [DataRow("date,x,y,z\n45273.638544560185,1.2345e3,-20.25,+3\n45273.638556134259,1,2,3", null)]
    [DataRow("MJD,x,y,z\n60291.638544560185,1234.5,-20.25,3\n60291.638556134259,1,2,3", null)]
    [DataRow("UTCG,B1,B2,B3\n13 Dec 2023 15:19:30.250,1234.5,-20.25,3\n13 Dec 2023 15:19:31.250,1,2,3", null)]
    [DataRow("time,x,y,z\n2023-347T15:19:30.25,1234.5,-20.25,3\n20231213T151931.25Z,1,2,3", null)]
    [DataRow("time,Bx（nT）,By（nT）,Bz（nT）\n1702480770.25,１２３４.５,20.25-,3\n\0\0\0\01702480771.25,1,2,3", "nT")]
    [DataRow("1702480770250000000,1234.5,-20.25,3\n1702480771250000000,1,2,3", null)]
    [DataRow("t,pos_x_km,pos_y_km,pos_z_km,igrf_bx,igrf_by,igrf_bz,b_x,b_y,b_z\n1702480771.25,7,7,7,8,8,8,1,2,3\n1702480770.25,7,7,7,8,8,8,1234.5,-20.25,3", null)]
    [DataRow("t,x,y,z\ns,-,-,-\n1702480770.25,1234.5,-20.25,3\n1702480771.25,1,2,3", null)]
    [DataRow("t,x [-],y [-],z (n/a)\n1702480770.25,1234.5,-20.25,3\n1702480771.25,1,2,3", null)]
    public void TablesAsPeopleSaveThemReadAlike(string text, string unit)
    {
        var log = Read(text);
        Assert.AreEqual(TimeKind.Utc, log.Times);
        Assert.AreEqual(unit, log.Unit?.Name);
        Assert.HasCount(2, log.Readings);
        Assert.AreEqual(FirstS, log.Readings[0].TimeS, 1e-4);
        Assert.AreEqual(1, log.SpanS, 1e-4);
        Assert.AreEqual(First, log.Readings[0].Field);
        Assert.IsEmpty(log.Warnings);
    }

    [TestMethod]
    public void AWorkbookIsReadFromTheSheetThatHoldsTheReadings()
    {
        using var scratch = new Scratch();
        static string Text(string text) => $"<c t=\"inlineStr\"><is><t>{text}</t></is></c>";
        string Row(double days, string rest) => $"<row><c s=\"1\"><v>{days:R}</v></c>{rest}</row>";
        string data = $"<row>{Text("Telemetry")}</row><row>{Text("Time")}{Text("Bx (nT)")}{Text("By (nT)")}{Text("Bz (nT)")}</row>"
            + Row(45273.638544560185, $"<c><v>1234.5</v></c>{Text("-20,25")}<c><v>3</v></c>") + Row(45273.638556134259, "<c><v>1.234</v></c><c><v>2</v></c><c><v>3</v></c>");
        var log = LogFile.Read(scratch.Write("log.dat", Workbook($"<row>{Text("Read me")}</row>", data)), new LogOptions());
        Assert.AreEqual(FirstS, log.Readings[0].TimeS, 1e-3);
        Assert.AreEqual(First, log.Readings[0].Field);
        Assert.AreEqual(new Vector3d(1.234, 2, 3), log.Readings[1].Field);
        Assert.AreEqual(FieldUnit.Nano, log.Unit);
    }

    [TestMethod]
    public void OptionsOverrideWhatIsDetected()
    {
        var options = new LogOptions { TimeColumn = "obc", FieldColumns = ",5,a", Unit = FieldUnit.Find("gauss"), StartS = 1000, ShiftS = 5, FromS = 1 };
        var log = Read("time,obc,a,mag_x_nT,mag_y_nT,mag_z_nT\n1702480770,10,1,2,3,4\n1702480771,12,5,6,7,8", options);
        Assert.AreEqual(new Reading(1017, new Vector3d(0, 7, 5)), log.Readings.Single());
        Assert.AreEqual((0, "G", TimeKind.Utc), (log.MissingAxis, log.Unit.Name, log.Times));
    }

    [TestMethod]
    public void TheDateOrderIsAskedForOnlyWhenItMatters()
    {
        const string Doubtful = "time,x,y,z\n01/02/2024 10:00:00,1,2,3\n01/02/2024 10:00:01,1,2,4\n";
        Assert.Contains("line 2: the date order of \"01/02/2024 10:00:00\" is ambiguous", Assert.ThrowsExactly<InputException>(() => Read(Doubtful)).Message);
        Assert.AreEqual(2, SensorLog.UtcOf(Read(Doubtful, new LogOptions { DayFirst = true }).Readings[0].TimeS).Month);
        Assert.AreEqual(1, SensorLog.UtcOf(Read(Doubtful + "01/13/2024 10:00:00,1,2,5").Readings[0].TimeS).Month);
    }

    [TestMethod]
    public void EmptyAndUnreadableCellsAreLeftOutAndReported()
    {
        var log = Read("t,x,y,z\n0,1,2,3\n1,,2,3\n2,NaN,2,3\n3,1x,2,3\nt,x,y,z\n4,1e31,2,3\n5,4,5,6\nTotal,5,6,7");
        Assert.AreEqual("0 5", string.Join(" ", log.Readings.Select(reading => reading.TimeS)));
        Assert.Contains("in 3 of 7 rows; the first is on line 5, where \"1x\"", log.Warnings[0]);
        Assert.EndsWith("empty time or reading: 2.", log.Warnings[1]);
    }

    [TestMethod]
    public void ClockTimesRunOnPastMidnight() => Assert.AreEqual(2.5, Read("time,x,y,z\n23:59:59,1,2,3\n00:00:01.5,1,2,4").SpanS);

    [TestMethod]
    [DataRow("", "empty")]
    [DataRow("time,x,y,z", "line 1: no row")]
    [DataRow("t,a,b,c,d\n1,2,3,4,5", "line 1: cannot tell which columns")]
    [DataRow("t,a,b,c\n1,2,3,4", "--mag X,Y,Z")]
    [DataRow("t,mag1_x,mag1_y,mag1_z,mag2_x,mag2_y,mag2_z\n1,2,3,4,5,6,7", "could be \"mag1_x\", \"mag1_y\", \"mag1_z\" or \"mag2_x\"")]
    [DataRow("t,bx (nT),by (uT),bz (nT)\n1,2,3,4", "different units")]
    [DataRow("t,x,y,z\n1,2,3,4\n2,\"3,4,5\n3,4,5,6", "line 3: a quotation mark")]
    [DataRow("t,x,y,z\n1,2,3,4\n2,a,4,5\n3,b,5,6\n4,c,5,6\n5,d,5,6", "line 3: \"a\" in the column \"x\" is not a usable number")]
    [DataRow("PK\u0003\u0004 and no more", "not a readable xlsx")]
    [DataRow("\0\u0001\u0002\0\0\0\u0003", "neither a table nor a recording")]
    public void ABadTableIsRefusedWithItsCause(string text, string cause) => Assert.Contains(cause, Assert.ThrowsExactly<InputException>(() => Read(text)).Message);

    [TestMethod]
    public void ADamagedTableIsReadOrRefusedButNeverCrashes()
    {
        const string Sound = "Title\ntime;\"mag x\" [nT];mag y;mag z\n2023-347T15:19:30;1,5;2;3\n13.12.2023 15:19:31;4;5;6\n2023-12-13T15:19:32Z;7;8;9\n";
        const string Marks = ";,.\"\n\t :-/0199eT#(";
        var dice = new Random(5);
        int read = 0;
        for (int trial = 0; trial < 600; trial++)
        {
            var text = new StringBuilder(Sound);
            for (int edit = dice.Next(1, 6); edit > 0; edit--)
            {
                int at = dice.Next(text.Length - 3);
                text.Remove(at, dice.Next(3)).Insert(at, Marks[dice.Next(Marks.Length)]);
            }

            try
            {
                var readings = Read(text.ToString()).Readings;
                Assert.IsTrue(readings.Zip(readings.Skip(1)).All(pair => pair.First.TimeS < pair.Second.TimeS), text.ToString());
                read++;
            }
            catch (InputException error)
            {
                Assert.Contains("log.csv", error.Message);
            }
        }

        Assert.IsInRange(120, 560, read);
    }

    private static SensorLog Read(string text, LogOptions options = null)
    {
        using var scratch = new Scratch();
        return LogFile.Read(scratch.Write("log.csv", text), options ?? new LogOptions());
    }

    private static byte[] Workbook(params string[] sheets)
    {
        const string Main = "xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"";
        const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            void Add(string name, string xml)
            {
                using var entry = zip.CreateEntry(name).Open();
                entry.Write(Encoding.UTF8.GetBytes(xml));
            }

            string Each(Func<int, string> part) => string.Concat(Enumerable.Range(1, sheets.Length).Select(part));
            Add("xl/workbook.xml", $"<workbook {Main} xmlns:r=\"{Relations}\"><sheets>{Each(n => $"<sheet name=\"S{n}\" sheetId=\"{n}\" r:id=\"r{n}\"/>")}</sheets></workbook>");
            Add("xl/_rels/workbook.xml.rels", "<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">"
                + Each(n => $"<Relationship Id=\"r{n}\" Type=\"{Relations}/worksheet\" Target=\"worksheets/sheet{n}.xml\"/>")
                + $"<Relationship Id=\"s\" Type=\"{Relations}/styles\" Target=\"styles.xml\"/></Relationships>");
            Add("xl/styles.xml", $"<styleSheet {Main}><cellXfs><xf numFmtId=\"0\"/><xf numFmtId=\"22\"/></cellXfs></styleSheet>");
            foreach (var (index, rows) in sheets.Index())
            {
                Add($"xl/worksheets/sheet{index + 1}.xml", $"<worksheet {Main}><sheetData>{rows}</sheetData></worksheet>");
            }
        }

        return bytes.ToArray();
    }
}
