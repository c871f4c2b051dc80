namespace FastMeta.Cli.Tables;

internal enum ValueKind
{
    Number,
    Percentage,
    Date,
    Time,
}

/// <summary>A cell's value. Dates and times have a <paramref name="Time"/>, and the other kinds a <paramref name="Number"/>.</summary>
internal readonly record struct Reading(ValueKind Kind, CellNumber Number = default, CellTime Time = default)
{
    /// <summary>A bare 0, which needs no unit to be a percentage or a duration.</summary>
    public bool IsZero => Kind == ValueKind.Number && Number.Value == 0;

    /// <summary>The cell's value, or null if it has none.</summary>
    public static Reading? Of(Cell cell)
    {
        if (CellNumber.Read(cell) is { } number)
        {
            return new Reading(ValueKind.Number, number);
        }

        if (cell.Text.Span is [.., '%' or '％'])
        {
            return CellNumber.Read(new Cell(cell.Text[..^1].TrimEnd())) is { } points ? new Reading(ValueKind.Percentage, points) : null;
        }

        return CellTime.Read(cell.Text.Span) is { } time ? new Reading(time.HasDate ? ValueKind.Date : ValueKind.Time, Time: time) : null;
    }
}
