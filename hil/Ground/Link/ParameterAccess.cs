using Adcs.Tables;
using FlightAdcs.Parameters;

namespace Adcs.Ground.Link;

/// <summary>Reads and writes a flight parameter set by table row, in the units of the spacecraft file.</summary>
internal static class ParameterAccess
{
    public static double[] ValuesOf(this ParameterSet set, ParameterRow row) =>
        [.. Enumerable.Range(0, row.Count).Select(element => set.GetInFileUnit((Parameter)row.Id, element))];

    /// <summary>Why a parameter cannot take these values, or null if it can.</summary>
    public static string? Refusal(this ParameterRow row, IReadOnlyList<double> values) =>
        values.Count != row.Count ? $"{row.Key} takes {row.Count} {(row.Count == 1 ? "value" : "values")}, not {values.Count}"
        : values.All(row.Allows) ? null
        : $"{row.Key} must be {row.Allowed}";

    /// <summary>Sets all of a parameter's values and gives null, or sets none and gives the cause.</summary>
    public static string? Assign(this ParameterSet set, ParameterRow row, IReadOnlyList<double> values)
    {
        string? refusal = row.Refusal(values);
        for (int element = 0; refusal == null && element < row.Count; element++)
        {
            set.TrySet((Parameter)row.Id, element, values[element]);
        }

        return refusal;
    }

    /// <summary>The parameter that is in range and yet impossible, with the cause; null if the flight code would take the set.</summary>
    public static (ParameterRow Row, string Cause)? Impossibility(this ParameterSet set)
    {
        var parameter = set.FindImpossible();
        string cause = parameter switch
        {
            Parameter.BodyInertia => "is the inertia of no rigid body: it must be symmetric, with positive principal moments of which none exceeds the sum of the other two",
            Parameter.MagnetometerMounting => "must have rows of unit length at right angles",
            Parameter.MagnetometerCorrection => "is singular",
            Parameter.PanelsFullSun => "must be above panels.dark_counts on every face",
            Parameter.SpinDirectionInertial => "has no direction",
            Parameter.ElementsMeanMotion => "must be between 6.4 and 17.04: deep-space orbits are not propagated on board",
            Parameter.ElementsEccentricity => "puts the perigee below the ground",
            _ => "is impossible",
        };
        return ParameterTable.Find((int)parameter) is { } row ? (row, $"{row.Key} {cause}") : null;
    }
}
