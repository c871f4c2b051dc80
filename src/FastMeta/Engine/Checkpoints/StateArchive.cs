using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FastMeta;

/// <summary>
/// For generated code: saves or loads state, through the same calls. Plain values travel as their bytes, and references to
/// a workspace's storage as their place in it.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class StateArchive
{
    private const int None = -1;

    private readonly Stream _stream;
    private readonly Storage _storage;

    internal StateArchive(Stream stream, Storage storage, bool isLoading) => (_stream, _storage, IsLoading) = (stream, storage, isLoading);

    internal bool IsLoading { get; }

    /// <summary>A checksum of the names and sizes carried so far, which differs when the code that holds the state does.</summary>
    internal uint Layout { get; private set; }

    /// <summary>When saving, writes the value and returns it. When loading, returns the saved one.</summary>
    /// <param name="value">Not a tuple, whose layout is the runtime's choice.</param>
    /// <param name="name">The name of an algorithm's field.</param>
    public T Carry<T>(T value, string name = "")
    {
        Layout = CheckpointFile.Checksum(Layout, MemoryMarshal.AsBytes(name.AsSpan()));
        if (!RuntimeHelpers.IsReferenceOrContainsReferences<T>() && value is not IAlgorithmState)
        {
            Carry(MemoryMarshal.CreateSpan(ref Unsafe.As<T, byte>(ref value), Unsafe.SizeOf<T>()));
            return value;
        }

        return value switch
        {
            _ when typeof(T) == typeof(string) || typeof(T).IsAssignableTo(typeof(Delegate)) => value,
            _ when !typeof(T).IsValueType => (T)CarryReference(value, name)!,
            _ when typeof(T) == typeof(Row?) => CarryRow(value as Row? ?? default, name) is { Length: > 0 } part ? (T)(object)part : default!,
            Row row => (T)(object)CarryRow(row, name),
            Batch batch => (T)(object)new Batch(Carry(batch.Population)!, Carry(batch.Start), Carry(batch.Count)),
            IAlgorithmState state => (T)CarryFields(state),
            _ => throw Unsupported(name),
        };
    }

    internal void Carry(Span<byte> bytes)
    {
        Layout = System.Numerics.BitOperations.Crc32C(Layout, (uint)bytes.Length);
        if (IsLoading)
        {
            _stream.ReadExactly(bytes);
        }
        else
        {
            _stream.Write(bytes);
        }
    }

    /// <summary>Carries the contents of everything that the workspaces handed out.</summary>
    internal void CarryStorage()
    {
        foreach (object item in _storage.Items)
        {
            switch (item)
            {
                case Rows rows:
                    Carry(MemoryMarshal.AsBytes(rows.All));
                    break;
                case Array array:
                    Carry(MemoryMarshal.CreateSpan(ref MemoryMarshal.GetArrayDataReference(array), _storage.BytesOf(array)));
                    break;
                case Population population:
                    population.Count = Carry(population.Count);
                    break;
                case Stage stage:
                    stage.Transfer(this);
                    break;
            }
        }
    }

    private static NotSupportedException Unsupported(string name) => new(
        $"The algorithm's field '{name}' cannot go into a checkpoint. Keep state in plain values, in storage from the Workspace, or in a partial struct marked [AlgorithmState].");

    private IAlgorithmState CarryFields(IAlgorithmState boxed)
    {
        boxed.Transfer(this);
        return boxed;
    }

    private object? CarryReference(object? reference, string name)
    {
        int place = reference is null ? None : _storage.Items.IndexOf(reference);
        if (reference is not null && place == None)
        {
            throw Unsupported(name);
        }

        place = Carry(place);
        return place == None ? null : _storage.Items[place];
    }

    private Row CarryRow(Row row, string name)
    {
        (int place, int offset) = row.Length == 0 ? (None, 0) : Locate(row) ?? throw Unsupported(name);
        (place, offset, int length) = (Carry(place), Carry(offset), Carry(row.Length));
        if (place == None)
        {
            return default;
        }

        var rows = (Rows)_storage.Items[place];
        _ = rows.All.Slice(offset, length); // Part is unchecked.
        return rows[0].Part(offset, length);
    }

    private (int Place, int Offset)? Locate(Row row)
    {
        for (int place = 0; place < _storage.Items.Count; place++)
        {
            if (_storage.Items[place] is Rows rows && rows.All.Overlaps(row.Span, out int offset))
            {
                return (place, offset);
            }
        }

        return null;
    }
}
