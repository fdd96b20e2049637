using System;

namespace Adcs.Flight
{
    /// <summary>
    /// Chooses, for the calling thread, whether flight code on the desktop gets a stock board's
    /// single-precision <c>Math</c> or full double precision (the default).
    /// </summary>
    public readonly ref struct MathPrecision
    {
        [ThreadStatic]
        private static bool t_board;

        private readonly bool _previous;

        private MathPrecision(bool board)
        {
            _previous = t_board;
            t_board = board;
        }

        internal static bool IsBoard => t_board;

        /// <summary>Board precision until the result is disposed.</summary>
        public static MathPrecision Board() => new(true);

        /// <summary>Double precision until the result is disposed.</summary>
        public static MathPrecision Full() => new(false);

        /// <summary>Restores the precision that was in force before.</summary>
        public void Dispose() => t_board = _previous;
    }
}
