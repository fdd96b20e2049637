using Adcs.Firmware.Images;
using Adcs.Firmware.Tools;
using Adcs.Nano.Replay;
using Adcs.Nano.Timing;
using Adcs.Tables.Nano;

namespace Adcs.Tests.Firmware;

/// <summary>The budgets that do not depend on a clock. The benchmark has the others.</summary>
[TestClass]
public class BudgetTests
{
    private static readonly Lazy<List<Recording>> Flights = new(BenchmarkFlights.Record);

    [TestMethod]
    public void SteadyCyclesAllocateNothingOnTheInterpreter() =>
        Holds(Budgets.OfAllocation(Installed.Builder(NanoProject.Benchmark, Precision.Board), Flights.Value));

    [TestMethod]
    public void TheHeapFits() => Holds(Budgets.OfHeap(Flights.Value));

    [TestMethod]
    public void TheModelOfTheHeapMatchesTheInterpreter()
    {
        var flight = Flights.Value[0];
        double measured = MemoryUse.Measure(Installed.Builder(NanoProject.Benchmark, Precision.Board), [flight]).Single().KeptBytes;
        Assert.AreEqual(measured, MemoryUse.Model(flight, HeapModel.EmulatorCellBytes).Application, 0.01 * measured);
    }

    [TestMethod]
    [DataRow("esp32")]
    [DataRow("stm32")]
    public void TheImageFits(string name)
    {
        var board = Board.Named(name);
        Holds(Budgets.OfImage(Installed.Builder(board.Project), board));
    }

    [TestMethod]
    public void TheBenchmarkFitsTheSmallestBoardAndMeasuresACycle()
    {
        var builder = Installed.Builder(NanoProject.Benchmark, Precision.Board);
        var board = Board.Named("stm32");
        var (image, flights) = BenchmarkImage.Build(builder, board, Flights.Value[..2]);
        Assert.IsLessThanOrEqualTo(board.RoomBytes, image.Length);
        var costs = CycleTimer.Measure(builder, flights[..1], repeats: 1);
        Assert.IsGreaterThan(0, costs[BenchmarkFlights.BDot].Mean);
        Assert.IsTrue(costs.Work.ContainsKey(FlightAdcs.Cycle.Work.BDot));
    }

    private static void Holds(Budget budget) => Assert.IsTrue(budget.Met, budget.ToString());
}
