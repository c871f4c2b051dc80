using static System.FormattableString;

namespace FastMeta.Problems.Hydropower;

/// <summary>Refuses tables that describe no reservoir.</summary>
internal static class TableChecks
{
    public static void Check(Plant plant, StoragePoint[] storage, TailwaterPoint[] tailwater, Period[] periods)
    {
        CheckCurve(
            ReservoirTable.Storage,
            "storage curve",
            fewest: 2,
            [.. storage.Select(row => (row.Level, row.Storage))],
            ("level", "storage"),
            outputRises: true);
        CheckCurve(
            ReservoirTable.Tailwater,
            "tailwater curve",
            fewest: 1,
            [.. tailwater.Select(row => (row.Outflow, row.Level))],
            ("outflow", "level"),
            outputRises: false);
        (double Lowest, double Highest) levels = (storage[0].Level, storage[^1].Level);

        var place = new Place(ReservoirTable.Plant, null, "The plant");
        place.Positive("output coefficient", plant.OutputCoefficient);
        place.OnCurve("initial level", plant.InitialLevel, levels);
        place.Finite("head loss", plant.HeadLoss);
        place.Positive("greatest turbine flow", plant.MaxTurbineFlow);
        place.Positive("capacity", plant.Capacity);

        if (periods.Length < 1 || periods.Length > Limits.Dimension)
        {
            throw new ReservoirException(
                ReservoirTable.Periods,
                null,
                Invariant($"There are {periods.Length} periods; there must be from 1 to {Limits.Dimension}."));
        }

        for (int t = 0; t < periods.Length; t++)
        {
            Period period = periods[t] ?? throw new ReservoirException(ReservoirTable.Periods, t, Invariant($"Period {t + 1} is null."));
            place = new Place(ReservoirTable.Periods, t, $"Period '{period.Label}'");
            place.Positive("number of days", period.Days);
            place.Finite("inflow", period.Inflow);
            place.OnCurve("minimum level", period.MinLevel, levels);
            place.OnCurve("maximum level", period.MaxLevel, levels);
            place.Require(
                period.MinLevel <= period.MaxLevel,
                "minimum level",
                period.MinLevel,
                Invariant($"at most the maximum level, {period.MaxLevel}"));
            place.Require(
                period.MinOutflow is >= 0 and <= double.MaxValue, "minimum outflow", period.MinOutflow, "finite and not negative");
            place.Finite("minimum power", period.MinPower);
        }
    }

    private static void CheckCurve(
        ReservoirTable table, string name, int fewest, (double Input, double Output)[] rows, (string Input, string Output) columns,
        bool outputRises)
    {
        if (rows.Length < fewest)
        {
            throw new ReservoirException(
                table, null, Invariant($"The {name} has too few rows, {rows.Length}; it needs at least {fewest}."));
        }

        for (int i = 0; i < rows.Length; i++)
        {
            var place = new Place(table, i, $"The {name}");
            place.Finite(columns.Input, rows[i].Input);
            place.Finite(columns.Output, rows[i].Output);
            if (i > 0)
            {
                place.Above(columns.Input, rows[i].Input, rows[i - 1].Input);
                if (outputRises)
                {
                    place.Above(columns.Output, rows[i].Output, rows[i - 1].Output);
                }
            }
        }
    }

    private readonly record struct Place(ReservoirTable Table, int? Row, string Owner)
    {
        public void Finite(string what, double value) => Require(double.IsFinite(value), what, value, "a finite number");

        public void Positive(string what, double value) => Require(value is > 0 and <= double.MaxValue, what, value, "finite and above 0");

        public void Above(string what, double value, double previous) =>
            Require(value > previous, what, value, Invariant($"above that of the row before, {previous}"));

        public void OnCurve(string what, double level, (double Lowest, double Highest) curve) =>
            Require(
                level >= curve.Lowest && level <= curve.Highest,
                what,
                level,
                Invariant($"within the storage curve, from {curve.Lowest} to {curve.Highest} m"));

        public void Require(bool holds, string what, double value, string rule)
        {
            if (!holds)
            {
                throw new ReservoirException(Table, Row, Invariant($"{Owner}: the {what} is {value}; it must be {rule}."));
            }
        }
    }
}
