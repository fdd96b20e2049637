using FlightAdcs.Cycle;

namespace Adcs.Simulation.Computing;

/// <summary>What each piece of the flight code's work costs on the interpreter. The simulator charges it as time.</summary>
internal static class WorkCosts
{
    /// <summary>One loop unit on an ESP32: an upper estimate, not measured on a board.</summary>
    public const double MicrosecondsPerLoopUnit = 19;

    public static int LoopUnits(Work work) => work switch
    {
        Work.Magnetometer => 193,
        Work.Panels => 103,
        Work.Checks => 139,
        Work.RateState => 306,
        Work.RateCovariance => 378,
        Work.RateAndResidualCovariance => 596,
        Work.Modes => 75,
        Work.BDot => 93,
        Work.Detumble => 254,
        Work.Spin => 186,
        Work.Pointing => 288,
        Work.Coils => 93,
        Work.Report => 37,
        Work.Frame => 256,
        Work.Uplink => 264,
        Work.Command => 280,
        Work.Configure => 654,
        Work.Store => 321,
        Work.Navigation => 20,
        Work.Orbit => 307,
        Work.Field => 304,
        Work.Sun => 199,
        Work.SunVector => 253,
        Work.SunSighting => 196,
        Work.TwoVectors => 411,
        Work.AttitudeStart => 617,
        Work.AttitudeState => 323,
        Work.AttitudeBlock => 569,
        Work.AttitudeCovariance => 543,
        Work.AttitudeGain => 601,
        Work.AttitudeUpdate => 530,
        Work.SpinAxisState => 221,
        Work.SpinAxisCovariance => 233,
        Work.SpinAxisUpdate => 258,
        Work.SpinAttitude => 163,
        Work.Bias => 333,
        Work.Watch => 100,
        _ => 300,
    };
}
