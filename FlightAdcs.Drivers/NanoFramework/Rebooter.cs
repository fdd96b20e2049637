using FlightAdcs.Drivers.Ports;
using nanoFramework.Runtime.Native;

namespace FlightAdcs.Drivers.NanoFramework
{
    /// <summary>Resets the whole processor. Restarting only the interpreter would leave the PWM running.</summary>
    public sealed class Rebooter : IRebooter
    {
        public void Reboot() => Power.RebootDevice(RebootOption.NormalReboot);
    }
}
