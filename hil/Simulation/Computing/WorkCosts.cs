using FlightAdcs.Cycle;

namespace Adcs.Simulation.Computing;

/// <summary>
/// What each piece of the flight code's work costs on the interpreter, as the benchmark of hil/Nano counts it. The simulator
/// charges it as time. What follows a cycle's last piece is added to <see cref="Work.Checks"/>, which every cycle has.
/// </summary>
internal static class WorkCosts
{
    /// <summary>One loop unit on an ESP32: an upper estimate, not measured on a board.</summary>
    public const double MicrosecondsPerLoopUnit = 19;

    public static int LoopUnits(Work work) => work switch
    {
        Work.Magnetometer => 192,
        Work.Panels => 103,
        Work.Checks => 140,
        Work.RateState => 309,
        Work.RateCovariance => 378,
        Work.RateAndResidualCovariance => 596,
        Work.Modes => 75,
        Work.BDot => 94,
        Work.Detumble => 256,
        Work.Spin => 188,
        Work.Pointing => 289,
        Work.Coils => 93,
        Work.Report => 39,
        Work.Frame => 263,
        Work.Uplink => 273,
        Work.Command => 284,
        Work.Configure => 660,
        Work.Store => 328,
        Work.Navigation => 20,
        Work.Orbit => 307,
        Work.Field => 306,
        Work.Sun => 200,
        Work.SunVector => 255,
        Work.SunSighting => 196,
        Work.TwoVectors => 411,
        Work.AttitudeStart => 675,
        Work.AttitudeState => 326,
        Work.AttitudeBlock => 568,
        Work.AttitudeCovariance => 543,
        Work.AttitudeGain => 601,
        Work.AttitudeUpdate => 530,
        Work.SpinAxisState => 225,
        Work.SpinAxisCovariance => 236,
        Work.SpinAxisUpdate => 258,
        Work.SpinAttitude => 163,
        Work.Bias => 334,
        Work.Watch => 100,
        _ => throw new ArgumentOutOfRangeException(nameof(work), work, "Measure this work with the benchmark."),
    };
}
