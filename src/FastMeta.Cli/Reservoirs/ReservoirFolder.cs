using FastMeta.Cli.Tables;
using FastMeta.Problems.Hydropower;

namespace FastMeta.Cli.Reservoirs;

/// <summary>The four tables that describe a reservoir.</summary>
internal sealed class ReservoirFolder
{
    private static readonly string[] Extensions = [".csv", ".xlsx", ".tsv", ".txt"];
    private static readonly string[] PlantNames =
        ["output_coefficient", "initial_level_m", "head_loss_m", "max_turbine_flow_m3s", "capacity_mw"];

    private readonly Dictionary<ReservoirTable, string> _paths;

    /// <summary>Finds the files. That of the periods may be named, as a path or as a file in the folder.</summary>
    public ReservoirFolder(string folder, string? periods)
    {
        if (!Directory.Exists(folder))
        {
            string fault = File.Exists(folder) ? $"{folder} is a file" : $"There is no folder '{folder}'";
            throw new InputException($"{fault}. Name the folder that holds plant.csv, storage.csv, tailwater.csv and periods.csv.");
        }

        string PathOf(ReservoirTable table) =>
            table == ReservoirTable.Periods && periods is not null
                ? FindNamed(folder, periods)
                : Find(folder, table.ToString().ToLowerInvariant());
        _paths = Enum.GetValues<ReservoirTable>().ToDictionary(table => table, PathOf);
    }

    public IEnumerable<string> Files => _paths.Values;

    public Reservoir Read(Func<string, TableRequest, Table> read, Terminal terminal)
    {
        var tables = new Dictionary<ReservoirTable, Table>();
        Table Read(ReservoirTable which, string? label, params string[] columns)
        {
            tables[which] = read(_paths[which], new TableRequest(columns) { Label = label });
            return tables[which];
        }

        Plant plant = ReadPlant(Read(ReservoirTable.Plant, "name", "value"), terminal);

        Table volumes = Read(ReservoirTable.Storage, label: null, "level_m", "storage_hm3");
        var storage = Rows(volumes, row => new StoragePoint(volumes["level_m"][row], volumes["storage_hm3"][row]));

        Table river = Read(ReservoirTable.Tailwater, label: null, "outflow_m3s", "level_m");
        var tailwater = Rows(river, row => new TailwaterPoint(river["outflow_m3s"][row], river["level_m"][row]));

        Table times = Read(
            ReservoirTable.Periods, "period", "days", "inflow_m3s", "min_level_m", "max_level_m", "min_outflow_m3s", "min_power_mw");
        var periods = Rows(times, row => new Period(
            times.Labels[row],
            times["days"][row],
            times["inflow_m3s"][row],
            times["min_level_m"][row],
            times["max_level_m"][row],
            times["min_outflow_m3s"][row],
            times["min_power_mw"][row]));
        try
        {
            return new Reservoir(plant, storage, tailwater, periods);
        }
        catch (ReservoirException error)
        {
            Table table = tables[error.Table];
            throw new InputException($"{(error.Row is { } row ? table.Place(row) : table.Source)}: {App.MessageOf(error)}");
        }
    }

    private static T[] Rows<T>(Table table, Func<int, T> make) => [.. Enumerable.Range(0, table.Count).Select(make)];

    private static string FindNamed(string folder, string name)
    {
        string inFolder = Path.Combine(folder, name);
        return !File.Exists(name) && File.Exists(inFolder) ? inFolder : name;
    }

    private static string Find(string folder, string stem)
    {
        string[] files = [.. Directory.GetFiles(folder).Order(StringComparer.Ordinal)];
        string? Named(string name) => Array.Find(files, file => Path.GetFileName(file).Equals(name, StringComparison.OrdinalIgnoreCase));
        return Extensions.Select(extension => Named(stem + extension)).FirstOrDefault(file => file is not null)
            ?? throw new InputException($"{folder} has no {stem}.csv (or {stem}.xlsx).");
    }

    private static Plant ReadPlant(Table table, Terminal terminal)
    {
        var rows = Enumerable.Range(0, table.Count).ToLookup(row => ColumnName.Squeezed(table.Labels[row]));
        int[] unknown =
            [.. rows.Where(group => !PlantNames.Any(name => ColumnName.Squeezed(name) == group.Key)).SelectMany(group => group)];
        double[] values = Array.ConvertAll(PlantNames, name => rows[ColumnName.Squeezed(name)].ToArray() switch
        {
            [int row] => table["value"][row],
            [int first, int second, ..] =>
                throw new InputException($"{table.Place(second)}: '{name}' is already given in row {table.RowNumbers[first]}."),
            _ => throw new InputException($"{table.Source} has no row '{name}'. It needs {string.Join(", ", PlantNames)}."),
        });
        if (unknown.Length > 0)
        {
            string first = $"'{table.Labels[unknown[0]]}' in row {table.RowNumbers[unknown[0]]}";
            terminal.Note($"{table.Source}: left out {Numbers.Count(unknown.Length, "row")} with an unknown name, from {first} on.");
        }

        return new Plant(values[0], values[1], values[2], values[3], values[4]);
    }
}
