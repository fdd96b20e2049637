namespace FlightAdcs.Boards
{
    /// <summary>What is wired where, in the numbers that the class libraries take.</summary>
    internal sealed class Pins
    {
        /// <summary>The coils X, Y, Z.</summary>
        public readonly int[] CoilPwm;
        public readonly int[] CoilDirection;

        /// <summary>The converter's logical channels for the faces +X, -X, +Y, -Y, +Z, -Z.</summary>
        public readonly int[] PanelChannels;
        public readonly int Watchdog;

        public Pins(int[] coilPwm, int[] coilDirection, int[] panelChannels, int watchdog)
        {
            CoilPwm = coilPwm;
            CoilDirection = coilDirection;
            PanelChannels = panelChannels;
            Watchdog = watchdog;
        }
    }
}
