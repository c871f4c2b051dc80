namespace FastMeta.Cli.Tables;

/// <summary>What to read from a table, and how to settle what the file leaves open.</summary>
/// <param name="Numeric">The names of the columns of numbers.</param>
internal sealed record TableRequest(IReadOnlyList<string> Numeric)
{
    public const int AllBlocks = 0;

    /// <summary>The names of further columns of numbers, to be read if the table has them.</summary>
    public IReadOnlyList<string> Optional { get; init; } = [];

    /// <summary>The name of a column of text.</summary>
    public string? Label { get; init; }

    /// <summary>Whether percentages, dates and times count as numbers. They do not where the command fixes each column's unit.</summary>
    public bool TakesAnyUnit { get; init; }

    public DecimalMark? Decimal { get; init; }

    public DateOrder? Dates { get; init; }

    public TimeUnit? TimeUnit { get; init; }

    public string? Sheet { get; init; }

    /// <summary>Where the header comes again: which of the blocks to read, from 1, or <see cref="AllBlocks"/>.</summary>
    public int? Block { get; init; }

    /// <summary>Whether a row that lacks a number is left out, with a note, instead of refused.</summary>
    public bool SkipInvalid { get; init; }

    /// <summary>Whether a workbook's hidden rows are left out.</summary>
    public bool SkipHidden { get; init; }

    /// <summary>Advice to add when a row lacks a number.</summary>
    public string InvalidHint { get; init; } = "";

    /// <summary>Advice to add when the header comes again.</summary>
    public string BlockHint { get; init; } = " Keep one block.";

    /// <summary>The names that the header must have.</summary>
    public IReadOnlyList<string> Required => Label is null ? Numeric : [.. Numeric, Label];
}

internal enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>The order of day, month and year.</summary>
internal enum DateOrder
{
    Dmy,
    Mdy,
    Ymd,
}

internal enum TimeUnit
{
    Seconds,
    Minutes,
    Hours,
    Days,
}
