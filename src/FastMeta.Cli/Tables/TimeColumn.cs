namespace FastMeta.Cli.Tables;

/// <summary>Gathers a column's dates or times, and settles what 01/02/2024 means from the cells that leave no doubt.</summary>
internal sealed class TimeColumn(string source, string description, DateOrder? declared)
{
    public const double Day = 86_400;

    private readonly List<CellTime> _times = [];
    private readonly List<DateOrder> _orders = declared is { } order ? [order] : [.. Enum.GetValues<DateOrder>()];
    private readonly Dictionary<(DateOrder, DateOrder), (Cell Cell, int Row)> _firstInDoubt = [];
    private (Cell Cell, int Row) _witness;

    public bool HasZone { get; private set; }

    public bool MayBeMinutes { get; private set; }

    public void Add(CellTime time, Cell cell, int row)
    {
        _times.Add(time);
        HasZone |= time.HasZone;
        MayBeMinutes |= time.MayBeMinutes;
        if (time.DayFirst == time.MonthFirst && time.DayFirst == time.YearFirst)
        {
            return;
        }

        int ruledOut = _orders.RemoveAll(order => time.Day(order) == 0);
        if (_orders.Count == 0)
        {
            string rival = declared is { } order ? $"--dates {Name(order)} says" : $"{_witness.Cell.Quoted()} has in row {_witness.Row}";
            throw Fault((cell, row), $"is not a date in the order that {rival}.");
        }

        _witness = ruledOut > 0 ? (cell, row) : _witness;
        for (int k = 1; k < _orders.Count; k++)
        {
            foreach (DateOrder other in _orders.Take(k).Where(other => time.Day(other) != time.Day(_orders[k])))
            {
                _firstInDoubt.TryAdd((other, _orders[k]), (cell, row));
            }
        }
    }

    /// <summary>Each date's day and its seconds into that day. They stay apart, since their sum would lose the fractions of a second.</summary>
    public (int Day, double Seconds)[] Dates()
    {
        foreach (var ((one, other), place) in _firstInDoubt)
        {
            if (_orders.Contains(one) && _orders.Contains(other))
            {
                string choices = string.Join(" or ", _orders.Select(order => $"--dates {Name(order)}"));
                throw Fault(
                    place, $"is ambiguous, and no other date shows which part is the day and which the month. Which is it: {choices}?");
            }
        }

        return [.. _times.Select(time => (time.Day(_orders[0]), time.Seconds))];
    }

    /// <summary>The times in seconds. If they are those of a clock that ran on through one midnight, the later ones are a day on.</summary>
    public double[] Durations(IReadOnlyList<int> rowNumbers, bool mayPassMidnight, List<string> notes)
    {
        double[] seconds = [.. _times.Select(time => time.Seconds)];
        int[] falls = [.. Enumerable.Range(1, seconds.Length - 1).Where(i => seconds[i] < seconds[i - 1])];
        if (!mayPassMidnight || seconds.Max() >= Day || !Array.Exists(falls, i => seconds[i - 1] - seconds[i] > Day / 2))
        {
            return seconds;
        }

        // A series that starts again, as replicates do, comes back to times that it has had.
        if (falls is not [int midnight] || seconds[^1] >= seconds[0] || seconds.Length < 3)
        {
            notes.Add($"{source}, {description}: the time falls in row {rowNumbers[falls[0]]}, and was read as it stands. If a midnight lies between, add the date.");
            return seconds;
        }

        notes.Add($"{source}, {description}: the clock passes midnight, so the times from row {rowNumbers[midnight]} on are of the next day.");
        return [.. seconds.Select((value, i) => i < midnight ? value : value + Day)];
    }

    private static string Name(DateOrder order) => order.ToString().ToLowerInvariant();

    private InputException Fault((Cell Cell, int Row) at, string problem) =>
        new($"{source}, row {at.Row}, {description}: {at.Cell.Quoted()} {problem}");
}
