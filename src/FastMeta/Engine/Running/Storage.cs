using System.Runtime.CompilerServices;

namespace FastMeta;

/// <summary>Makes the rows and arrays of one optimizer, and lists all that a checkpoint has to carry.</summary>
internal sealed class Storage(MemoryMeter meter)
{
    /// <summary>
    /// The name of all that an algorithm takes, which checkpoints know by its order. Whatever the engine takes for itself needs a
    /// name of its own, or it would shift that order, and stored checkpoints would no longer resume to the same bits.
    /// </summary>
    public const string Unnamed = "storage";

    private readonly List<StoredItem> _items = [];

    public MemoryMeter Meter => meter;

    /// <summary>In the order in which they were made.</summary>
    public IReadOnlyList<StoredItem> Items => _items;

    public Rows Rows(int count, int length, string name = Unnamed)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(length);
        meter.Charge(count, sizeof(double) * Math.Ceiling(length / (double)Row.Block) * Row.Block);
        var rows = new Rows(count, length);
        Add(rows, name);
        return rows;
    }

    public T[] Array<T>(long length, string name = Unnamed)
        where T : unmanaged
    {
        meter.Charge(length, Unsafe.SizeOf<T>());
        var array = new T[length];
        _items.Add(new StoredItem.OfArray(array, array.Length * Unsafe.SizeOf<T>(), name));
        return array;
    }

    public void Add(Rows rows, string name) => _items.Add(new StoredItem.OfRows(rows, name));

    public void Add(Population population) => _items.Add(new StoredItem.OfPopulation(population));

    public void Add(Stage stage) => _items.Add(new StoredItem.OfStage(stage));

    /// <summary>The place of an object among the <see cref="Items"/>, or -1.</summary>
    public int PlaceOf(object target) => _items.FindIndex(item => item.Target == target);
}
