using System.Buffers.Binary;
using System.Runtime.InteropServices;
using Adcs.Ground.Input;
using StbImageSharp;

namespace Adcs.Ground.Stars;

/// <summary>Reads PNG (any depth and colour type) and PGM (binary or text, up to 16 bits), told apart by content.</summary>
internal static class ImageFile
{
    private const int MostPixels = 25_000_000;
    private const int LeastSide = 32;

    public static GreyImage Read(string path)
    {
        using var stream = InputFile.Open(path, 256 * InputFile.Megabyte);
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes switch
        {
            [0x89, (byte)'P', (byte)'N', (byte)'G', ..] => ReadPng(bytes, path),
            [(byte)'P', (byte)'2' or (byte)'5', ..] => new Pgm(bytes, path).Read(),
            [0xEF, 0xBB, 0xBF, (byte)'P', (byte)'2', ..] => new Pgm(bytes[3..], path).Read(),
            _ => throw new InputException(path, "not a PNG or PGM image"),
        };
    }

    private static void CheckSize(long width, long height, string path)
    {
        if (width < LeastSide || height < LeastSide || width > MostPixels / height)
        {
            throw new InputException(path, $"the image is {width} by {height} pixels; the limits are {LeastSide} a side at least and {MostPixels / 1_000_000} million pixels at most");
        }
    }

    /// <summary>The decoder ignores checksums, and a picture from a noisy downlink would come out smeared instead of refused.</summary>
    private static void CheckChunks(byte[] bytes, string path)
    {
        var table = new uint[256];
        for (uint i = 0; i < table.Length; i++)
        {
            table[i] = Enumerable.Range(0, 8).Aggregate(i, (crc, _) => (crc >> 1) ^ ((crc & 1) * 0xEDB88320));
        }

        for (var rest = bytes.AsSpan(Math.Min(8, bytes.Length)); rest.Length >= 12 && BinaryPrimitives.ReadUInt32BigEndian(rest) <= rest.Length - 12;)
        {
            var chunk = rest.Slice(4, 4 + BinaryPrimitives.ReadInt32BigEndian(rest));
            uint crc = uint.MaxValue;
            foreach (byte next in chunk)
            {
                crc = table[(byte)(crc ^ next)] ^ (crc >> 8);
            }

            if (~crc != BinaryPrimitives.ReadUInt32BigEndian(rest[(4 + chunk.Length)..]) || !bytes.AsSpan(8).StartsWith("\0\0\0\rIHDR"u8))
            {
                throw new InputException(path, $"the PNG is damaged in the chunk at byte {bytes.Length - rest.Length}");
            }

            if (chunk.StartsWith("IEND"u8))
            {
                return;
            }

            rest = rest[(8 + chunk.Length)..];
        }

        throw new InputException(path, "the PNG is cut short");
    }

    private static unsafe GreyImage ReadPng(byte[] bytes, string path)
    {
        CheckChunks(bytes, path);
        CheckSize(BinaryPrimitives.ReadUInt32BigEndian(bytes.AsSpan(16)), BinaryPrimitives.ReadUInt32BigEndian(bytes.AsSpan(20)), path);

        // The library's safe entry points keep 8 bits, which would leave nothing of a 12-bit camera's sky.
        int width, height, channels;
        ushort* levels = StbImage.stbi__load_and_postprocess_16bit(new StbImage.stbi__context(new MemoryStream(bytes)), &width, &height, &channels, 1);
        if (levels == null)
        {
            throw new InputException(path, "the PNG is damaged");
        }

        try
        {
            var pixels = new float[width * height];
            for (int i = 0; i < pixels.Length; i++)
            {
                pixels[i] = levels[i];
            }

            return new(width, height, pixels);
        }
        finally
        {
            Marshal.FreeHGlobal((nint)levels);
        }
    }

    private sealed class Pgm(byte[] bytes, string path)
    {
        private int _at = 2;

        public GreyImage Read()
        {
            int width = Number("the width"), height = Number("the height"), white = Number("the largest grey level");
            CheckSize(width, height, path);
            if (white is < 1 or > ushort.MaxValue)
            {
                throw new InputException(path, $"the largest grey level is {white}, outside 1 to 65535");
            }

            var pixels = new float[width * height];
            int size = white < 256 ? 1 : 2;
            bool binary = bytes[1] == '5';
            if (binary)
            {
                // One blank ends the header, or two from a program that wrote it as Windows text.
                _at += bytes.AsSpan(_at).StartsWith("\r\n"u8) && bytes.Length - _at - 2 >= size * pixels.Length ? 2 : 1;
                if (bytes.Length - _at < size * pixels.Length)
                {
                    throw new InputException(path, $"the image is cut short: {Math.Max(0, bytes.Length - _at) / size} of {pixels.Length} pixels");
                }
            }

            for (int i = 0; i < pixels.Length; i++)
            {
                int level = !binary ? Number("a grey level") : size == 1 ? bytes[_at + i] : BinaryPrimitives.ReadUInt16BigEndian(bytes.AsSpan(_at + 2 * i));
                pixels[i] = level <= white ? level : throw new InputException(path, $"pixel ({i % width}, {i / width}) is {level}, above the largest grey level {white}");
            }

            return new(width, height, pixels);
        }

        private int Number(string what)
        {
            for (bool comment = false; _at < bytes.Length && (comment || bytes[_at] is <= (byte)' ' or (byte)'#'); _at++)
            {
                comment = bytes[_at] == '#' || (comment && bytes[_at] is not ((byte)'\n' or (byte)'\r'));
            }

            int value = 0, start = _at;
            for (; _at < bytes.Length && char.IsAsciiDigit((char)bytes[_at]); _at++)
            {
                value = Math.Min(10 * value + bytes[_at] - '0', 100_000_000);
            }

            return _at > start ? value
                : throw new InputException(path, 1 + bytes.AsSpan(0, _at).Count((byte)'\n'), _at < bytes.Length ? $"{what} is not a whole number" : $"the file ends where {what} should be");
        }
    }
}
