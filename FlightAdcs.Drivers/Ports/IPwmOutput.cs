namespace FlightAdcs.Drivers.Ports
{
    /// <summary>One PWM output. It runs from start-up at duty 0 and is switched off only by duty 0.</summary>
    public interface IPwmOutput
    {
        /// <summary>Sets the duty in steps of 0.0001, from 0 to 10000. The hardware may be coarser.</summary>
        void SetDuty(int tenThousandths);
    }
}
