namespace FastMeta;

/// <summary>What decides whether a piece of state may be absent, or go by another name.</summary>
internal enum Role : byte
{
    /// <summary>The engine's own state, and settings. What a checkpoint lacks stays as a run begins it, and what it has beyond is ignored.</summary>
    Optional,

    /// <summary>An algorithm's field. It is found by its name, or after a renaming by its position.</summary>
    Field,

    /// <summary>Storage that the algorithm took from its workspace. It is found by its position.</summary>
    Storage,
}

/// <summary>One piece of state. Its key is a name, and a number that counts the earlier pieces of that name.</summary>
internal sealed record StateEntry(string Key, Role Role, TypeCode Type, ReadOnlyMemory<byte> Bytes)
{
    public static StateEntry Read(BinaryReader reader) => new(
        Key: reader.ReadString(),
        Role: (Role)reader.ReadByte(),
        Type: (TypeCode)reader.ReadByte(),
        Bytes: reader.ReadSlice(reader.ReadInt32()));

    public void Write(BinaryWriter writer)
    {
        writer.Write(Key);
        writer.Write((byte)Role);
        writer.Write((byte)Type);
        writer.Write(Bytes.Length);
        writer.Write(Bytes.Span);
    }
}

/// <summary>The state of the engine and the algorithm, in named pieces, so that either's code can change and still read it.</summary>
/// <param name="Entries">In the order in which they were carried.</param>
/// <param name="Places">The key of each item of storage. A saved reference is an index into this list.</param>
internal sealed record SavedState(List<StateEntry> Entries, List<string> Places)
{
    public static SavedState Read(BinaryReader reader) => new(
        reader.ReadList(() => StateEntry.Read(reader)),
        reader.ReadList(reader.ReadString));

    public void Write(BinaryWriter writer)
    {
        writer.WriteList(Entries, entry => entry.Write(writer));
        writer.WriteList(Places, writer.Write);
    }

    /// <summary>The same state under the keys of a loading search, or null if that search keeps other state.</summary>
    public SavedState? FittedTo(SavedState own)
    {
        HashSet<string> savedKeys = [.. Entries.Select(entry => entry.Key)];
        Dictionary<string, StateEntry> wanted = own.Entries.ToDictionary(entry => entry.Key);
        var unclaimed = new Queue<StateEntry>(own.Entries.Where(entry => entry.Role != Role.Optional && !savedKeys.Contains(entry.Key)));
        List<StateEntry> fitted = [];
        foreach (StateEntry saved in Entries)
        {
            if (!wanted.TryGetValue(saved.Key, out StateEntry? match))
            {
                if (saved.Role == Role.Optional)
                {
                    continue;
                }

                unclaimed.TryDequeue(out match);
            }

            if (match is null || match.Role != saved.Role || match.Type != saved.Type || match.Bytes.Length != saved.Bytes.Length)
            {
                return null;
            }

            fitted.Add(saved with { Key = match.Key });
        }

        return unclaimed.Count == 0 ? this with { Entries = fitted } : null;
    }
}

/// <summary>Makes keys of names: "best#0", then "best#1".</summary>
internal sealed class KeyCounter
{
    private readonly Dictionary<string, int> _counts = [];

    public static string Key(string name, int earlier) => FormattableString.Invariant($"{name}#{earlier}");

    public string Next(string name)
    {
        int earlier = _counts.GetValueOrDefault(name);
        _counts[name] = earlier + 1;
        return Key(name, earlier);
    }
}
