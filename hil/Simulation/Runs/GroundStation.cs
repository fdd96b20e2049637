using Adcs.Ground.Input;
using Adcs.Ground.Link;
using Adcs.Ground.Orbits;
using Adcs.Simulation.Files;
using Adcs.Simulation.Scenarios;

namespace Adcs.Simulation.Runs;

/// <summary>Sends signed commands up the serial line: the time and the orbit after each start-up, and the scenario's own.</summary>
internal sealed class GroundStation(Satellite satellite)
{
    private const int FirstContactMicroseconds = 2_000_000;

    private readonly CommandEncoder _encoder = new(satellite.Scenario.Parameters);
    private readonly Queue<Settings> _planned = new(satellite.Scenario.Tables["command"].OrderBy(command => command.Number(CommandKeys.At)));
    private long _greetedBoot = -1;
    private double _nextS;

    public bool IsDone => _planned.Count == 0;

    /// <summary>Refuses a scenario's bad command before anything flies.</summary>
    public static void Check(Scenario scenario)
    {
        foreach (var command in scenario.Tables["command"])
        {
            if (command.Number(CommandKeys.At) > scenario.Settings.Number(RunKeys.Duration))
            {
                scenario.Warnings.Add($"The command at {command.Number(CommandKeys.At)} s comes after run.duration_s, and is never sent.");
            }

            string text = command.Text(CommandKeys.Send);
            try
            {
                new CommandEncoder(scenario.Parameters).Parse(text, MissionTime.Origin);
            }
            catch (InputException error)
            {
                throw command.OriginOf(CommandKeys.Send).Refuse(error.Message);
            }
        }
    }

    /// <summary>Sends what is due, at most one contact a second.</summary>
    public void Tend(double nowS)
    {
        if (nowS < _nextS)
        {
            return;
        }

        _nextS = Math.Floor(nowS) + 1;
        var timeline = satellite.Timeline;
        if (_greetedBoot != timeline.BootMicroseconds && timeline.Microseconds - timeline.BootMicroseconds >= FirstContactMicroseconds)
        {
            _greetedBoot = timeline.BootMicroseconds;
            Greet(nowS);
        }
        else if (_planned.TryPeek(out var command) && command.Number(CommandKeys.At) <= nowS)
        {
            Send(_encoder.Parse(_planned.Dequeue().Text(CommandKeys.Send), MissionTime.ToDateTime(satellite.Orbit.UtcMilliseconds(nowS))));
        }
    }

    private void Greet(double nowS)
    {
        var settings = satellite.Scenario.Settings;
        if (settings.Flag(GroundKeys.SendTime))
        {
            Send(_encoder.Time(satellite.Orbit.UtcMilliseconds(nowS)));
        }

        if (settings.Flag(GroundKeys.SendOrbit) && satellite.Orbit.Elements.EpochUtcMilliseconds > 0)
        {
            Send(_encoder.Elements(satellite.Orbit.Elements));
        }
    }

    private void Send(SignedCommand command) => satellite.Board.Serial.Uplink(command.Line);
}
