using Adcs.Tests.Support;

namespace Adcs.Tests.Faults;

[TestClass]
public class FalseAlarmTests
{
    private const string Hmc = "magnetometer.chip=hmc5883l", BDot = "detumble.law=bdot";
    private const string Tns0Bias = "errors.magnetometer_fixed_bias_nT=[5800,-90800,-20900]";
    private const string ThreeUnits = "body.inertia_kg_m2=[0.038479,0,0,0,0.038529,0,0,0,0.006874]";

    private static readonly string[] Alarms = ["fault-raised", "magnetometer-spike", "clock-jumped", "cycle-overran", "number-lost", "exception"];

    [TestMethod]
    [DataRow("estcube1", 5000)]
    [DataRow("estcube1-residual", 3000)]
    [DataRow("detumble-fast", 2500)]
    [DataRow("detumble-fast", 1500, Hmc)]
    [DataRow("detumble-benchmark", 3000)]
    [DataRow("attitude", 9000, Hmc)]
    [DataRow("detumble", 6000, BDot, Hmc)]
    [DataRow("detumble", 4000, BDot, Tns0Bias)]
    [DataRow("detumble", 4000, Tns0Bias, "ground.send_time=false")]
    [DataRow("estcube1", 3000, Tns0Bias)]
    [DataRow("detumble", 4000, ThreeUnits)]
    [DataRow("detumble", 4000, ThreeUnits, BDot, "initial.rate_deg_s=150")]
    [DataRow("tns0", 4000)]
    [DataRow("munin", 4000)]
    public void ASoundSatelliteRaisesNoAlarm(string scenario, int seconds, params string[] keys)
    {
        var flight = Flights.Launch(scenario, keys);
        flight.FlyFor(seconds);
        var alarms = flight.Events.FindAll(heard => Alarms.Contains(heard.Name));
        Assert.IsEmpty(alarms, string.Join('\n', alarms.Take(5).Select(alarm => $"{alarm.TimeS:0} s: {alarm.Text} {alarm.Value}")));
        Assert.AreEqual(0, flight.Satellite.Board.Restarts);
    }
}
