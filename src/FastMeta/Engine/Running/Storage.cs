using System.Runtime.CompilerServices;
using static System.FormattableString;

namespace FastMeta;

/// <summary>The register of all that an optimizer's workspaces have handed out, held to the memory limit.</summary>
internal sealed class Storage(string algorithm, int dimension)
{
    /// <summary>The name of all that an algorithm takes, which checkpoints know by its order.</summary>
    public const string Unnamed = "storage";

    private readonly Dictionary<Array, int> _arrayBytes = [];
    private double _bytes;

    /// <summary>Rows, arrays, populations and stages, in the order they were made.</summary>
    public List<object> Items { get; } = [];

    /// <summary>
    /// What checkpoints call each item. Whatever the engine takes for itself needs a name of its own, or it would shift the
    /// order of the algorithm's items, and stored checkpoints would no longer resume to the same bits.
    /// </summary>
    public List<string> Names { get; } = [];

    public int LargestPopulation { get; private set; }

    public T Keep<T>(T item, string name = Unnamed)
        where T : class
    {
        Items.Add(item);
        Names.Add(name);
        return item;
    }

    public Rows Rows(int count, int length, string name = Unnamed)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(length);
        Charge(count, sizeof(double) * Math.Ceiling(length / (double)Row.Block) * Row.Block);
        return Keep(new Rows(count, length), name);
    }

    public T[] Array<T>(long length, string name = Unnamed)
        where T : unmanaged
    {
        Charge(length, Unsafe.SizeOf<T>());
        var array = new T[length];
        _arrayBytes[array] = array.Length * Unsafe.SizeOf<T>();
        return Keep(array, name);
    }

    public int BytesOf(Array array) => _arrayBytes[array];

    public void Charge(long count, double bytesEach)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        _bytes += count * bytesEach;
        if (_bytes > Limits.DefaultPopulationBytes && Limit() is var limit && _bytes > limit)
        {
            throw new ArgumentException(
                Invariant($"'{algorithm}' needs at least {_bytes / (1 << 20):F0} MiB for {dimension} variables, and the limit is {limit >> 20} MiB. ")
                + "Use a smaller population, fewer variables or another algorithm.");
        }
    }

    public void CheckPopulation(int capacity)
    {
        // An algorithm may pool a few populations in one.
        if (capacity < 0 || capacity > 16 * Limits.Population)
        {
            throw new ArgumentException(Invariant($"'{algorithm}' asks for {capacity} members; a population must have at most {Limits.Population}."), nameof(capacity));
        }

        LargestPopulation = Math.Max(LargestPopulation, capacity);
    }

    /// <summary>A small container would run out of memory before the fixed limit.</summary>
    private static long Limit() => Math.Min(Limits.WorkspaceBytes, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2);
}
