using System.Globalization;
using System.Text.Json;
using System.Xml.Linq;

namespace FastMeta.Cli.Tests;

public sealed class HydropowerTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public HydropowerTests() => Array.ForEach(Directory.GetFiles(Tool.Example("hydropower"), "*.csv"), file => File.Copy(file, _scratch.PathOf(Path.GetFileName(file))));

    public void Dispose() => _scratch.Dispose();

    // The best energies come from dynamic programming.
    [Theory]
    [InlineData("periods-dry.csv", 1798.6263)]
    [InlineData("periods.csv", 2609.5976)]
    [InlineData("periods-wet.csv", 3046.9751)]
    public void EachYearReachesItsBestEnergy(string periods, double best)
    {
        JsonElement result = Tool.Run("hydropower", _scratch.Folder, "--periods", periods, "--json").Succeeded().Json.Single();
        Assert.True(result.GetProperty("feasible").GetBoolean());
        Assert.Equal(best, result.Number("energy"), 1e-4 * best);
        Assert.Equal(result.Number("energy"), result.GetProperty("schedule").EnumerateArray().Sum(period => period.Number("energy_gwh")), 1e-6);
        Assert.Equal(6, Directory.GetFileSystemEntries(_scratch.Folder).Length);
    }

    // Splitting each month leaves the same water and more freedom, so the energy must be about that of the monthly schedule, or a little more.
    [Fact]
    public void ManyShortPeriodsGiveAsMuchAsMonths()
    {
        const int Parts = 8;
        string[] lines = File.ReadAllLines(_scratch.PathOf("periods.csv"));
        var parts = lines[1..].Select(line => line.Split(',')).SelectMany(cells => Enumerable.Range(1, Parts).Select(part => FormattableString.Invariant(
            $"{cells[0]},{double.Parse(cells[1], CultureInfo.InvariantCulture) / Parts},{cells[2]},{(part == Parts ? $"{cells[3]},{cells[4]}" : "250,280")},{cells[5]},{cells[6]}")));
        _scratch.Write("periods.csv", string.Join('\n', [lines[0], .. parts]));
        Assert.InRange(Tool.Run("hydropower", _scratch.Folder, "--json").Succeeded().Json.Single().Number("energy"), 2609, 2640);
    }

    [Fact]
    public void ANamedAlgorithmIsNotHelped()
    {
        JsonElement result = Tool.Run("hydropower", _scratch.Folder, "--algorithm", "sa", "--json").Json.Single();
        Assert.False(result.GetProperty("refined").GetBoolean());
        Assert.Equal(120_000, result.Number("evaluations"));
    }

    [Fact]
    public void TheFilesHoldTheScheduleAndLabelsStayText()
    {
        Change("periods.csv", "Jan,", "=1+1,");
        JsonElement result = Tool.Run("hydropower", _scratch.Folder, "--evaluations", "20000", "--out", _scratch.PathOf("out"), "--json").Succeeded().Json.Single();
        string[][] rows = [.. File.ReadLines(_scratch.PathOf("out/schedule.csv")).Select(line => line.Split(','))];
        Assert.Equal(["period", "level_m", "outflow_m3s", "turbine_m3s", "spill_m3s", "head_m", "power_mw", "energy_gwh"], rows[0]);
        Assert.Equal(result.GetProperty("schedule").EnumerateArray().Select(period => period.Number("power_mw")), rows[1..].Select(row => double.Parse(row[6], CultureInfo.InvariantCulture)));
        Assert.Equal("'=1+1", rows[1][0].Trim('"'));
        Assert.Contains("spill", XDocument.Load(_scratch.PathOf("out/schedule.svg")).Descendants().Select(element => element.Value));
    }

    [Fact]
    public void ALimitThatCannotBeMetIsNamed()
    {
        Change("periods.csv", "Jul,31,960,250,274,190,140", "Jul,31,960,250,274,190,500");
        ToolRun run = Tool.Run("hydropower", _scratch.Folder, "--json");
        Assert.Equal(1, run.Code);
        Assert.False(run.Json.Single().GetProperty("feasible").GetBoolean());
        Assert.Contains("Jul: min_power_mw is 500, but the schedule gives 50 less", run.Error);
    }

    [Theory]
    [InlineData("periods.csv", "Feb,28", "Feb,0", "periods.csv, row 3")]
    [InlineData("storage.csv", "255,1130", "255,800", "storage.csv, row 4")]
    [InlineData("tailwater.csv", "181.3", "high", "tailwater.csv, row 3, column 2")]
    [InlineData("plant.csv", "head_loss_m", "loss", "no row 'head_loss_m'")]
    [InlineData("plant.csv", "capacity_mw", "Head Loss (m)", "already given in row 4")]
    public void AFaultIsNamedWithItsPlace(string file, string from, string to, string phrase)
    {
        Change(file, from, to);
        Tool.Run("hydropower", _scratch.Folder).Refused(phrase);
    }

    private void Change(string file, string from, string to) => _scratch.Write(file, File.ReadAllText(_scratch.PathOf(file)).Replace(from, to));
}
