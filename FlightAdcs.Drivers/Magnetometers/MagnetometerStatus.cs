namespace FlightAdcs.Drivers.Magnetometers
{
    /// <summary>How a start or a measurement ended. The numbers are part of telemetry.</summary>
    public enum MagnetometerStatus
    {
        Ok = 0,
        NoAnswer = 1,
        BusStuck = 2,
        BusError = 3,

        /// <summary>The chip answers but does not finish its conversion.</summary>
        NotReady = 4,
        Saturated = 5,

        /// <summary>Something answers at the address with another chip's identity.</summary>
        WrongIdentity = 6,

        /// <summary>The board sold as an HMC5883L carries a QMC5883L, which has other registers.</summary>
        Qmc5883lClone = 7,

        /// <summary>The board sold as an HMC5883L carries a QMC5883P, which has other registers.</summary>
        Qmc5883pClone = 8,
    }
}
