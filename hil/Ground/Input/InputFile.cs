namespace Adcs.Ground.Input;

/// <summary>Opens a user's file as bytes, turning every way that can fail into an <see cref="InputException"/>.</summary>
internal static class InputFile
{
    public const long Megabyte = 1 << 20;

    /// <summary>A stream that can seek. A pipe is read to its end first.</summary>
    public static Stream Open(string path, long maxBytes)
    {
        if (string.IsNullOrWhiteSpace(path))
        {
            throw new InputException("The file name is empty.");
        }

        if (Directory.Exists(path))
        {
            throw new InputException(path, "this is a folder, not a file");
        }

        try
        {
            // A spreadsheet program keeps its file open for writing.
            var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 1 << 16);
            if (file.CanSeek && file.Length > 0 && file.Length <= maxBytes)
            {
                return file;
            }

            using (file)
            {
                return file.CanSeek && file.Length > maxBytes ? throw TooLarge(path, maxBytes) : Drain(file, path, maxBytes);
            }
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InputException(path, "no such file");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException)
        {
            throw new InputException(path, $"cannot be read: {error.Message}");
        }
    }

    /// <summary>Up to <paramref name="count"/> bytes from the start. The stream is left at its start.</summary>
    public static byte[] Head(Stream stream, int count)
    {
        var head = new byte[count];
        stream.Position = 0;
        int read = stream.ReadAtLeast(head, count, throwOnEndOfStream: false);
        stream.Position = 0;
        return head[..read];
    }

    private static MemoryStream Drain(Stream source, string path, long maxBytes)
    {
        long limit = Math.Min(maxBytes, 1024 * Megabyte);
        var copy = new MemoryStream();
        var block = new byte[1 << 16];
        for (int read; (read = source.Read(block)) > 0;)
        {
            if (copy.Length + read > limit)
            {
                throw TooLarge(path, limit);
            }

            copy.Write(block, 0, read);
        }

        copy.Position = 0;
        return copy;
    }

    private static InputException TooLarge(string path, long maxBytes)
    {
        string limit = maxBytes >= Megabyte ? $"{maxBytes / Megabyte} MB" : $"{maxBytes} bytes";
        return new InputException(path, $"larger than the limit of {limit} for this kind of file");
    }
}
