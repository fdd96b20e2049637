using Adcs.Ground.Maths;
using Adcs.Simulation.Runs;
using Adcs.Simulation.Scenarios;
using Adcs.Tables;
using FlightAdcs.Modes;
using FlightAdcs.Parameters;

namespace Adcs.Simulation.Design;

/// <summary>Sizes the coils: their authority, the least times that it allows, and the limits of the cycle.</summary>
internal static class CoilSizing
{
    // The flight code's shortest cycle.
    private const double FastPeriodS = 0.05;
    private const int MeasuredCycles = 300;

    public static IEnumerable<Estimate> Estimates(Sizing sizing, double disturbanceNm)
    {
        var known = sizing.Scenario.Parameters;
        var moment = known.Vector(Parameter.CoilsMoment);
        if (moment == Vector3d.Zero)
        {
            yield break;
        }

        double periodS = known.GetInt(Parameter.CyclePeriod) / 1000.0, offS = CoilsOffS(sizing.Scenario);
        double slowShare = Math.Max(0, 1 - offS / periodS), fastShare = Math.Max(0, 1 - offS / FastPeriodS);
        yield return new("coil_on_percent", 100 * slowShare, "The most of a cycle that the coils are on, from flying the flight code for a few seconds");

        double torque = slowShare * moment.ToArray().Min(Math.Abs) * sizing.Day.Min(point => point.FieldTesla.Norm());
        yield return new("coil_torque_n_m", torque, "The weakest coil's mean torque across the weakest field");
        yield return new("coil_torque_ratio", torque / disturbanceNm, "That torque over the disturbances");
        if (torque < 3 * disturbanceNm)
        {
            sizing.Warnings.Add("The coils' torque is under three times the disturbances. Expect slow detumbling and poor pointing.");
        }

        // The bounds take the field at right angles to the spin all the time, and every coil at full drive.
        double Least(double momentumNms, double rateRadPerSec, double dipoleAm2)
        {
            double fastPart = Math.Max(0, 1 - known.Get(Parameter.CycleFastAbove) / Math.Max(rateRadPerSec, 1e-9));
            return momentumNms / (dipoleAm2 * sizing.MeanFieldTesla) * ((1 - fastPart) / slowShare + (fastPart > 0 ? fastPart / fastShare : 0));
        }

        double tumble = sizing.InitialRateRadPerSec, spin = Math.Abs(known.Get(Parameter.SpinRate));
        var axis = known.Vector(Parameter.SpinAxis) == Vector3d.Zero ? sizing.PrincipalAxes.Column(2) : known.Vector(Parameter.SpinAxis).Unit();
        double around = MeanDipoleAround(moment, axis);
        yield return new("detumble_least_s", Least(sizing.InitialMomentumNms, tumble, moment.Norm()), $"The least time to stop {double.RadiansToDegrees(tumble):0.#} deg/s. Momentum along the field must wait for it to turn, so expect half an orbit more");
        yield return new("spin_up_least_s", Least(axis.Dot(sizing.Inertia * axis) * spin, spin, around), $"The least time from rest to {double.RadiansToDegrees(spin):0.#} deg/s in the mean field, with no limit on power");

        double unbalance = axis.Cross(sizing.Inertia * axis).Norm();
        if (unbalance > 1e-9 * sizing.PrincipalKgM2.Z)
        {
            yield return new("spin_axis_limit_deg_s", double.RadiansToDegrees(Math.Sqrt(torque / unbalance)), "Up to this rate the weakest coil can hold a spin about spin.axis, which is not a principal axis");
        }

        // Without prediction, a dipole is late by half a cycle for the difference, and then by the time to the middle of the pulse.
        double bDotLimit = 90 / (FastPeriodS + offS / 2 - known.Get(Parameter.CoilsSettle));
        double filterLimit = ParameterTable.Find((int)Parameter.SpinRate)!.Max;
        yield return new("rate_sampling_limit_deg_s", 180 / FastPeriodS, "Half a turn a sample at 20 Hz: a faster spin cannot be told from a slower one");
        yield return new("rate_lag_limit_deg_s", bDotLimit, "Where a B-dot dipole that is not aimed ahead would be a quarter turn late at 20 Hz");
        yield return new("rate_max_deg_s", fastShare > 0 ? Math.Min(bDotLimit, filterLimit) : known.GetInFileUnit(Parameter.CycleFastAbove, 0), $"The highest rate that the cycle controls; the rate filter is made for {filterLimit} deg/s");
    }

    /// <summary>The most dipole that the coils give along a direction, averaged over the directions at right angles to an axis.</summary>
    public static double MeanDipoleAround(Vector3d momentAm2, Vector3d axis) =>
        2 / Math.PI * Enumerable.Range(0, 3).Sum(coil => Math.Abs(momentAm2[coil]) * Math.Sqrt(Math.Max(0, 1 - axis[coil] * axis[coil])));

    /// <summary>The shortest time for which the flight code leaves the coils off in a cycle, when it is asked to detumble.</summary>
    private static double CoilsOffS(Scenario scenario)
    {
        var satellite = new Satellite(scenario, 1);
        var flight = new SimulatedFlight(satellite, satellite.Board.Hardware);
        flight.Parameters.TrySet(Parameter.ModeGoal, 0, (int)Mode.Detumble);
        long shortest = flight.State.PeriodMicroseconds;
        for (int cycle = 0; cycle < MeasuredCycles; cycle++)
        {
            flight.RunCycle();
            var state = flight.State;
            if (state.Law is ControlLaw.BDot or ControlLaw.RateDetumble && state.Pulse.OnMicroseconds > state.PreviousPulse.OffMicroseconds)
            {
                shortest = Math.Min(shortest, state.Pulse.OnMicroseconds - state.PreviousPulse.OffMicroseconds);
            }
        }

        return shortest * 1e-6;
    }
}
