using System.Globalization;
using Adcs.Ground.Maths;
using Adcs.Simulation.Scenarios;
using FlightAdcs.Algorithms.Control;
using FlightAdcs.Algorithms.Geometry;
using FlightAdcs.Parameters;

namespace Adcs.Simulation.Faults;

/// <summary>A spin that needs no torque, for a flight that starts at its target.</summary>
internal sealed record SteadySpin(double DegPerSec, Vector3d AxisBody)
{
    /// <summary>The lines of a scenario file that command this spin and start in it.</summary>
    public string[] Keys => [.. KeysIn("spin"), .. KeysIn("initial")];

    /// <summary>About the stable axis that the flight code would choose for the spacecraft's <c>spin.axis</c>.</summary>
    public static SteadySpin Of(ParameterSet spacecraft, double degPerSec)
    {
        double Element(int index) => spacecraft.Get(Parameter.BodyInertia, index);

        var inertia = new Inertia();
        inertia.TrySet(Element(0), Element(4), Element(8), Element(1), Element(2), Element(5));
        var commanded = spacecraft.Vector(Parameter.SpinAxis);
        var axis = new SpinAxis();
        axis.Set(inertia, new(commanded.X, commanded.Y, commanded.Z));
        axis.Update(rateSquared: 1, authorityAm2: 0);
        return new(Math.Abs(degPerSec), Vector3d.From(axis.Body) * (degPerSec < 0 ? -1 : 1));
    }

    private static string Text(double number) => number.ToString("0.#########", CultureInfo.InvariantCulture);

    private string[] KeysIn(string section) => [$"{section}.rate_deg_s = {Text(DegPerSec)}", $"{section}.axis = [{string.Join(", ", AxisBody.ToArray().Select(Text))}]"];
}
