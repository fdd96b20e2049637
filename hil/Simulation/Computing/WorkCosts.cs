using FlightAdcs.Cycle;

namespace Adcs.Simulation.Computing;

/// <summary>What each piece of the flight code's work costs on the interpreter. The simulator charges it as time.</summary>
internal static class WorkCosts
{
    /// <summary>One loop unit on an ESP32: an upper estimate, not measured on a board.</summary>
    public const double MicrosecondsPerLoopUnit = 19;

    public static int LoopUnits(Work work) => work switch
    {
        Work.Magnetometer => 243,
        Work.Panels => 121,
        Work.Checks => 68,
        Work.RateState => 272,
        Work.RateCovariance => 374,
        Work.RateAndResidualCovariance => 583,
        Work.Modes => 97,
        Work.BDot => 107,
        Work.Detumble => 203,
        Work.Spin => 221,
        Work.Coils => 114,
        Work.Report => 162,
        Work.Frame => 286,
        Work.Uplink => 250,
        Work.Command => 263,
        Work.Configure => 989,
        Work.Watch => 80,
        Work.Store => 286,
        Work.Orbit => 400,
        Work.Field => 300,
        Work.Sun => 100,
        Work.SunVector => 150,
        Work.AttitudeState => 200,
        Work.AttitudeCovariance => 500,
        Work.AttitudeUpdate => 400,
        _ => 300,
    };
}
