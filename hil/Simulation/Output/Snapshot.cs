using Adcs.Ground.Maths;
using Adcs.Simulation.Figures;
using Adcs.Simulation.Physics;
using Adcs.Simulation.Runs;
using Adcs.Simulation.Scenarios;
using Adcs.Simulation.Space;
using FlightAdcs.Modes;

namespace Adcs.Simulation.Output;

/// <summary>One second of a recorded run, in the units that files and plots use. NaN marks what does not exist then.</summary>
/// <param name="Mode">Null until the board is switched on.</param>
internal readonly record struct Snapshot(double TimeS, Mode? Mode, ControlLaw Law, int Faults, Rotation BodyFromInertial)
{
    private static readonly Vector3d Missing = new(double.NaN, double.NaN, double.NaN);

    public Vector3d RateDegPerSec { get; init; }

    public Vector3d FieldBodyNt { get; init; }

    public double Sunlight { get; init; }

    public Vector3d DipoleAm2 { get; init; }

    /// <summary>The mean of the last minute.</summary>
    public double PowerW { get; init; }

    public double TiltDeg { get; init; }

    public double PointingErrorDeg { get; init; }

    /// <summary>Between a permanent magnet and the field.</summary>
    public double FieldAngleDeg { get; init; }

    /// <summary>From the rate filter.</summary>
    public Vector3d EstimatedRateDegPerSec { get; init; }

    public double EstimatedRateErrorDegPerSec { get; init; }

    public Vector3d EstimatedDipoleAm2 { get; init; }

    public Vector3d AttitudeErrorDeg { get; init; }

    public Vector3d AttitudeSigmaDeg { get; init; }

    public double AttitudeRateErrorDegPerSec { get; init; }

    public double SpinAxisErrorDeg { get; init; }

    public double PeriodMs { get; init; }

    public double BusyMs { get; init; }

    public static Snapshot Take(double timeS, in BodyState truth, Satellite satellite, IFlightSide flight, Gauges gauges)
    {
        var state = flight.State;
        var space = satellite.Space;
        var error = AttitudeError.Now(satellite, flight);
        var estimatedRate = state.Rate.Valid ? Vector3d.From(state.Rate.RateBodyRadPerSec) : Missing;
        double sampledS = satellite.Timeline.SecondsAt(state.Sample.FieldMicroseconds);
        var sampledRate = Math.Abs(sampledS - timeS) < 1 ? satellite.Body.Recall(sampledS).RateBodyRadPerSec : truth.RateBodyRadPerSec;
        bool off = timeS < satellite.Scenario.Settings.Number(RunKeys.FirmwareFrom);
        return new(timeS, off ? null : state.Mode, state.Law, state.Faults, truth.BodyFromInertial)
        {
            RateDegPerSec = truth.RateBodyRadPerSec * Angles.DegPerRad,
            FieldBodyNt = truth.BodyFromInertial * space.FieldTesla(timeS) * 1e9,
            Sunlight = Planet.Sunlight(space.PositionM(timeS), space.Sun(timeS)),
            DipoleAm2 = satellite.Coils.LatestPulseAm2,
            PowerW = gauges.Power.MeanW,
            TiltDeg = SpinGauge.Spins(state.Mode) ? gauges.Spin.TiltRad(truth) * Angles.DegPerRad : double.NaN,
            PointingErrorDeg = gauges.Spin.PointingErrorRad(timeS, truth) * Angles.DegPerRad,
            FieldAngleDeg = gauges.Alignment.AngleRad * Angles.DegPerRad,
            EstimatedRateDegPerSec = estimatedRate * Angles.DegPerRad,
            EstimatedRateErrorDegPerSec = (estimatedRate - sampledRate).Norm() * Angles.DegPerRad,
            EstimatedDipoleAm2 = Vector3d.From(state.Rate.ResidualBodyAm2),
            AttitudeErrorDeg = error?.AngleRad * Angles.DegPerRad ?? Missing,
            AttitudeSigmaDeg = error?.SigmaRad * Angles.DegPerRad ?? Missing,
            AttitudeRateErrorDegPerSec = error?.RateRadPerSec.Norm() * Angles.DegPerRad ?? double.NaN,
            SpinAxisErrorDeg = gauges.Estimates.SpinAxisErrorRad * Angles.DegPerRad,
            PeriodMs = off ? double.NaN : state.PeriodMicroseconds / 1000.0,
            BusyMs = off ? double.NaN : state.BusyMicroseconds / 1000.0,
        };
    }
}
