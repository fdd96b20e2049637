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
        Work.RateState => 300,
        Work.RateCovariance => 361,
        Work.RateAndResidualCovariance => 582,
        Work.Modes => 78,
        Work.BDot => 93,
        Work.Detumble => 249,
        Work.Spin => 182,
        Work.Pointing => 278,
        Work.Coils => 93,
        Work.Report => 39,
        Work.Frame => 263,
        Work.Uplink => 270,
        Work.Command => 286,
        Work.Configure => 650,
        Work.Store => 327,
        Work.Navigation => 22,
        Work.Orbit => 310,
        Work.Field => 307,
        Work.Sun => 193,
        Work.SunVector => 245,
        Work.SunSighting => 196,
        Work.TwoVectors => 412,
        Work.AttitudeStart => 693,
        Work.AttitudeState => 327,
        Work.AttitudeBlock => 569,
        Work.AttitudeCovariance => 543,
        Work.AttitudeGain => 599,
        Work.AttitudeUpdate => 530,
        Work.SpinAxisState => 225,
        Work.SpinAxisCovariance => 236,
        Work.SpinAxisUpdate => 258,
        Work.SpinAttitude => 162,
        Work.Bias => 342,
        Work.Watch => 107,
        _ => throw new ArgumentOutOfRangeException(nameof(work), work, "Measure this work with the benchmark."),
    };
}
