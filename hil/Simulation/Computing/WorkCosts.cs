using FlightAdcs.Cycle;

namespace Adcs.Simulation.Computing;

/// <summary>
/// What each piece of the flight code's work costs on the interpreter, as the benchmark of hil/Nano counts it. The simulator
/// charges it as time. What follows a cycle's last piece is added to <see cref="Work.Magnetometer"/>, which every cycle has.
/// </summary>
internal static class WorkCosts
{
    /// <summary>One loop unit on an ESP32: an upper estimate, not measured on a board.</summary>
    public const double MicrosecondsPerLoopUnit = 19;

    public static int LoopUnits(Work work) => work switch
    {
        Work.Magnetometer => 281,
        Work.Panels => 101,
        Work.RateState => 296,
        Work.RateCovariance => 352,
        Work.RateAndResidualCovariance => 557,
        Work.Modes => 82,
        Work.BDot => 82,
        Work.Detumble => 245,
        Work.Spin => 176,
        Work.Pointing => 273,
        Work.Coils => 103,
        Work.Report => 36,
        Work.Frame => 271,
        Work.Uplink => 270,
        Work.Command => 271,
        Work.Configure => 650,
        Work.Store => 311,
        Work.Navigation => 19,
        Work.Orbit => 311,
        Work.Field => 299,
        Work.Sun => 201,
        Work.SunVector => 248,
        Work.SunSighting => 196,
        Work.TwoVectors => 411,
        Work.AttitudeStart => 686,
        Work.AttitudeState => 319,
        Work.AttitudeBlock => 570,
        Work.AttitudeCovariance => 547,
        Work.AttitudeGain => 595,
        Work.AttitudeUpdate => 528,
        Work.SpinAxisState => 218,
        Work.SpinAxisCovariance => 236,
        Work.SpinAxisUpdate => 260,
        Work.SpinAttitude => 162,
        Work.Bias => 338,
        Work.Watch => 123,
        _ => throw new ArgumentOutOfRangeException(nameof(work), work, "Measure this work with the benchmark."),
    };
}
