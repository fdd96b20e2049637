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

    private static unsafe GreyImage ReadPng(byte[] bytes, string path)
    {
        // The decoder trusts the chunks' lengths, so a file that was cut short is caught first.
        long at = 8;
        bool ended = false;
        while (!ended && at + 12 <= bytes.Length)
        {
            ended = bytes.AsSpan((int)at + 4, 4).SequenceEqual("IEND"u8);
            at += 12L + BinaryPrimitives.ReadUInt32BigEndian(bytes.AsSpan((int)at));
        }

        if (!ended || !bytes.AsSpan(8).StartsWith("\0\0\0\rIHDR"u8))
        {
            throw new InputException(path, "the PNG is cut short or damaged");
        }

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
