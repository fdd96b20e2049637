namespace FlightAdcs.Cycle
{
    /// <summary>Hears of each piece of work as it ends. The benchmark times them, and the simulator charges those times.</summary>
    public interface IWorkMeter
    {
        void Done(Work work);
    }
}
