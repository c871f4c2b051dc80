using System.Globalization;
using FastMeta.Problems.Hydropower;

/// <summary>The reservoir of this folder's tables, in which every number is invented.</summary>
internal static class InventedPlant
{
    public static Reservoir In(string periodsFile)
    {
        var plant = Rows("plant.csv").ToDictionary(row => row[0], row => Number(row[1]));
        return new Reservoir(
            new Plant(plant["output_coefficient"], plant["initial_level_m"], plant["head_loss_m"], plant["max_turbine_flow_m3s"], plant["capacity_mw"]),
            Rows("storage.csv").Select(row => new StoragePoint(Number(row[0]), Number(row[1]))),
            Rows("tailwater.csv").Select(row => new TailwaterPoint(Number(row[0]), Number(row[1]))),
            Rows(periodsFile).Select(row => new Period(row[0], Number(row[1]), Number(row[2]), Number(row[3]), Number(row[4]), Number(row[5]), Number(row[6]))));
    }

    private static IEnumerable<string[]> Rows(string file) => File.ReadLines(Path.Combine(AppContext.BaseDirectory, file)).Skip(1).Select(line => line.Split(','));

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);
}
