using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace FastMeta.Cli.Shell;

/// <summary>Reads a user's file, in whatever encoding it was saved.</summary>
internal static class InputFile
{
    public const int MaxBytes = 512 << 20;

    public static ArraySegment<byte> ReadBytes(string path, int maxBytes = MaxBytes)
    {
        if (!File.Exists(path))
        {
            throw new InputException(Directory.Exists(path) ? $"{path} is a folder, not a file." : $"There is no file '{path}'.");
        }

        // A spreadsheet may still have the file open, and a pipe has no length until it ends.
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        long size = file.CanSeek ? file.Length : 0;
        var content = new MemoryStream(size <= maxBytes ? (int)size : 0);
        byte[] buffer = new byte[1 << 16];
        while (size <= maxBytes && file.Read(buffer) is > 0 and int count)
        {
            content.Write(buffer, 0, count);
            size = content.Length;
        }

        return size <= maxBytes
            ? new ArraySegment<byte>(content.GetBuffer(), 0, (int)content.Length)
            : throw new InputException($"{path} is larger than {maxBytes >> 20} MiB, which is the limit.");
    }

    public static string Decode(string name, ReadOnlySpan<byte> content)
    {
        Encoding encoding = content switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [not 0, 0, _, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, ..] => Encoding.BigEndianUnicode,
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            _ => Utf8.IsValid(content) || IsMostlyUtf8(content) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
        };

        // Old DOS programs end a file with Ctrl-Z.
        string text = encoding.GetString(content).TrimStart('\uFEFF').TrimEnd('\u001A');
        return text.Contains('\0') ? throw new InputException($"{name} is not a text file: it holds zero bytes.") : text;
    }

    // One stray byte must not turn every accent of a UTF-8 file into two wrong letters.
    private static bool IsMostlyUtf8(ReadOnlySpan<byte> content)
    {
        int balance = 0;
        while (content.IndexOfAnyExceptInRange((byte)0, (byte)127) is >= 0 and int at)
        {
            balance += Rune.DecodeFromUtf8(content[at..], out _, out int length) == OperationStatus.Done ? 1 : -1;
            content = content[(at + length)..];
        }

        return balance > 0;
    }
}
