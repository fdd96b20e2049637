using System.Globalization;
using Adcs.Flight;
using Adcs.Ground.Input;
using Adcs.Simulation;
using Adcs.Simulation.Scenarios;
using FlightAdcs;
using FlightAdcs.Bench;

namespace Adcs.VirtualBoard;

/// <summary>
/// Stands in for a flashed board: the bench or the flight application in this process, with simulated sensors and
/// coils lying still, behind a pseudo-terminal whose name it prints. docs/bench.md shows its use.
/// </summary>
internal static class Program
{
    private const string Usage = "Arguments: bench|flight SPACECRAFT [KEY=VALUE ...] [pull=BYTES[,SECONDS]]. It runs on Linux only.";

    private static int Main(string[] args)
    {
        try
        {
            if (args is not ["bench" or "flight", string spacecraft, .. var rest] || !OperatingSystem.IsLinux())
            {
                throw new InputException(Usage);
            }

            var pulls = rest.Where(word => word.StartsWith("pull=", StringComparison.Ordinal)).ToList();
            var scenario = Scenario.Load(spacecraft, ["initial.rate_deg_s=0", .. rest.Except(pulls)]);
            var terminal = new PseudoTerminal();
            foreach (double[] pull in pulls.Select(word => Array.ConvertAll(word["pull=".Length..].Split(','), number => double.Parse(number, CultureInfo.InvariantCulture))))
            {
                (terminal.PullAfterBytes, terminal.PullForS) = ((long)pull[0], pull.Length > 1 ? pull[1] : null);
            }

            Console.WriteLine(terminal.Path);
            Run(scenario, terminal, bench: args[0] == "bench");
            return 0;
        }
        catch (Exception error) when (error is InputException or FormatException or IOException)
        {
            Console.Error.WriteLine(error.Message);
            return 2;
        }
    }

    private static void Run(Scenario scenario, PseudoTerminal terminal, bool bench)
    {
        using var precision = MathPrecision.Board();
        var satellite = new Satellite(scenario, seed: 1);
        var (board, ports) = (satellite.Board, satellite.Board.Hardware);
        var hardware = new Hardware(ports.Bus, ports.Panels, ports.CoilPwm, ports.CoilDirection, ports.Watchdog, terminal, new WallClock(satellite.Timeline), ports.Store, board);
        while (true)
        {
            Action runCycle = bench ? new BenchApplication(hardware, scenario.Parameters).RunCycle : new FlightApplication(hardware, scenario.Parameters, board.Processor).RunCycle;
            while (!board.RebootRequested)
            {
                runCycle();
            }

            board.Restart();
        }
    }
}
