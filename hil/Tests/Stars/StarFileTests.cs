using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using Adcs.Evidence.Studies;
using Adcs.Ground.Input;
using Adcs.Ground.Maths;
using Adcs.Ground.Stars;
using Adcs.Tests.Support;

namespace Adcs.Tests.Stars;

[TestClass]
public sealed class StarFileTests
{
    private static readonly Pointing Truth = new(double.DegreesToRadians(250), double.DegreesToRadians(-35), double.DegreesToRadians(40));
    private static readonly EarthInView Earth = new(900, double.DegreesToRadians(72), 1);
    private static readonly float[] Pixels = InventedSky.Renderer.Render(Truth, new Random(3), Earth);

    [TestMethod]
    public void EveryImageFormHoldsTheSamePicture()
    {
        using var scratch = new Scratch();
        byte[] wide = [.. Pixels.SelectMany(level => new byte[] { 0, (byte)level })];
        byte[][] forms =
        [
            InventedSky.Renderer.ToPgm(Pixels),
            [.. "P5\r\n# made on Windows\r\n340 240\r\n4095\r\n"u8, .. wide],
            Encoding.ASCII.GetBytes($"P2 340 240 63\n{string.Join(' ', Pixels)}"),
            Png(8, 0, [.. Pixels.Select(level => (byte)(4 * level))]),
            Png(16, 0, wide),
            Png(8, 2, [.. Pixels.SelectMany(level => Enumerable.Repeat((byte)level, 3))]),
        ];
        foreach (var (index, bytes) in forms.Index())
        {
            var image = ImageFile.Read(scratch.Write("image", bytes));
            float quantum = image.Quantum();
            CollectionAssert.AreEqual(Pixels, Array.ConvertAll(image.Pixels, level => level / quantum), $"form {index}");
        }
    }

    [TestMethod]
    public void DamagedImagesAreRefused()
    {
        using var scratch = new Scratch();
        byte[] png = Png(8, 0, new byte[340 * 240]);
        (byte[] Bytes, string Message)[] cases =
        [
            ([], "not a PNG or PGM"),
            (png[..^20], "cut short"),
            ([.. png[..60], (byte)~png[60], .. png[61..]], "damaged"),
            (Png(8, 0, new byte[340 * 10]), "damaged"),
            ("P5 340 240 255\nabc"u8.ToArray(), "3 of 81600 pixels"),
            ("P5 99999999999 99999999999 255\n"u8.ToArray(), "25 million pixels"),
            ("P2\n40 40\n63\n1 2 -3"u8.ToArray(), "line 4: a grey level"),
            ("P2\n40 40\n63\n1 64"u8.ToArray(), "pixel (1, 0) is 64"),
        ];
        foreach (var (bytes, message) in cases)
        {
            Assert.Contains(message, Assert.ThrowsExactly<InputException>(() => ImageFile.Read(scratch.Write("image", bytes))).Message);
        }
    }

    [TestMethod]
    public void CataloguesInOtherUnitsAndLayoutsGiveTheSameStars()
    {
        using var scratch = new Scratch();
        static string Sexagesimal(double value) => $"{(value < 0 ? "-" : "+")}{(int)Math.Abs(value):00} {(int)(Math.Abs(value) % 1 * 60):00} {Math.Abs(value) * 60 % 1 * 60:0.000}";
        string[] forms =
        [
            InventedSky.Catalog(),
            InventedSky.Catalog("Title\nVmag;RA (deg);Dec (deg);HR", (id, ra, dec, magnitude) => $"{magnitude};{ra};{dec};{id}".Replace('.', ',')),
            InventedSky.Catalog("id,ra,dec,mag\n0,0,0,-26.7", (id, ra, dec, magnitude) => $"{id},{ra / 15},{dec},{magnitude}"),
            InventedSky.Catalog("#VizieR\nHR\tRAJ2000\tDEJ2000\tVmag\n\t\"h:m:s\"\t\"d:m:s\"\tmag\n--\t--\t--\t--\n92\t\t\t", (id, ra, dec, magnitude) =>
                $"{id}\t{Sexagesimal(ra / 15)}\t{Sexagesimal(dec)}\t{magnitude}"),
        ];
        foreach (string form in forms)
        {
            var stars = CatalogFile.Read(scratch.Write("stars", form));
            Assert.HasCount(InventedSky.Renderer.Stars.Count, stars);
            foreach (var star in stars)
            {
                var (ra, dec, _) = InventedSky.Renderer.Stars[int.Parse(star.Id, System.Globalization.CultureInfo.InvariantCulture) - 1];
                Assert.IsLessThan(1e-6, star.DirectionJ2000.AngleRad(StarStudy.Direction(ra, dec)));
            }
        }

        Assert.Contains("line 2: dec_deg is \"95\"", Assert.ThrowsExactly<InputException>(() => CatalogFile.Read(scratch.Write("stars", "ra_deg,dec_deg,vmag\n1,95,3"))).Message);
    }

    [TestMethod]
    public void TheCommandGivesAttitudeAndNadirInBodyAxesAndLogsThem()
    {
        using var scratch = new Scratch();
        string[] command = ["stars", scratch.Write("sky.pgm", InventedSky.Renderer.ToPgm(Pixels)), "--catalog", scratch.Write("stars.csv", InventedSky.Catalog()), "--json"];
        var result = CliResult.Run([.. command, "--mount", "0.5,0.5,0.5,0.5", "--alt-km", "900", "--time", "2026-01-01T00:00:00", "--csv", scratch.PathOf("log.csv")]);
        Assert.AreEqual(0, result.Status, result.Error);
        Assert.AreEqual(250, (double)result.Json["boresight_ra_deg"], 0.05);
        Assert.AreEqual(-35, (double)result.Json["boresight_dec_deg"], 0.05);
        Assert.AreEqual(40, (double)result.Json["roll_deg"], 0.1);

        // This mounting lays the camera's X, Y and Z along the body's Y, Z and X.
        double[] row = FieldStudy.Numbers(File.ReadAllLines(scratch.PathOf("log.csv"))[1].Split(',')[1..]);
        var nadir = StarStudy.Nadir(Earth);
        Assert.IsLessThan(0.001, (new Rotation(row[0], row[1], row[2], row[3]) * StarStudy.Direction(Truth.RaRad, Truth.DecRad)).AngleRad(Vector3d.UnitX));
        Assert.IsLessThan(0.005, new Vector3d(row[4], row[5], row[6]).AngleRad(new(nadir.Z, nadir.X, nadir.Y)));
        Assert.AreEqual(Math.Abs(row[0]), (double)result.Json["quaternion"][0], 1e-6);

        Assert.AreEqual(2, CliResult.Run([.. command, "--time", "2026-01-01", "--csv", command[3]]).Status);
        Assert.AreEqual(InventedSky.Catalog(), File.ReadAllText(command[3]));
        Assert.Contains("more than any lens", CliResult.Run([.. command, "--deg-per-pixel", "0.8", "--distortion", "-100"]).Error);
        var mirrored = CliResult.Run([.. command, "--mirror"]);
        Assert.AreEqual(1, mirrored.Status);
        Assert.IsNull(mirrored.Json["quaternion"]);
    }

    private static byte[] Png(byte depth, byte colourType, byte[] samples)
    {
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Fastest))
        {
            zlib.Write([.. samples.Chunk(340 * depth / 8 * (colourType + 1)).SelectMany(row => row.Prepend((byte)0))]);
        }

        static byte[] BigEndian(uint value) => BitConverter.GetBytes(BinaryPrimitives.ReverseEndianness(value));
        static uint Crc(byte[] bytes) => ~bytes.Aggregate(~0u, (crc, next) => Enumerable.Range(0, 8).Aggregate(crc ^ next, (c, _) => c >> 1 ^ (c & 1) * 0xEDB88320));
        static byte[] Chunk(byte[] body) => [.. BigEndian((uint)body.Length - 4), .. body, .. BigEndian(Crc(body))];
        return
        [
            0x89, .. "PNG\r\n\x1A\n"u8, .. Chunk([.. "IHDR"u8, .. BigEndian(340), .. BigEndian(240), depth, colourType, 0, 0, 0]),
            .. Chunk([.. "IDAT"u8, .. packed.ToArray()]), .. Chunk([.. "IEND"u8]),
        ];
    }
}
