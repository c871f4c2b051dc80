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
    /// <summary>How the name of a setting's field begins, which the generator chooses.</summary>
    internal const string SettingPrefix = ".__setting";

    private const int None = -1;

    private readonly Storage _storage;
    private readonly SavedState _state;
    private readonly Dictionary<string, StateEntry>? _loading;
    private readonly List<string> _ownPlaces;
    private readonly KeyCounter _keys = new();

    // The names of the fields around the one that is being carried. The first dot keeps them apart from the engine's names.
    private string _path = ".";

    private StateArchive(Storage storage, SavedState? loading)
    {
        _storage = storage;
        _ownPlaces = [.. storage.Items.Select(item => item.Name).Select(new KeyCounter().Next)];
        _state = loading ?? new SavedState([], _ownPlaces);
        _loading = loading?.Entries.ToDictionary(entry => entry.Key);
    }

    /// <summary>When saving, writes the value and returns it. When loading, returns the saved one.</summary>
    /// <param name="value">Not a tuple, whose layout is the runtime's choice.</param>
    /// <param name="name">The name of an algorithm's field.</param>
    public T Carry<T>(T value, string name = "")
    {
        string path = _path + name;
        return Carry(value, path, path.StartsWith(SettingPrefix, StringComparison.Ordinal) ? Role.Optional : Role.Field);
    }

    internal static SavedState Save(Storage storage, Action<StateArchive> transfer)
    {
        var archive = new StateArchive(storage, loading: null);
        transfer(archive);
        return archive._state;
    }

    /// <summary>Loads a state that has been fitted to this search.</summary>
    /// <exception cref="InvalidDataException">A reference does not fit this storage.</exception>
    internal static void Load(Storage storage, SavedState state, Action<StateArchive> transfer) =>
        transfer(new StateArchive(storage, state));

    /// <summary>
    /// Carries a piece of the engine's own state. Stored files hold its name, so that must never change. A new piece needs
    /// only a new name: from a checkpoint that lacks it, the value comes back as it is.
    /// </summary>
    internal T CarryOwn<T>(T value, string name) => Carry(value, name, Role.Optional);

    /// <inheritdoc cref="CarryOwn{T}"/>
    internal void CarryOwnBytes(Span<byte> bytes, string name) => Move(bytes, name, Role.Optional);

    /// <summary>Carries the contents of everything that the workspaces handed out.</summary>
    internal void CarryStorage()
    {
        foreach (StoredItem item in _storage.Items)
        {
            item.Transfer(this);
        }
    }

    internal void CarryContents(Span<byte> bytes, StoredItem item) => Move(bytes, item.Name, item.Role);

    internal int CarryCount(int count, int capacity, StoredItem item)
    {
        int carried = Carry(count, item.Name, item.Role);
        return (uint)carried <= capacity ? carried : throw Misfit();
    }

    private static NotSupportedException Unsupported(string name) => new(
        $"The algorithm's field '{name.TrimStart('.')}' cannot go into a checkpoint. Keep state in plain values, in storage from the Workspace, or in a partial struct marked [AlgorithmState].");

    private static InvalidDataException Misfit() => new("The saved state does not fit this algorithm's storage.");

    private T Carry<T>(T value, string name, Role role)
    {
        if (!RuntimeHelpers.IsReferenceOrContainsReferences<T>() && default(T) is not IAlgorithmState)
        {
            Move(MemoryMarshal.CreateSpan(ref Unsafe.As<T, byte>(ref value), Unsafe.SizeOf<T>()), name, role, Type.GetTypeCode(typeof(T)));
            return value;
        }

        if (!typeof(T).IsValueType)
        {
            bool isConstant = typeof(T) == typeof(string) || typeof(T).IsAssignableTo(typeof(Delegate));
            return isConstant ? value : CarryReference(value, name, role);
        }

        if (typeof(T) == typeof(Row?))
        {
            Row part = CarryRow(value as Row? ?? default, name, role);
            return part.Length > 0 ? (T)(object)part : default!;
        }

        return value switch
        {
            Row row => (T)(object)CarryRow(row, name, role),
            Batch batch => (T)(object)CarryBatch(batch, name, role),
            IAlgorithmState state => (T)CarryFields(state, name),
            _ => throw Unsupported(name),
        };
    }

    /// <summary>Copies bytes to or from the saved state, and says whether they were loaded.</summary>
    private bool Move(Span<byte> bytes, string name, Role role, TypeCode type = TypeCode.Object)
    {
        string key = _keys.Next(name);
        if (_loading is null)
        {
            _state.Entries.Add(new StateEntry(key, role, type, bytes.ToArray()));
            return false;
        }

        StateEntry? saved = _loading.GetValueOrDefault(key);
        saved?.Bytes.Span.CopyTo(bytes);
        return saved is not null;
    }

    private IAlgorithmState CarryFields(IAlgorithmState boxed, string name)
    {
        string outer = _path;
        _path = name + ".";
        boxed.Transfer(this);
        _path = outer;
        return boxed;
    }

    private T CarryReference<T>(T reference, string name, Role role)
    {
        Span<int> place = [PlaceOf(reference, name)];
        return Move(MemoryMarshal.AsBytes(place), name, role) ? ItemAt<T>(place[0])! : reference;
    }

    private Batch CarryBatch(Batch batch, string name, Role role)
    {
        Span<int> slice = [PlaceOf(batch.Population, name), batch.Start, batch.Count];
        return Move(MemoryMarshal.AsBytes(slice), name, role) ? new Batch(ItemAt<Population>(slice[0])!, slice[1], slice[2]) : batch;
    }

    private Row CarryRow(Row row, string name, Role role)
    {
        (int place, int offset) = row.Length == 0 ? (None, 0) : Locate(row, name);
        Span<int> part = [place, offset, row.Length];
        if (!Move(MemoryMarshal.AsBytes(part), name, role))
        {
            return row;
        }

        if (ItemAt<Rows>(part[0]) is not { } rows)
        {
            return default;
        }

        // Part is unchecked.
        bool isInside = part[1] >= 0 && part[2] > 0 && part[2] <= rows.All.Length - part[1];
        return isInside ? rows[0].Part(part[1], part[2]) : throw Misfit();
    }

    private int PlaceOf(object? reference, string name)
    {
        if (reference is null)
        {
            return None;
        }

        int place = _storage.PlaceOf(reference);
        return place >= 0 ? place : throw Unsupported(name);
    }

    private T? ItemAt<T>(int savedPlace)
    {
        if (savedPlace == None)
        {
            return default;
        }

        int place = _ownPlaces.IndexOf(_state.Places.ElementAtOrDefault(savedPlace) ?? "");
        return place >= 0 && _storage.Items[place].Target is T item ? item : throw Misfit();
    }

    private (int Place, int Offset) Locate(Row row, string name)
    {
        for (int place = 0; place < _storage.Items.Count; place++)
        {
            if (_storage.Items[place].Target is Rows rows && rows.All.Overlaps(row.Span, out int offset))
            {
                return (place, offset);
            }
        }

        throw Unsupported(name);
    }
}
