using FastMeta.Problems.Hydropower;
using FastMeta.Shared;
using FastMeta.Shared.Charts;
using FastMeta.Shared.Documents;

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

        terminal.Print(table);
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
            .Add("period", shortfall.Period.Label)
            .Add("limit", ColumnOf(shortfall))
            .Add("required", shortfall.Required)
            .Add("achieved", shortfall.Achieved));

    public static string Describe(Shortfall shortfall)
    {
        string required = Numbers.Show(shortfall.Required);
        string missing = Numbers.Show(shortfall.Required - shortfall.Achieved, 4);
        return $"{shortfall.Period.Label}: {ColumnOf(shortfall)} is {required}, but the schedule gives {missing} less.";
    }

    public static void Write(string folder, Schedule schedule)
    {
        var table = new Table("schedule", "", ["period", .. Columns.Select(column => column.Key)], schedule.Periods.Select(EntriesOf));
        AtomicFile.Write(Path.Combine(folder, CsvName), writer => TableFormats.Csv(table, writer));
        ChartFile.Write(Path.Combine(folder, ChartName), "Reservoir schedule", Charts(schedule));
    }

    private static Entry[] EntriesOf(PeriodResult period) =>
        [period.Period.Label, .. Columns.Select(column => new Entry(null, column.Of(period)))];

    private static Chart[] Charts(Schedule schedule)
    {
        double[] numbers = [.. Enumerable.Range(1, schedule.Periods.Count).Select(t => (double)t)];
        double[] Each(Func<PeriodResult, double> value) => [.. schedule.Periods.Select(value)];
        static Chart Empty(string title, string unit) => new(title, "period", unit) { Width = 760, Height = 300 };

        Chart level = Empty("Level at the end of each period", "m")
            .Line("level", numbers, Each(result => result.Level))
            .Line("max", numbers, Each(result => result.Period.MaxLevel))
            .Line("min", numbers, Each(result => result.Period.MinLevel));
        Chart flow = Empty("Flow", "m³/s")
            .Line("outflow", numbers, Each(result => result.Outflow))
            .Line("inflow", numbers, Each(result => result.Period.Inflow))
            .Line("min", numbers, Each(result => result.Period.MinOutflow))
            .Line("spill", numbers, Each(result => result.Spill));
        Chart power = Empty($"Power: {schedule.Energy:F1} GWh{(schedule.Feasible ? "" : ", NOT feasible")}", "MW")
            .Line("power", numbers, Each(result => result.Power))
            .Line("min", numbers, Each(result => result.Period.MinPower));
        return [level, flow, power];
    }

    private static string ColumnOf(Shortfall shortfall) => shortfall.Limit == PeriodLimit.MinOutflow ? "min_outflow_m3s" : "min_power_mw";
}
