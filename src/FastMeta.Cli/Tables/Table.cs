namespace FastMeta.Cli.Tables;

/// <summary>The columns that a command asked for, read from a user's file.</summary>
/// <param name="Source">The file, and the sheet if it has any, as messages name it.</param>
/// <param name="Headers">All the file's column names, wanted or not.</param>
/// <param name="RowNumbers">For each data row, its line in the file or its row in the sheet, from 1.</param>
/// <param name="Numbers">The numeric columns, by the name that was asked for.</param>
/// <param name="Labels">The text column, if one was asked for.</param>
/// <param name="Notes">What the user should be told: rows that were left out, and guesses.</param>
internal sealed record Table(
    string Source, string[] Headers, int[] RowNumbers, IReadOnlyDictionary<string, double[]> Numbers, string[] Labels, IReadOnlyList<string> Notes)
{
    public int Count => RowNumbers.Length;

    public double[] this[string name] => Numbers[name];

    /// <summary>Names a data row, counted from 0, for a message.</summary>
    public string Place(int index) => $"{Source}, row {RowNumbers[index]}";
}

/// <summary>What to read from a table, and how to settle what the file leaves open.</summary>
/// <param name="Numeric">The names of the columns of numbers.</param>
internal sealed record TableRequest(IReadOnlyList<string> Numeric)
{
    /// <summary>The name of a column of text.</summary>
    public string? Label { get; init; }

    public DecimalMark? Decimal { get; init; }

    public string? Sheet { get; init; }

    /// <summary>Whether a row that lacks a number is left out, with a note, instead of refused.</summary>
    public bool SkipInvalid { get; init; }

    /// <summary>Advice to add when a row lacks a number.</summary>
    public string InvalidHint { get; init; } = "";

    /// <summary>Advice to add when the column of this name is missing.</summary>
    public Func<string, string> MissingHint { get; init; } = _ => "";

    /// <summary>The numeric columns, then the label.</summary>
    public IReadOnlyList<string> Names => Label is null ? Numeric : [.. Numeric, Label];
}

internal enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>One cell, trimmed. A spreadsheet may store a number, which then needs no parsing.</summary>
internal readonly record struct Cell(ReadOnlyMemory<char> Text, double? Number = null)
{
    public bool IsEmpty => Text.IsEmpty && Number is null;

    public override string ToString() => Number is { } number ? Shell.Numbers.Exact(number) : Text.ToString();

    /// <summary>The cell in quotes, cut short for a message.</summary>
    public string Quoted() => Text.Length > 40 ? $"'{Text[..40]}...'" : $"'{this}'";
}

/// <summary>A table's header, and the rows below it.</summary>
/// <param name="Source">The file, and the sheet if it has any.</param>
/// <param name="Header">The header.</param>
/// <param name="Rows">Each row's number and cells. The list is reused from row to row.</param>
/// <param name="Separator">A blank for any run of blanks, or null in a spreadsheet.</param>
internal sealed record Grid(string Source, Header Header, IEnumerable<(int Number, List<Cell> Cells)> Rows, char? Separator);
