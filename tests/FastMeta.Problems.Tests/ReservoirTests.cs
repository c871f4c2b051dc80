using System.Globalization;
using System.Text.Json;
using FastMeta.Problems.Hydropower;
using static FastMeta.Problems.Tests.TestData;

namespace FastMeta.Problems.Tests;

/// <summary>An invented reservoir, whose best schedules were found by dynamic programming.</summary>
public class ReservoirTests
{
    private static readonly Plant Plant = new(OutputCoefficient: 8.5, InitialLevel: 272, HeadLoss: 1.2, MaxTurbineFlow: 620, Capacity: 450);
    private static readonly StoragePoint[] Storage = [.. Rows("storage.csv").Select(row => new StoragePoint(Number(row[0]), Number(row[1])))];
    private static readonly TailwaterPoint[] Tailwater = [.. Rows("tailwater.csv").Select(row => new TailwaterPoint(Number(row[0]), Number(row[1])))];

    public static TheoryData<string> Years => ["periods-dry.csv", "periods.csv", "periods-wet.csv"];

    [Theory]
    [MemberData(nameof(Years))]
    public void TheModelMatchesTheReference(string year)
    {
        Reservoir reservoir = Example(year);
        JsonElement reference = Reference(year);
        Assert.All(reference.GetProperty("points").EnumerateArray(), point =>
        {
            double[] x = point.GetProperty("x").Deserialize<double[]>(), value = new double[1], g = new double[24];
            reservoir.Problem.Evaluate(x, value, g);
            AssertClose(point.GetProperty("f").GetDouble(), value[0], 1e-9, year);
            Assert.All(point.GetProperty("g").Deserialize<double[]>().Zip(g), pair => AssertClose(pair.First, pair.Second, 1e-7, year));

            Schedule schedule = reservoir.Simulate(x);
            Assert.Equal(-value[0], schedule.Energy);
            Assert.Equal(g.Where(excess => excess > 0).Order(), schedule.Shortfalls.Select(missed => missed.Required - missed.Achieved).Order());
        });

        JsonElement[] rows = [.. reference.GetProperty("schedule").EnumerateArray()];
        Schedule best = reservoir.Simulate([.. rows.Select(row => row.GetProperty("level_m").GetDouble())]);
        Assert.All(rows.Zip(best.Periods), pair =>
        {
            (JsonElement row, PeriodResult period) = pair;
            (string Name, double Value)[] columns =
            [
                ("outflow_m3s", period.Outflow), ("turbine_m3s", period.TurbineFlow), ("spill_m3s", period.Spill),
                ("head_m", period.Head), ("power_mw", period.Power), ("energy_gwh", period.Energy),
            ];
            Assert.All(columns, column => Assert.Equal(row.GetProperty(column.Name).GetDouble(), column.Value, tolerance: 1e-4));
        });
    }

    [Theory]
    [MemberData(nameof(Years))]
    public void TheDefaultsComeWithinAHundredthOfAPercent(string year)
    {
        Schedule schedule = Example(year).Optimize();
        Assert.True(schedule.Feasible);
        AssertClose(Reference(year).GetProperty("best_energy_gwh").GetDouble(), schedule.Energy, 1e-4, year);
    }

    /// <summary>Shorter periods leave more freedom, and change the model's averages only a little.</summary>
    [Fact]
    public void TheDefaultsSolveShortPeriodsToo()
    {
        Period[] months = Periods("periods.csv");
        Period[] fifths = [.. months.SelectMany(month => Enumerable.Range(1, 5).Select(fifth => month with { Days = month.Days / 5, MinLevel = fifth == 5 ? month.MinLevel : 250, MaxLevel = fifth == 5 ? month.MaxLevel : 280 }))];
        Schedule schedule = new Reservoir(Plant, Storage, Tailwater, fifths).Optimize();
        Assert.True(schedule.Feasible);
        Assert.InRange(schedule.Energy / new Reservoir(Plant, Storage, Tailwater, months).Optimize().Energy, 0.999, 1.03);
    }

    [Fact]
    public void ALimitThatCannotBeMetIsNamed()
    {
        Period[] periods = Periods("periods.csv");
        periods[6] = periods[6] with { MinPower = 500 };
        Schedule schedule = new Reservoir(Plant, Storage, Tailwater, periods).Optimize(new Budget { Evaluations = 40_000 });
        Assert.Equal(new Shortfall(periods[6], PeriodLimit.MinPower, 500, 450), Assert.Single(schedule.Shortfalls));
    }

    [Fact]
    public void ALeastPowerOfTheWholeCapacityCanBeMet()
    {
        var reservoir = new Reservoir(Plant with { MaxTurbineFlow = 900 }, Storage, Tailwater, [new Period("flood", 30, 1500, 270, 280, 0, MinPower: Plant.Capacity)]);
        Assert.All(Enumerable.Range(0, 100), i => Assert.True(reservoir.Simulate([274 + 0.0371 * i]).Feasible));
    }

    [Fact]
    public void NoHeadGivesNoPower()
    {
        var flooded = new Reservoir(Plant, Storage, [new TailwaterPoint(0, 300)], [new Period("only", 30, 100, 272, 272, 0, 0)]);
        PeriodResult period = Assert.Single(flooded.Optimize().Periods);
        Assert.Equal((0, 100, 0), (period.TurbineFlow, period.Spill, period.Power));
    }

    [Fact]
    public void AFaultInATableIsPlaced()
    {
        Period fine = new("May", 31, 100, 250, 280, 0, 0);
        Refused(ReservoirTable.Plant, null, "initial level is 200", plant: Plant with { InitialLevel = 200 });
        Refused(ReservoirTable.Plant, null, "capacity is 0", plant: Plant with { Capacity = 0 });
        Refused(ReservoirTable.Storage, null, "at least 2", storage: Storage[..1]);
        Refused(ReservoirTable.Storage, 1, "storage is 620", storage: [new(245, 620), new(285, 620)]);
        Refused(ReservoirTable.Tailwater, 1, "outflow is 0", tailwater: [new(0, 180), new(0, 181)]);
        Refused(ReservoirTable.Periods, null, "0 periods", periods: []);
        Refused(ReservoirTable.Periods, 1, "'May': the number of days is 0", periods: [fine, fine with { Days = 0 }]);
        Refused(ReservoirTable.Periods, 0, "inflow is NaN", periods: [fine with { Inflow = double.NaN }]);
        Refused(ReservoirTable.Periods, 0, "from 245 to 285", periods: [fine with { MaxLevel = 290 }]);
        Refused(ReservoirTable.Periods, 0, "at most the maximum level", periods: [fine with { MinLevel = 281 }]);
        Refused(ReservoirTable.Periods, 0, "outflow is -1", periods: [fine with { MinOutflow = -1 }]);

        void Refused(ReservoirTable table, int? row, string told, Plant plant = null, StoragePoint[] storage = null, TailwaterPoint[] tailwater = null, Period[] periods = null)
        {
            var error = Assert.Throws<ReservoirException>(() => new Reservoir(plant ?? Plant, storage ?? Storage, tailwater ?? Tailwater, periods ?? [fine]));
            Assert.Equal((table, row), (error.Table, error.Row));
            Assert.Contains(told, error.Message);
        }
    }

    [Fact]
    public void SimulateRefusesLevelsThatDoNotFit()
    {
        Reservoir reservoir = Example("periods.csv");
        Assert.Contains("12 periods", Assert.Throws<ArgumentException>(() => reservoir.Simulate([270])).Message);
        Assert.Contains("'Jun' is 275", Assert.Throws<ArgumentException>(() => reservoir.Simulate([.. Enumerable.Repeat(275.0, 12)])).Message);
    }

    internal static Reservoir Example(string year) => new(Plant, Storage, Tailwater, Periods(year));

    private static Period[] Periods(string year) =>
        [.. Rows(year).Select(row => new Period(row[0], Number(row[1]), Number(row[2]), Number(row[3]), Number(row[4]), Number(row[5]), Number(row[6])))];

    private static JsonElement Reference(string year) => JsonElement.Parse(File.ReadAllText(PathOf("hydropower", "reference.json")))
        .GetProperty("cases").EnumerateArray().Single(entry => entry.GetProperty("periods").GetString() == year);

    private static IEnumerable<string[]> Rows(string file) => File.ReadLines(PathOf("hydropower", file)).Skip(1).Select(line => line.Split(','));

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);
}
