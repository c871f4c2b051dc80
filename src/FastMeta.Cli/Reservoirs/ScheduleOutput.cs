using FastMeta.Problems.Hydropower;
using FastMeta.Studies.Charts;
using FastMeta.Studies.Documents;
using FastMeta.Studies.Storage;

namespace FastMeta.Cli.Reservoirs;

/// <summary>A schedule as a table for people, as JSON, as CSV and as a chart.</summary>
internal static class ScheduleOutput
{
    public const string CsvName = "schedule.csv", ChartName = "schedule.svg";

    private static readonly (string Key, string Heading, Func<PeriodResult, double> Of)[] Columns =
    [
        ("level_m", "level m", period => period.Level),
        ("outflow_m3s", "outflow m³/s", period => period.Outflow),
        ("turbine_m3s", "turbines m³/s", period => period.TurbineFlow),
        ("spill_m3s", "spill m³/s", period => period.Spill),
        ("head_m", "head m", period => period.Head),
        ("power_mw", "power MW", period => period.Power),
        ("energy_gwh", "energy GWh", period => period.Energy),
    ];

    public static void Print(Schedule schedule, Terminal terminal)
    {
        var table = new TextTable(["period", .. Columns.Select(column => column.Heading)]);
        foreach (PeriodResult period in schedule.Periods)
        {
            table.Add([period.Period.Label, .. Columns.Select(column => $"{column.Of(period):F2}")]);
        }

        table.Print(terminal);
        terminal.Out.WriteLine();
        terminal.Out.WriteLine($"{schedule.Energy:F4} GWh in all. {(schedule.Feasible ? "Every limit is met." : "This schedule is NOT feasible.")}");
    }

    public static void AddTo(JsonLine line, Schedule schedule) => line
        .Add("energy", schedule.Energy)
        .Add("feasible", schedule.Feasible)
        .Add("schedule", schedule.Periods, (entry, period) =>
        {
            entry.Add("period", period.Period.Label);
            Array.ForEach(Columns, column => entry.Add(column.Key, column.Of(period)));
        })
        .Add("shortfalls", schedule.Shortfalls, (entry, shortfall) => entry
            .Add("period", shortfall.Period.Label).Add("limit", ColumnOf(shortfall)).Add("required", shortfall.Required).Add("achieved", shortfall.Achieved));

    public static string Describe(Shortfall shortfall) =>
        $"{shortfall.Period.Label}: {ColumnOf(shortfall)} is {Numbers.Show(shortfall.Required)}, but the schedule gives {Numbers.Show(shortfall.Required - shortfall.Achieved, 4)} less.";

    public static void Write(string folder, Schedule schedule)
    {
        IEnumerable<Entry[]> rows = schedule.Periods.Select(period => (Entry[])[period.Period.Label, .. Columns.Select(column => new Entry(null, column.Of(period)))]);
        AtomicFile.Write(Path.Combine(folder, CsvName), writer => TableFormats.Csv(new Table("schedule", "", ["period", .. Columns.Select(column => column.Key)], rows), writer));

        double[] number = [.. Enumerable.Range(1, schedule.Periods.Count).Select(t => (double)t)];
        Chart Draw(string title, string unit, params (string Label, Func<PeriodResult, double> Of)[] lines) => lines.Aggregate(
            new Chart(title, "period", unit) { Width = 760, Height = 300 }, (chart, line) => chart.Line(line.Label, number, [.. schedule.Periods.Select(line.Of)]));
        ChartFile.Write(
            Path.Combine(folder, ChartName),
            "Reservoir schedule",
            Draw("Level at the end of each period", "m", ("level", each => each.Level), ("max", each => each.Period.MaxLevel), ("min", each => each.Period.MinLevel)),
            Draw("Flow", "m³/s", ("outflow", each => each.Outflow), ("inflow", each => each.Period.Inflow), ("min", each => each.Period.MinOutflow), ("spill", each => each.Spill)),
            Draw($"Power: {schedule.Energy:F1} GWh{(schedule.Feasible ? "" : ", NOT feasible")}", "MW", ("power", each => each.Power), ("min", each => each.Period.MinPower)));
    }

    private static string ColumnOf(Shortfall shortfall) => shortfall.Limit == PeriodLimit.MinOutflow ? "min_outflow_m3s" : "min_power_mw";
}
