namespace FlightAdcs.Benchmark.Playback
{
    /// <summary>
    /// Reads a recording of what the ports told the application, a piece at a time, so that it can stay in flash.
    /// Numbers are zigzag varints. hil/Nano/Replay/TapeWriter.cs writes it; it is built into the program and never stored.
    /// </summary>
    internal abstract class Tape
    {
        public const int PieceBytes = 1024;

        private byte[] _piece = new byte[0];
        private int _pieceStart;
        private int _at;

        public int Position => _pieceStart + _at;

        public void Seek(int position)
        {
            _piece = Piece(position);
            _pieceStart = position;
            _at = 0;
        }

        public byte Byte()
        {
            if (_at == _piece.Length)
            {
                Seek(Position);
            }

            return _piece[_at++];
        }

        public int Int() => (int)Long();

        public long Long()
        {
            long zigzag = 0;
            int shift = 0;
            int next;
            do
            {
                next = Byte();
                zigzag |= (long)(next & 0x7F) << shift;
                shift += 7;
            }
            while (0x80 <= next);

            return (zigzag >> 1 & long.MaxValue) ^ -(zigzag & 1);
        }

        public string Text()
        {
            var letters = new char[Int()];
            for (int i = 0; i < letters.Length; i++)
            {
                letters[i] = (char)Byte();
            }

            return new string(letters);
        }

        /// <summary><see cref="PieceBytes"/> bytes from a position. The tape is padded so that they are always there.</summary>
        protected abstract byte[] Piece(int position);
    }
}
