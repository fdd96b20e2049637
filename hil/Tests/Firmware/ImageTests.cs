using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using Adcs.Firmware;
using Adcs.Firmware.Building;
using Adcs.Firmware.Checking;
using Adcs.Firmware.Images;
using Adcs.Firmware.Tools;
using Adcs.Ground.Link;
using Adcs.Nano;
using Adcs.Simulation.Scenarios;
using Adcs.Tables;
using Adcs.Tables.Nano;
using Adcs.Tests.Support;
using FlightAdcs.Parameters;
using Mono.Cecil;

namespace Adcs.Tests.Firmware;

[TestClass]
public class ImageTests
{
    private const string Key = "link.key = \"000102030405060708090a0bfcfdfeff\"";

    [TestMethod]
    [DataRow("esp32", "nanoff --target ESP32_REV3 --serialport PORT --deploy --image out/a.bin --address 0x1E0000")]
    [DataRow("esp32-s3", "nanoff --target ESP32_S3_QUAD --serialport PORT --deploy --image out/a.bin --address 0x1B0000")]
    [DataRow("stm32", "nanoff --target ST_NUCLEO144_F746ZG --deploy --image out/a.bin --address 0x080C0000 --reset")]
    public void EachBoardIsFlashedAtItsOwnAddress(string board, string command) => Assert.AreEqual(command, Board.Named(board).DeployCommand("out/a.bin"));

    [TestMethod]
    public void AnImageBeyondTheRegionIsRefused() => Assert.ThrowsExactly<FirmwareException>(() => Board.Named("stm32").Fit(new byte[256 * 1024 + 1]));

    [TestMethod]
    public void TheCommandWritesAWholeImageFromTheSourcesThatItCarries()
    {
        Installed.Builder(NanoProject.Esp32);
        using var scratch = new Scratch();
        var result = CliResult.Run("image", scratch.Write("my sat.toml", $"format = 1\n{Key}\n"), "--board", "esp32", "--out", scratch.PathOf("o ut"), "--json");
        Assert.AreEqual(0, result.Status, result.Error);
        string file = (string)result.Json["file"];
        Assert.MatchesRegex("--image ['\"].*o ut.esp32-flight.bin['\"] --address 0x1E0000$", (string)result.Json["deploy_command"]);

        // The firmware walks the region like this: a marker, then the next assembly at the end of this one, rounded up to four bytes.
        byte[] image = File.ReadAllBytes(file);
        int assemblies = 0;
        int at = 0;
        for (; at < image.Length; at += (BinaryPrimitives.ReadInt32LittleEndian(image.AsSpan(at + 100)) + 3) & ~3, assemblies++)
        {
            Assert.AreEqual("NFMRK1", Encoding.ASCII.GetString(image, at, 6));
        }

        Assert.AreEqual(image.Length, at);
        Assert.AreEqual(NanoProject.Esp32.AllPackages().Count() + NanoProject.Esp32.AllNeeds().Count() + 1, assemblies);
    }

    [TestMethod]
    public void TheToolCarriesEveryFlightSource()
    {
        using var carried = new CarriedSources();
        foreach (var project in NanoProject.All.Where(project => project != NanoProject.Tests))
        {
            CollectionAssert.AreEqual(project.Sources(Repository.Root).Select(File.ReadAllText).ToList(), project.Sources(carried.Root).Select(File.ReadAllText).ToList(), project.Name);
        }
    }

    [TestMethod]
    [DataRow("esp32")]
    [DataRow("stm32")]
    public void OnlyABenchImageHoldsSensorInjection(string name)
    {
        var board = Board.Named(name);
        var builder = Installed.Builder(board.Project);
        using var bench = ModuleDefinition.ReadModule(builder.Build(NanoProject.Bench).File);
        string[] types = [.. bench.Types.Where(type => type.IsPublic).Select(type => type.Name), "FlightAdcs.Bench"];
        Assert.IsGreaterThan(1, types.Length);
        string Text(bool isBench) => Encoding.Latin1.GetString(BoardImage.Build(builder, board, Spacecraft(Key), isBench).Image());
        string benchImage = Text(true);
        string flightImage = Text(false);
        Assert.IsTrue(types.All(benchImage.Contains));
        Assert.IsFalse(types.Any(flightImage.Contains));
    }

    [TestMethod]
    public void EveryReferenceInAnImageWithShortNamesResolves()
    {
        var board = Board.Named("esp32");
        var program = BoardImage.Build(Installed.Builder(board.Project), board, new ParameterSet(), bench: true);
        using var resolver = new ReferenceResolver(program.References);
        foreach (string file in program.References.Append(program.File).Where(file => Path.GetFileName(file).StartsWith("FlightAdcs", StringComparison.Ordinal)))
        {
            using var module = ModuleDefinition.ReadModule(file, new ReaderParameters { AssemblyResolver = resolver });
            Assert.IsNotEmpty(module.GetMemberReferences());
            Assert.AreEqual("", string.Join(", ", module.GetMemberReferences().Where(member => member.Resolve() is null)), file);
        }
    }

    [TestMethod]
    public void TheDefaultKeyIsRefusedByTheCommand()
    {
        using var scratch = new Scratch();
        var result = CliResult.Run("image", "estcube1", "--board", "esp32", "--out", scratch.Folder);
        Assert.AreEqual(2, result.Status);
        Assert.Contains("link.key is the default", result.Error);
        Assert.AreEqual(2, CliResult.Run("image", "estcube1", "--source-only", "--out", scratch.Folder).Status);
        Assert.IsEmpty(Directory.GetFiles(scratch.Folder));
    }

    [TestMethod]
    public void TheDefaultKeyIsRefusedByTheCompilerToo()
    {
        var board = Board.Named("stm32");
        var builder = Installed.Builder(board.Project);
        Assert.Contains("default command key", Assert.ThrowsExactly<FirmwareException>(() => BoardImage.Build(builder, board, new ParameterSet(), bench: false)).Message);
        Assert.Contains("its own command key", Assert.ThrowsExactly<FirmwareException>(() => builder.Build(board.Project, Additions.None)).Message);
    }

    [TestMethod]
    public void TheSpacecraftFileBecomesTheDefaultsToTheLastBit()
    {
        var project = NanoProject.Bench with { Kind = NanoProjectKind.Application };
        var builder = Installed.Builder(project, Precision.Board);
        var parameters = Spacecraft($"{Key}\nmagnetometer.offset_nT = [-1234.5678901234567, 1e-7, 3]\nmagnetometer.chip = \"hmc5883l\"\npanels.fitted = false\nelements.bstar = 1e-20");
        var values = ParameterTable.All.SelectMany(row => parameters.ValuesOf(row).Select((value, element) => (row.Id, element, value))).ToList();
        string main = $$"""
            using System;
            class P
            {
                static void Print(FlightAdcs.Parameters.ParameterSet set, int id, int element) =>
                    Console.WriteLine("=" + Convert.ToBase64String(BitConverter.GetBytes(set.GetInFileUnit((FlightAdcs.Parameters.Parameter)id, element))));
                static void Main()
                {
                    var set = FlightAdcs.Boards.Spacecraft.Defaults();
                    {{string.Concat(values.Select(entry => $"Print(set, {entry.Id}, {entry.element});"))}}
                    Console.WriteLine("end");
                }
            }
            """;
        string[] sources = [Repository.PathOf("FlightAdcs/Boards/Shared/Spacecraft.cs"), builder.Write("S.cs", SpacecraftSource.Of(parameters)), builder.Write("P.cs", main)];
        string[] lines = Emulator.RunToEnd(builder.Emulator(Precision.Board), builder.Build(project, sources, new Additions([], "-define:SPACECRAFT")));
        CollectionAssert.AreEqual(
            values.Select(entry => entry.value).ToList(),
            lines.Where(line => line[0] == '=').Select(line => BitConverter.ToDouble(Convert.FromBase64String(line[1..]))).ToList());
    }

    [TestMethod]
    public void WithoutAToolchainItSaysWhatToInstall()
    {
        using var scratch = new Scratch();
        string advice = new Toolchain(scratch.Folder).Lacks(NanoProject.Esp32);
        Assert.Contains("nuget install nanoFramework.Hardware.Esp32 -Version 1.6.40", advice);
        Assert.Contains("MetadataProcessor.CLI", advice);
        Assert.Contains("NANO_TOOLCHAIN", advice);
    }

    [TestMethod]
    public void ALibraryPackageHoldsItsAssemblyAndNamesItsNeeds()
    {
        using var scratch = new Scratch();
        using var package = ZipFile.OpenRead(LibraryPackages.Pack(Installed.Builder(NanoProject.Algorithms), NanoProject.Algorithms, "Mathematics.", scratch.Folder));
        Assert.IsGreaterThan(10000, package.GetEntry("lib/FlightAdcs.Algorithms.pe").Length);
        Assert.IsNotNull(package.GetEntry("lib/FlightAdcs.Algorithms.dll"));
        using var manifest = new StreamReader(package.GetEntry("FlightAdcs.Algorithms.nuspec").Open());
        Assert.Contains("<dependency id=\"nanoFramework.System.Math\" version=\"1.5.116\" />", manifest.ReadToEnd());
    }

    private static ParameterSet Spacecraft(string keys)
    {
        using var scratch = new Scratch();
        return Scenario.Load(scratch.Write("sat.toml", $"format = 1\n{keys}\n")).Parameters;
    }
}
