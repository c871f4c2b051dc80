using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.InteropServices;
using static System.FormattableString;

namespace FastMeta;

/// <summary>The envelope of a checkpoint: "FASTMETA", a version, the content's length and its CRC-32C, all little-endian.</summary>
internal static class CheckpointFile
{
    // Raise it when the identity or the portable part changes, and keep a reader for the old one. New state needs no new version.
    private const int Version = 2;
    private const int HeaderBytes = 20;

    private static ReadOnlySpan<byte> Magic => "FASTMETA"u8;

    public static void Write(Stream stream, ReadOnlySpan<byte> content)
    {
        Span<byte> header = stackalloc byte[HeaderBytes];
        Magic.CopyTo(header);
        BinaryPrimitives.WriteInt32LittleEndian(header[8..], Version);
        BinaryPrimitives.WriteInt32LittleEndian(header[12..], content.Length);
        BinaryPrimitives.WriteUInt32LittleEndian(header[16..], Checksum(0, content));
        stream.Write(header);
        stream.Write(content);
        stream.Flush();
    }

    /// <summary>Reads exactly one checkpoint, and returns its verified content.</summary>
    public static MemoryStream Read(Stream stream, out int version)
    {
        Span<byte> header = stackalloc byte[HeaderBytes];
        int got = stream.ReadAtLeast(header, HeaderBytes, throwOnEndOfStream: false);
        if (!Magic.StartsWith(header[..Math.Min(got, Magic.Length)]))
        {
            throw new InvalidDataException("This is not a FastMeta checkpoint.");
        }

        if (got < HeaderBytes)
        {
            throw new InvalidDataException(Invariant($"The checkpoint is truncated: it ends after {got} bytes, inside its header."));
        }

        version = BinaryPrimitives.ReadInt32LittleEndian(header[8..]);
        int length = BinaryPrimitives.ReadInt32LittleEndian(header[12..]);
        if (version is < 1 or > Version)
        {
            throw new InvalidDataException(Invariant($"The checkpoint has format version {version}, and this FastMeta reads versions 1 to {Version}."));
        }

        MemoryStream content = ReadContent(stream, length);
        return length > 0 && Checksum(0, content.GetBuffer().AsSpan(0, length)) == BinaryPrimitives.ReadUInt32LittleEndian(header[16..])
            ? content
            : throw new InvalidDataException("The checkpoint is damaged: its checksum does not match.");
    }

    public static uint Checksum(uint earlier, ReadOnlySpan<byte> bytes)
    {
        uint crc = ~earlier;
        foreach (ulong word in MemoryMarshal.Cast<byte, ulong>(bytes))
        {
            crc = BitOperations.Crc32C(crc, word);
        }

        foreach (byte rest in bytes[(bytes.Length & -sizeof(ulong))..])
        {
            crc = BitOperations.Crc32C(crc, rest);
        }

        return ~crc;
    }

    /// <summary>Memory grows with what is really there, whatever a damaged header claims.</summary>
    private static MemoryStream ReadContent(Stream stream, int length)
    {
        var content = new MemoryStream();
        byte[] block = new byte[1 << 16];
        while (content.Length < length)
        {
            int got = stream.Read(block, 0, (int)Math.Min(block.Length, length - content.Length));
            if (got == 0)
            {
                throw new InvalidDataException(Invariant($"The checkpoint is truncated: it holds {content.Length} of its {length} bytes of state."));
            }

            content.Write(block, 0, got);
        }

        content.Position = 0;
        return content;
    }
}
