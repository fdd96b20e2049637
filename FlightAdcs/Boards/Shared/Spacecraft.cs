using FlightAdcs.Parameters;

#if !BENCH && !SPACECRAFT
#error A flight image needs a spacecraft with its own command key. Run "adcs image SPACECRAFT --source-only --out FlightAdcs/Boards", or build Debug, which is the bench image.
#endif

namespace FlightAdcs.Boards
{
    /// <summary>The firmware's defaults. <c>adcs image</c> writes the other part of this class from a spacecraft file.</summary>
    internal static partial class Spacecraft
    {
        public static ParameterSet Defaults()
        {
            var defaults = new ParameterSet();
            Configure(defaults);
            return defaults;
        }

        static partial void Configure(ParameterSet set);
    }
}
