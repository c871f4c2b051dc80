using System.Globalization;

namespace FastMeta.Cli.Tables;

/// <summary>Turns columns into numbers, and says in what unit. A table's dates share an origin, and its dates and times a unit, so that they can be added.</summary>
internal sealed class Units(Grid grid, Column[] columns, IReadOnlyList<int> rowNumbers, TableRequest request, List<string> notes)
{
    private static readonly double[] SecondsIn = [1, 60, 3600, TimeColumn.Day];

    public Dictionary<string, double[]> Convert()
    {
        NumberColumn[] plain = [.. columns.Select(column => column.Numbers)];
        var numbers = new Dictionary<string, double[]>();
        foreach (Column column in columns.Where(column => column.Kind is not (ValueKind.Date or ValueKind.Time)))
        {
            numbers[column.Name] = column.Numbers.Finish(plain, grid.Header.Separator, notes);
            DescribeNumbers(column, numbers[column.Name]);
        }

        var dates = columns.Where(column => column.Kind == ValueKind.Date).ToDictionary(column => column, column => column.Times.Dates());
        var times = columns.Where(column => column.Kind == ValueKind.Time)
            .ToDictionary(column => column, column => column.Times.Durations(rowNumbers, mayPassMidnight: dates.Count == 0, notes));
        TimeUnit unit = request.TimeUnit ?? (dates.Count > 0 ? TimeUnit.Days : Suiting(times));
        double length = SecondsIn[(int)unit];
        string unitName = unit.ToString().ToLowerInvariant();
        foreach (var (column, seconds) in times)
        {
            numbers[column.Name] = Array.ConvertAll(seconds, value => value / length);
            string doubt = column.Times.MayBeMinutes ? " Two parts were read as h:mm; if they are m:ss, 1 hour here is 1 minute." : "";
            Note(column, $"times are in {unitName} from 0:00:00.{doubt} --time-unit chooses another unit.");
        }

        var origin = dates.Values.SelectMany(column => column).DefaultIfEmpty().MinBy(date => (date.Day * TimeColumn.Day) + date.Seconds);
        foreach (var (column, values) in dates)
        {
            numbers[column.Name] = Array.ConvertAll(
                values, date => (((date.Day - origin.Day) * TimeColumn.Day) + (date.Seconds - origin.Seconds)) / length);
            Note(
                column,
                $"dates are in {unitName} since {Show(origin)}{(column.Times.HasZone ? " UTC" : "")}, the earliest. --time-unit chooses another unit.");
        }

        return numbers;
    }

    /// <summary>The largest unit, up to hours, that the longest time has one of.</summary>
    private static TimeUnit Suiting(Dictionary<Column, double[]> times)
    {
        double longest = times.Values.SelectMany(seconds => seconds).DefaultIfEmpty().Max(Math.Abs);
        if (longest >= 3600 || times.Keys.Any(column => column.Times.MayBeMinutes))
        {
            return TimeUnit.Hours;
        }

        return longest >= 60 ? TimeUnit.Minutes : TimeUnit.Seconds;
    }

    private static string Show((int Day, double Seconds) date)
    {
        long seconds = (long)((date.Day * TimeColumn.Day) + Math.Floor(date.Seconds));
        var moment = new DateTime(Math.Min(seconds * TimeSpan.TicksPerSecond, DateTime.MaxValue.Ticks));
        string fraction = (date.Seconds - Math.Floor(date.Seconds)).ToString("#.######", CultureInfo.InvariantCulture);
        return moment.ToString(date.Seconds == 0 ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture) + fraction;
    }

    private static bool IsPackedDate(double value) =>
        value is >= 1900_01_01 and <= 2099_12_31
            && double.IsInteger(value)
            && (int)value / 100 % 100 is >= 1 and <= 12
            && value % 100 is >= 1 and <= 31;

    private void DescribeNumbers(Column column, double[] values)
    {
        if (column.Kind == ValueKind.Percentage)
        {
            Note(column, "percentages are in percentage points, so 50% is 50.");
        }
        else if (column.IsShownAsPercent)
        {
            Note(column, "percentages are the fractions that the workbook stores, so 50% is 0.5.");
        }
        else if (values.Length > 2 && Array.TrueForAll(values, IsPackedDate))
        {
            Note(
                column,
                $"{values[0]} looks like a date, but was read as a number. To have it read as a date, write it as {values[0]:0000-00-00}.");
        }
    }

    private void Note(Column column, string note) => notes.Add($"{grid.Source}, {column.Description}: {note}");
}
