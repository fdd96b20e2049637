using FlightAdcs.Cycle;

namespace Adcs.Simulation.Computing;

/// <summary>What each piece of the flight code's work costs on the interpreter. The simulator charges it as time.</summary>
internal static class WorkCosts
{
    /// <summary>One loop unit on an ESP32: an upper estimate, not measured on a board.</summary>
    public const double MicrosecondsPerLoopUnit = 19;

    public static int LoopUnits(Work work) => work switch
    {
        Work.Magnetometer => 90,
        Work.Panels => 30,
        Work.Checks => 30,
        Work.RateState => 220,
        Work.RateCovariance => 400,
        Work.RateAndResidualCovariance => 650,
        Work.Modes => 30,
        Work.BDot => 40,
        Work.Detumble => 120,
        Work.Spin => 150,
        Work.Coils => 30,
        Work.Report => 30,
        Work.Frame => 120,
        Work.Uplink => 10,
        Work.Command => 600,
        Work.Orbit => 400,
        Work.Field => 250,
        Work.Sun => 100,
        Work.SunVector => 150,
        Work.AttitudeState => 200,
        Work.AttitudeCovariance => 500,
        Work.AttitudeUpdate => 400,
        _ => 300,
    };
}
