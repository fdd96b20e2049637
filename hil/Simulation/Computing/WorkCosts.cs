using FlightAdcs.Cycle;

namespace Adcs.Simulation.Computing;

/// <summary>What each piece of the flight code's work costs on the interpreter. The simulator charges it as time.</summary>
internal static class WorkCosts
{
    /// <summary>One loop unit on an ESP32: an upper estimate, not measured on a board.</summary>
    public const double MicrosecondsPerLoopUnit = 19;

    public static int LoopUnits(Work work) => work switch
    {
        Work.Magnetometer => 175,
        Work.Panels => 97,
        Work.Checks => 60,
        Work.RateState => 307,
        Work.RateCovariance => 377,
        Work.RateAndResidualCovariance => 586,
        Work.Modes => 99,
        Work.BDot => 63,
        Work.Detumble => 266,
        Work.Spin => 173,
        Work.Pointing => 368,
        Work.Coils => 100,
        Work.Report => 65,
        Work.Frame => 280,
        Work.Uplink => 250,
        Work.Command => 264,
        Work.Configure => 645,
        Work.Store => 275,
        Work.Navigation => 15,
        Work.Orbit => 301,
        Work.Field => 303,
        Work.Sun => 225,
        Work.SunVector => 208,
        Work.SunSighting => 198,
        Work.TwoVectors => 398,
        Work.AttitudeStart => 873,
        Work.AttitudeState => 272,
        Work.AttitudeBlock => 558,
        Work.AttitudeCovariance => 542,
        Work.AttitudeGain => 598,
        Work.AttitudeUpdate => 528,
        Work.SpinAxisState => 144,
        Work.SpinAxisCovariance => 234,
        Work.SpinAxisUpdate => 262,
        Work.SpinAttitude => 164,
        Work.Bias => 335,
        Work.Watch => 118,
        _ => 300,
    };
}
