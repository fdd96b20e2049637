using System.Buffers.Binary;
using Adcs.Ground.Maths;

namespace Adcs.Simulation.Devices;

/// <summary>The HMC5883L's registers, after the Honeywell datasheet.</summary>
internal sealed class Hmc5883lChip(IFieldSource source) : II2cDevice
{
    private const int ConfigurationA = 0;
    private const int ConfigurationB = 1;
    private const int Mode = 2;
    private const int FirstData = 3;
    private const int LastData = 8;
    private const int Status = 9;
    private const int AllDataRead = 0b111111;
    private const byte Ready = 1;
    private const byte Locked = 2;
    private const byte Continuous = 0;
    private const byte Single = 1;
    private const byte Idle = 3;
    private const short Overflow = -4096;
    private const double ConversionS = 0.006;

    private static readonly double[] CountsPerGauss = [1370, 1090, 820, 660, 440, 390, 330, 230];
    private static readonly double[] ContinuousHz = [0.75, 1.5, 3, 7.5, 15, 30, 75, 75];
    private static readonly Vector3d SelfTestTesla = new(1.16e-4, 1.16e-4, 1.08e-4);

    private readonly byte[] _registers = [0x10, 0x20, Idle, 0, 0, 0, 0, 0, 0, 0, (byte)'H', (byte)'4', (byte)'3'];
    private int _pointer;
    private int _dataRead;

    // A new gain takes effect from the second measurement after it is written.
    private int _gainInUse = 1;
    private double _doneS = double.PositiveInfinity;

    public int Address => 0x1E;

    public bool Frozen { get; set; }

    public void Write(double timeS, ReadOnlySpan<byte> data)
    {
        Convert(timeS);
        _pointer = data.IsEmpty ? _pointer : data[0];
        for (int i = 1; i < data.Length; i++, MovePointer())
        {
            if (_pointer <= Mode)
            {
                _registers[_pointer] = data[i];
                Unlock();
            }

            if (_pointer == Mode)
            {
                _doneS = (data[i] & 3) <= Single ? timeS + ConversionS : double.PositiveInfinity;
            }
        }
    }

    public void Read(double timeS, Span<byte> reply)
    {
        Convert(timeS);
        for (int i = 0; i < reply.Length; i++, MovePointer())
        {
            reply[i] = _pointer < _registers.Length ? _registers[_pointer] : (byte)0;
            if (_pointer is >= FirstData and <= LastData)
            {
                _dataRead |= 1 << (_pointer - FirstData);
                _registers[Status] |= Locked;
                if (_dataRead == AllDataRead)
                {
                    Unlock();
                }
            }
        }
    }

    private void MovePointer() => _pointer = _pointer == LastData ? FirstData : _pointer >= _registers.Length - 1 ? 0 : _pointer + 1;

    private void Unlock()
    {
        _dataRead = 0;
        _registers[Status] &= Ready;
    }

    /// <summary>Fills the output registers if a conversion has ended by now and a partial read has not locked them.</summary>
    private void Convert(double timeS)
    {
        if (timeS < _doneS)
        {
            return;
        }

        double endS = _doneS;
        if ((_registers[Mode] & 3) == Continuous)
        {
            double periodS = 1 / ContinuousHz[_registers[ConfigurationA] >> 2 & 7];
            endS = timeS - (timeS - _doneS) % periodS;
            _doneS = endS + periodS;
        }
        else
        {
            _doneS = double.PositiveInfinity;
            _registers[Mode] = Idle;
        }

        if (Frozen)
        {
            _registers[Status] |= Ready;
        }
        else if (_dataRead == 0)
        {
            int bias = _registers[ConfigurationA] & 3;
            var field = bias is 1 or 2 ? SelfTestTesla * (bias == 1 ? 1 : -1) : source.ReadChipTesla(endS - ConversionS / 2);
            Store(FirstData, field.X);
            Store(FirstData + 2, field.Z);
            Store(FirstData + 4, field.Y);
            _registers[Status] |= Ready;
        }

        _gainInUse = _registers[ConfigurationB] >> 5;
    }

    private void Store(int register, double tesla)
    {
        double counts = Math.Round(tesla * 1e4 * CountsPerGauss[_gainInUse]);
        BinaryPrimitives.WriteInt16BigEndian(_registers.AsSpan(register), counts is >= -2048 and <= 2047 ? (short)counts : Overflow);
    }
}
