namespace FastMeta.Cli.Tables;

/// <summary>Gathers a column's numbers, and settles what 1,234 and 1.234 mean from the cells that leave no doubt.</summary>
internal sealed class NumberColumn(string source, string description, DecimalMark? declared)
{
    private readonly List<double> _values = [];
    private readonly Sightings[] _byMark = [new(), new()];
    private bool _hasWholeNumbers;

    public void Add(CellNumber number, Cell cell, int row)
    {
        _values.Add(number.Value);
        if (number.Mark is not { } mark)
        {
            _hasWholeNumbers = true;
            return;
        }

        Sightings seen = _byMark[(int)mark];
        if (number.InDoubt)
        {
            seen.FirstInDoubt ??= (cell, row);
            seen.InDoubt.Add(_values.Count - 1);
            return;
        }

        if (declared == Other(mark))
        {
            throw Fault((cell, row), $"has a decimal {Name(mark)}, but --decimal says {Name(Other(mark))}.");
        }

        if (_byMark[(int)Other(mark)].FirstCertain is { } earlier)
        {
            throw Fault(
                (cell, row),
                $"has a decimal {Name(mark)}, but {earlier.Cell.Quoted()} in row {earlier.Row} has a decimal {Name(Other(mark))}. Use one of them throughout.");
        }

        seen.FirstCertain ??= (cell, row);
        seen.Grouped |= number.Grouped;
    }

    public double[] Finish(NumberColumn[] table, char? separator, List<string> notes)
    {
        foreach (DecimalMark mark in (ReadOnlySpan<DecimalMark>)[DecimalMark.Point, DecimalMark.Comma])
        {
            if (_byMark[(int)mark].FirstInDoubt is not { } first)
            {
                continue;
            }

            DecimalMark meant = declared ?? Shown(mark, table) ?? Customary(mark, table, separator, notes)
                ?? throw Fault(
                    first,
                    $"is ambiguous: its {Name(mark)} may mark decimals or thousands. Say which mark is decimal, with --decimal point or --decimal comma.");
            if (meant != mark)
            {
                _byMark[(int)mark].InDoubt.ForEach(index => _values[index] = Math.Round(_values[index] * 1000));
            }
        }

        return [.. _values];
    }

    private static DecimalMark Other(DecimalMark mark) => mark == DecimalMark.Point ? DecimalMark.Comma : DecimalMark.Point;

    private static string Name(DecimalMark mark) => mark == DecimalMark.Point ? "point" : "comma";

    private bool Shows(DecimalMark mark) => _byMark[(int)mark].FirstCertain is not null;

    /// <summary>The decimal mark, if other cells prove what this mark means.</summary>
    private DecimalMark? Shown(DecimalMark mark, NumberColumn[] table)
    {
        bool asDecimal = table.Any(column => column.Shows(mark));
        if (Shows(mark) || (asDecimal && !table.Any(column => column.Shows(Other(mark)))))
        {
            return mark;
        }

        return !asDecimal && table.Any(column => column._byMark[(int)Other(mark)].Grouped) ? Other(mark) : null;
    }

    /// <summary>Without proof, a point is decimal; and so is a comma between semicolons, which is why such files have semicolons.</summary>
    private DecimalMark? Customary(DecimalMark mark, NumberColumn[] table, char? separator, List<string> notes)
    {
        bool mixed = table.Any(column => column.Shows(Other(mark)) || column._byMark[(int)Other(mark)].InDoubt.Count > 0);
        if (mixed || (mark == DecimalMark.Comma ? separator != ';' : separator == ';' && _hasWholeNumbers))
        {
            return null;
        }

        if (separator == ';')
        {
            notes.Add($"{source}, {description}: the {Name(mark)} in {_byMark[(int)mark].FirstInDoubt!.Value.Cell.Quoted()} was read as decimal. --decimal {Name(Other(mark))} reads it as thousands.");
        }

        return mark;
    }

    private InputException Fault((Cell Cell, int Row) at, string problem) =>
        new($"{source}, row {at.Row}, {description}: {at.Cell.Quoted()} {problem}");

    private sealed class Sightings
    {
        public (Cell Cell, int Row)? FirstCertain { get; set; }

        public (Cell Cell, int Row)? FirstInDoubt { get; set; }

        public List<int> InDoubt { get; } = [];

        public bool Grouped { get; set; }
    }
}
