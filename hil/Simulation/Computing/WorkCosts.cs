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
        Work.Checks => 139,
        Work.RateState => 309,
        Work.RateCovariance => 377,
        Work.RateAndResidualCovariance => 596,
        Work.Modes => 78,
        Work.BDot => 95,
        Work.Detumble => 254,
        Work.Spin => 187,
        Work.Pointing => 289,
        Work.Coils => 93,
        Work.Report => 36,
        Work.Frame => 262,
        Work.Uplink => 272,
        Work.Command => 285,
        Work.Configure => 651,
        Work.Store => 326,
        Work.Navigation => 21,
        Work.Orbit => 307,
        Work.Field => 304,
        Work.Sun => 189,
        Work.SunVector => 252,
        Work.SunSighting => 196,
        Work.TwoVectors => 411,
        Work.AttitudeStart => 675,
        Work.AttitudeState => 328,
        Work.AttitudeBlock => 569,
        Work.AttitudeCovariance => 543,
        Work.AttitudeGain => 600,
        Work.AttitudeUpdate => 530,
        Work.SpinAxisState => 226,
        Work.SpinAxisCovariance => 236,
        Work.SpinAxisUpdate => 258,
        Work.SpinAttitude => 162,
        Work.Bias => 336,
        Work.Watch => 105,
        _ => throw new ArgumentOutOfRangeException(nameof(work), work, "Measure this work with the benchmark."),
    };
}
