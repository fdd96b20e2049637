using Adcs.Ground.Maths;
using Adcs.Simulation.Devices;
using Adcs.Simulation.Faults;
using Adcs.Simulation.Physics;
using Adcs.Simulation.Scenarios;
using Adcs.Simulation.Space;
using FlightAdcs.Parameters;

namespace Adcs.Simulation;

/// <summary>
/// The plant: one true satellite in its orbit, with the errors that a seed draws. It holds no flight code.
/// Drive it through <see cref="Board"/>, or directly through <see cref="Timeline"/>, <see cref="Coils"/> and the sensors.
/// </summary>
internal sealed class Satellite
{
    public Satellite(Scenario scenario, long seed)
    {
        var settings = scenario.Settings;
        var draw = new ErrorDraw(scenario, seed);
        Scenario = scenario;
        Seed = seed;
        Orbit = new(scenario, new(seed, "orbit"));
        Space = new(Orbit.At);
        Light = new(Space, draw.Albedo());
        Timeline = new(draw.CrystalError());

        var properties = draw.Body();
        Body = new(properties, Space, Start(properties, new(seed, "start")));
        Coils = new(Timeline, draw.Coils(), Body.ChangeDipole);
        Magnetometer = new(Body, Space, Coils, draw.Magnetometer(), new(seed, "magnetometer noise"));
        Panels = new(Timeline, Body, Light, draw.Panels(), new(seed, "panel noise"));

        II2cDevice chip = scenario.Parameters.GetInt(Parameter.MagnetometerChip) == 0
            ? new Mmc5983maChip(Magnetometer, draw.BridgeOffsetTesla())
            : new Hmc5883lChip(Magnetometer);
        Board = new(Timeline, new(Timeline, new(seed, "timing"), settings.Number(ErrorKeys.LoopUnit)), chip, Panels, Coils);
        Board.Watchdog.TimeoutS = settings.Number(WatchdogKeys.Timeout);
        Faults = new(this);
    }

    public Scenario Scenario { get; }

    public long Seed { get; }

    public TrueOrbit Orbit { get; }

    public Surroundings Space { get; }

    public Light Light { get; }

    public Timeline Timeline { get; }

    public RigidBody Body { get; }

    public Coils Coils { get; }

    public Magnetometer Magnetometer { get; }

    public Panels Panels { get; }

    public Board Board { get; }

    public FaultInjector Faults { get; }

    private BodyState Start(BodyProperties body, SeededRandom random)
    {
        var settings = Scenario.Settings;
        var attitude = random.Attitude();
        var axis = random.Direction();
        var rate = (settings.Has(InitialKeys.Axis) ? settings.Direction(InitialKeys.Axis) : axis) * double.DegreesToRadians(settings.Draw(InitialKeys.Rate, random));
        if (settings.Text(InitialKeys.Attitude) == "trapped" && body.FixedDipoleAm2 != Vector3d.Zero)
        {
            // Turn the field onto the dipole, and let the body follow the field as the orbit turns it.
            var along = Space.FieldTesla(0).Unit();
            var seen = attitude * along;
            attitude = Rotation.FromVector(seen.Cross(body.FixedDipoleAm2).Unit() * seen.AngleRad(body.FixedDipoleAm2)) * attitude;
            rate += attitude * along.Cross(Space.FieldTesla(1).Unit());
        }

        return new(attitude, rate);
    }
}
