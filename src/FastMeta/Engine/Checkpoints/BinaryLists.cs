namespace FastMeta;

/// <summary>Lists and runs of bytes in a checkpoint. A wrong count never allocates more than the content holds.</summary>
internal static class BinaryLists
{
    public static void WriteList<T>(this BinaryWriter writer, IReadOnlyCollection<T> items, Action<T> write)
    {
        writer.Write(items.Count);
        foreach (T item in items)
        {
            write(item);
        }
    }

    public static List<T> ReadList<T>(this BinaryReader reader, Func<T> read)
    {
        List<T> items = [];
        for (int count = reader.ReadInt32(); items.Count < count;)
        {
            items.Add(read());
        }

        return items;
    }

    public static long BytesLeft(this BinaryReader reader) => reader.BaseStream.Length - reader.BaseStream.Position;

    /// <summary>The next bytes of a reader of memory, without a copy.</summary>
    public static ReadOnlyMemory<byte> ReadSlice(this BinaryReader reader, int length)
    {
        if (length < 0 || length > reader.BytesLeft())
        {
            throw new EndOfStreamException();
        }

        var content = (MemoryStream)reader.BaseStream;
        int start = (int)content.Position;
        content.Position += length;
        return content.GetBuffer().AsMemory(start, length);
    }
}
