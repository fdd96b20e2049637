using System;
using FlightAdcs.Algorithms.Geometry;

namespace FlightAdcs.Algorithms.Estimation
{
    /// <summary>
    /// Rates from the path that the field draws in the body, with no model of the spacecraft. The path is cut into chords long
    /// enough to stand clear of the noise, so the baseline stretches from one sample at a fast spin to seconds near rest.
    /// </summary>
    public sealed class CoarseRate
    {
        // Near rest a chord ends after this long anyway, when 100 nT of noise amounts to 0.03 deg/s.
        private const double LongestChordSeconds = 10;

        /// <summary>Boer's formula over the latest chord.</summary>
        public readonly Vec3 AcrossBodyRadPerSec = new();

        /// <summary>The whole rate, from the bend between two full chords. A sensor bias does not affect it.</summary>
        public double TurnRadPerSec;

        /// <summary>Counts the chords, so that a reader can tell a new result from an old one.</summary>
        public int Chords;

        public bool TurnValid;

        /// <summary>Thirty times the noise gives a chord's direction to about 3°.</summary>
        public double ChordTesla = 3e-6;

        private readonly Vec3 _startTesla = new();
        private double _chordX, _chordY, _chordZ, _chordSeconds;
        private long _startMicroseconds;
        private bool _started;

        public void Reset()
        {
            _started = TurnValid = false;
            _chordSeconds = 0;
        }

        public void Observe(Vec3 fieldBodyTesla, long microseconds)
        {
            double seconds = (microseconds - _startMicroseconds) * 1e-6;
            if (_started && 0 < seconds)
            {
                Vec3 start = _startTesla;
                double x = fieldBodyTesla.X - start.X, y = fieldBodyTesla.Y - start.Y, z = fieldBodyTesla.Z - start.Z;
                double squared = x * x + y * y + z * z;
                bool full = ChordTesla * ChordTesla < squared;
                if (!full && seconds < LongestChordSeconds)
                {
                    return;
                }

                BoerRate.Estimate(start, fieldBodyTesla, seconds, AcrossBodyRadPerSec);
                Chords++;
                TurnValid = full && 0 < _chordSeconds;
                if (full)
                {
                    double k = 1 / Math.Sqrt(squared);
                    x *= k;
                    y *= k;
                    z *= k;
                    if (TurnValid)
                    {
                        TurnRadPerSec = 2 * Math.Acos(Scalar.Clamp(x * _chordX + y * _chordY + z * _chordZ, -1, 1)) / (seconds + _chordSeconds);
                    }
                }

                _chordX = x;
                _chordY = y;
                _chordZ = z;
                _chordSeconds = full ? seconds : 0;
            }

            _started = true;
            _startTesla.Set(fieldBodyTesla);
            _startMicroseconds = microseconds;
        }
    }
}
