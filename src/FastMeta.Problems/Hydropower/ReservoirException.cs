namespace FastMeta.Problems.Hydropower;

/// <summary>One of the tables that describe a <see cref="Reservoir"/>.</summary>
public enum ReservoirTable
{
    /// <summary>The plant's constants.</summary>
    Plant,

    /// <summary>The storage curve.</summary>
    Storage,

    /// <summary>The tailwater curve.</summary>
    Tailwater,

    /// <summary>The periods.</summary>
    Periods,
}

/// <summary>A fault in a reservoir's tables, with its place, so that a reader of files can name the file and line.</summary>
public sealed class ReservoirException : ArgumentException
{
    internal ReservoirException(ReservoirTable table, int? row, string message)
        : base(message) => (Table, Row) = (table, row);

    /// <summary>The table.</summary>
    public ReservoirTable Table { get; }

    /// <summary>The row, from 0; or null if the fault is the plant's or the whole table's.</summary>
    public int? Row { get; }
}
