namespace FastMeta.Cli.Tables;

/// <summary>A wanted column as it is being read. All its values are of one kind.</summary>
internal sealed class Column(string source, string name, int index, string description, TableRequest request)
{
    private int _firstRow;

    /// <summary>The name that was asked for.</summary>
    public string Name => name;

    public int Index => index;

    public string Description => description;

    /// <summary>Null while it has had nothing but zeros.</summary>
    public ValueKind? Kind { get; private set; }

    public bool IsShownAsPercent { get; private set; }

    public NumberColumn Numbers { get; } = new(source, description, request.Decimal);

    public TimeColumn Times { get; } = new(source, description, request.Dates);

    /// <summary>Why a cell cannot be the column's next, in words that follow the cell; or null.</summary>
    public string? Objection(Reading reading)
    {
        if (reading.Kind != ValueKind.Number && !request.TakesAnyUnit)
        {
            return $"is a {Noun(reading.Kind)}, but must be a plain number";
        }

        bool suits = Kind is { } kind
            ? reading.Kind == kind || (reading.IsZero && kind != ValueKind.Date)
            : reading.Kind != ValueKind.Date || _firstRow == 0;
        return suits ? null : $"is a {Noun(reading.Kind)}, but row {_firstRow} has a {Noun(Kind ?? ValueKind.Number)}";
    }

    public void Add(Reading reading, Cell cell, int row)
    {
        if (Kind is null)
        {
            Kind = reading.IsZero ? null : reading.Kind;
            _firstRow = row;
        }

        IsShownAsPercent |= cell.IsShownAsPercent;
        if (Kind is not (ValueKind.Date or ValueKind.Time))
        {
            Numbers.Add(reading.Number, cell, row);
        }

        if (Kind is not (ValueKind.Number or ValueKind.Percentage))
        {
            Times.Add(reading.Time, cell, row);
        }
    }

    private static string Noun(ValueKind kind) => kind.ToString().ToLowerInvariant();
}
