namespace FastMeta.Cli.Tables;

/// <summary>A table's header, and the rows below it.</summary>
/// <param name="Source">The file, and the sheet if it has any.</param>
/// <param name="Header">The header.</param>
/// <param name="Rows">The rows.</param>
internal sealed record Grid(string Source, Header Header, IEnumerable<GridRow> Rows);

/// <summary>A row's number and its cells. The list is reused from row to row.</summary>
internal readonly record struct GridRow(int Number, List<Cell> Cells, bool IsHidden = false)
{
    public bool IsEmpty => Cells.TrueForAll(cell => cell.IsEmpty);

    public Cell this[int column] => column < Cells.Count ? Cells[column] : default;
}

/// <summary>One cell, trimmed. A spreadsheet may store a number, which then needs no parsing.</summary>
internal readonly record struct Cell(ReadOnlyMemory<char> Text, double? Number = null)
{
    private static readonly HashSet<string> GapMarks = new(
        ["na", "n/a", "n.a.", "nan", "null", "none", "nd", "n.d.", "missing", "inf", "-inf", "?", "-", "--", "."],
        StringComparer.OrdinalIgnoreCase);

    public bool IsQuoted { get; init; }

    /// <summary>Whether a spreadsheet shows the stored number as a percentage.</summary>
    public bool IsShownAsPercent { get; init; }

    public bool IsEmpty => Text.IsEmpty && Number is null;

    /// <summary>Whether it holds words, as a name or a unit does, and not a value, a mark for a missing one, or a spreadsheet's error or formula.</summary>
    public bool IsWords => Text.Span is not ([] or ['=', ..] or ['#', >= 'A' and <= 'Z', ..])
        && Reading.Of(this) is null
        && !GapMarks.Contains(Text.ToString());

    public override string ToString() => Number is { } number ? Numbers.Exact(number) : Text.ToString();

    /// <summary>The cell in quotes, cut short for a message.</summary>
    public string Quoted() => Text.Length > 40 ? $"'{Text[..40]}...'" : $"'{this}'";
}
