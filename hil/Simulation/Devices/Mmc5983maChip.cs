using Adcs.Ground.Maths;

namespace Adcs.Simulation.Devices;

/// <summary>The MMC5983MA's registers, after the MEMSIC datasheet, revision A.</summary>
/// <param name="bridgeOffsetTesla">What the bridges read in no field. SET and RESET turn the signal over and leave this alone.</param>
internal sealed class Mmc5983maChip(IFieldSource source, Vector3d bridgeOffsetTesla) : II2cDevice
{
    private const int Status = 0x08;
    private const int Control0 = 0x09;
    private const int Control1 = 0x0A;
    private const int Control2 = 0x0B;
    private const int ProductId = 0x2F;
    private const byte FieldDone = 0x01;
    private const byte TemperatureDone = 0x02;
    private const byte TrimLoaded = 0x10;
    private const double CountsPerTesla = 16384e4;
    private const double RestartS = 0.010;

    // The datasheet says only that a field above 10 G upsets the film until the next SET. Half the signal is assumed lost.
    private const double UpsetSensitivity = 0.5;

    private static readonly double[] ConversionS = [0.008, 0.004, 0.002, 0.0005];
    private static readonly double[] ContinuousHz = [0, 1, 10, 20, 50, 100, 200, 1000];

    private readonly byte[] _readable = [0, 0, 0, 0, 0, 0, 0, 0, TrimLoaded];
    private int _pointer;
    private int _bandwidth;
    private bool _automaticSetReset;
    private double _polarity = 1;
    private double _pulsedS;
    private double _readyAfterRestartS;
    private double _continuousPeriodS;
    private double _doneS = double.PositiveInfinity;

    public int Address => 0x30;

    public bool Frozen { get; set; }

    public void Write(double timeS, ReadOnlySpan<byte> data)
    {
        Convert(timeS);
        _pointer = data.IsEmpty ? _pointer : data[0];
        for (int i = 1; i < data.Length && timeS >= _readyAfterRestartS; i++)
        {
            Control(timeS, _pointer++, data[i]);
        }
    }

    public void Read(double timeS, Span<byte> reply)
    {
        Convert(timeS);
        for (int i = 0; i < reply.Length; i++, _pointer++)
        {
            // The control registers are write-only, and real chips return stray bits for them.
            reply[i] = _pointer <= Status ? _readable[_pointer] : _pointer == ProductId ? (byte)0x30 : (byte)0x61;
        }
    }

    private void Control(double timeS, int register, byte value)
    {
        switch (register)
        {
            case Status:
                _readable[Status] &= (byte)~(value & (FieldDone | TemperatureDone));
                break;
            case Control0:
                Trigger(timeS, value);
                break;
            case Control1 when (value & 0x80) != 0:
                (_bandwidth, _automaticSetReset, _continuousPeriodS, _doneS) = (0, false, 0, double.PositiveInfinity);
                Array.Clear(_readable, 0, Frozen ? 0 : Status);
                _readable[Status] = TrimLoaded;
                _readyAfterRestartS = timeS + RestartS;
                break;
            case Control1:
                _bandwidth = value & 3;
                break;
            case Control2:
                _continuousPeriodS = (value & 0x08) != 0 && (value & 7) != 0 ? 1 / ContinuousHz[value & 7] : 0;
                _doneS = _continuousPeriodS > 0 ? timeS + ConversionS[_bandwidth] : double.PositiveInfinity;
                break;
        }
    }

    private void Trigger(double timeS, byte value)
    {
        _automaticSetReset = (value & 0x20) != 0;
        if ((value & 0x18) != 0)
        {
            _polarity = (value & 0x10) != 0 ? -1 : 1;
            _pulsedS = timeS;
        }

        if ((value & 0x01) != 0)
        {
            _readable[Status] &= unchecked((byte)~FieldDone);
            _doneS = timeS + ConversionS[_bandwidth];
        }
        else if ((value & 0x02) != 0)
        {
            // 20 °C, at 0.8 °C a count from -75 °C.
            _readable[7] = 119;
            _readable[Status] |= TemperatureDone;
        }
    }

    /// <summary>Fills the output registers if a conversion has ended by now.</summary>
    private void Convert(double timeS)
    {
        if (timeS < _doneS)
        {
            return;
        }

        bool continuous = _continuousPeriodS > 0;
        double endS = continuous ? timeS - (timeS - _doneS) % _continuousPeriodS : _doneS;
        _doneS = continuous ? endS + _continuousPeriodS : double.PositiveInfinity;
        _readable[Status] |= FieldDone;
        if (Frozen)
        {
            return;
        }

        var field = source.ReadChipTesla(endS - ConversionS[_bandwidth] / 2);
        field = field with { Y = -field.Y };
        if (!_automaticSetReset)
        {
            field = field * (source.LastOverloadS > _pulsedS ? _polarity * UpsetSensitivity : _polarity) + bridgeOffsetTesla;
        }

        _readable[6] = (byte)(Store(0, field.X) << 6 | Store(2, field.Y) << 4 | Store(4, field.Z) << 2);
    }

    /// <summary>Writes an axis's upper 16 bits and gives the lowest two.</summary>
    private int Store(int register, double tesla)
    {
        int counts = (int)Math.Clamp(131072.5 + tesla * CountsPerTesla, 0, 262143);
        _readable[register] = (byte)(counts >> 10);
        _readable[register + 1] = (byte)(counts >> 2);
        return counts & 3;
    }
}
