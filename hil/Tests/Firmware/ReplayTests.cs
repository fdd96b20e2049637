using Adcs.Firmware.Tools;
using Adcs.Flight;
using Adcs.Nano.Replay;
using Adcs.Tables.Nano;
using FlightAdcs.Benchmark.Playback;

namespace Adcs.Tests.Firmware;

[TestClass]
public class ReplayTests
{
    private static readonly Lazy<List<Recording>> AtBoardPrecision = new(() => Recorder.RecordAll(Precision.Board));

    private static Recording BDot => AtBoardPrecision.Value.Single(flight => flight.Name == "bdot");

    [TestMethod]
    public void TheFlightsReachEveryModeLawFaultAndPieceOfWork()
    {
        Assert.AreEqual("", string.Join(", ", Coverage.Gaps(AtBoardPrecision.Value)));
        CollectionAssert.IsSubsetOf(new[] { "mode Spin", "fault BusStuck", "10000 cycles" }, Coverage.Gaps([BDot]));
    }

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void TheInterpreterMakesTheDesktopsPortCalls(bool board)
    {
        var precision = board ? Precision.Board : Precision.Double;
        var builder = Installed.Builder(NanoProject.Benchmark, precision);
        var flights = board ? AtBoardPrecision.Value : Recorder.RecordAll(precision);
        var comparison = Replayer.Run(builder, flights, precision);
        Assert.AreEqual("", string.Join('\n', comparison.Differences.Concat(Coverage.Gaps(flights))));
        Assert.IsGreaterThanOrEqualTo(Coverage.LeastCycles, comparison.Cycles);
        Assert.IsGreaterThan(Coverage.LeastCycles, comparison.Duties);
        Assert.IsGreaterThan(32 * 1000, comparison.DownlinkBytes);
    }

    [TestMethod]
    public void ShortNamesChangeNothing()
    {
        var flight = AtBoardPrecision.Value.Single(flight => flight.Name == "sun-pointing");
        var comparison = Replayer.Run(Installed.Builder(NanoProject.Benchmark, Precision.Board), [flight], Precision.Board);
        Assert.AreEqual("", string.Concat(comparison.Differences));
        Assert.AreEqual(flight.Steps.Count - 1, comparison.Cycles);
    }

    [TestMethod]
    public void TheInterpreterIsCaughtFlyingWithOtherParameters()
    {
        var builder = Installed.Builder(NanoProject.Benchmark, Precision.Board);
        var other = new FlightAdcs.Parameters.ParameterSet();
        other.CopyFrom(BDot.Defaults);
        Assert.IsTrue(other.TrySet(FlightAdcs.Parameters.Parameter.MagnetometerCorrection, 0, 1.01));
        Assert.Contains("the desktop has Duty", Replayer.Run(builder, [BDot with { Defaults = other }], Precision.Board).Differences.Single());
    }

    [TestMethod]
    public void ATapePlaysBackOnTheDesktopToo()
    {
        var flight = AtBoardPrecision.Value.Single(flight => flight.Name == "operations");
        using var precision = MathPrecision.Board();
        var player = DesktopTape.PlayerOf(flight);
        var tap = new Tap(player.Hardware, player.Meter);
        (player.Hardware, player.Meter) = (tap.Hardware, tap);
        while (player.Load())
        {
            tap.Log.Length = 0;
            player.Run();
            Assert.IsTrue(player.Ports.Followed && tap.Log.Bytes.AsSpan(0, tap.Log.Length).SequenceEqual(flight.Steps[player.Step].Log), $"step {player.Step}");
        }

        Assert.AreEqual(flight.Steps.Count, player.Step + 1);
    }

    [TestMethod]
    [DataRow(nameof(PortCall.Duty), 1, true)]
    [DataRow(nameof(PortCall.Duty), 2, false)]
    [DataRow(nameof(PortCall.Direction), 1, false)]
    [DataRow(nameof(PortCall.Downlink), 1, false)]
    [DataRow(nameof(PortCall.Watchdog), 1, false)]
    public void OnlyOneStepOfDutyIsForgiven(string call, int change, bool agrees)
    {
        var logs = BDot.Steps.Select(step => step.Log.ToArray()).ToList();
        var entry = logs.SelectMany(Entry.AllIn).First(entry => entry.Call == Enum.Parse<PortCall>(call));
        System.Runtime.InteropServices.MemoryMarshal.AsMemory(entry.Data).Span[0] += (byte)change;
        Assert.HasCount(agrees ? 0 : 1, Comparison.Of([BDot], logs).Differences);
    }

    [TestMethod]
    public void AMissingCallOrCycleIsADifference()
    {
        var logs = BDot.Steps.Select(step => step.Log).ToList();
        Assert.Contains("did not get this far", Comparison.Of([BDot], logs[..^1]).Differences.Single());
        Assert.Contains("port calls", Comparison.Of([BDot], [.. logs[..^1], []]).Differences.Single());
    }
}
