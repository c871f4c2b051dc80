using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using FastMeta.Shared;
using FastMeta.Studies.Plans;

namespace FastMeta.Studies.Storage;

/// <summary>The files of a study. study.json and runs/ are the record; results.csv and the report are made from them.</summary>
internal sealed class StudyFolder(string path)
{
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    private static readonly JsonSerializerOptions IndentedJson = new(Json) { WriteIndented = true, NewLine = "\n" };

    public string Root { get; } = string.IsNullOrWhiteSpace(path)
        ? throw new ArgumentException("The name of the study's folder is empty.")
        : path;

    public string Manifest => PathOf("study.json");

    public string ResultsFile => PathOf("results.csv");

    public string Report => PathOf("report.html");

    public string Tables => PathOf("tables");

    public string Slurm => PathOf("slurm");

    private string Runs => PathOf("runs");

    private IEnumerable<string> Journals => Directory.Exists(Runs) ? Directory.GetFiles(Runs, "*.csv").Order(StringComparer.Ordinal) : [];

    public Grid ReadGrid()
    {
        if (!File.Exists(Manifest))
        {
            string cause = Directory.Exists(Root) ? "it has no study.json" : "there is no such folder";
            throw new FileNotFoundException($"{Root} is not the folder of a study: {cause}.");
        }

        try
        {
            Grid grid = VersionedJson.Read<Versioned, Grid>(File.ReadAllText(Manifest), Json, CheckFormat);
            return grid.Fault() is { } fault ? throw new JsonException(fault) : grid;
        }
        catch (JsonException error)
        {
            throw new InvalidDataException($"{Manifest} is damaged: {error.Message}", error);
        }
    }

    /// <summary>Makes this the folder of a plan, or checks that it is. Returns the plan's grid with what the folder keeps from other releases.</summary>
    public Grid Claim(Grid planned, bool extend)
    {
        if (File.Exists(Root))
        {
            throw new ArgumentException($"{Root} is a file, not a folder.");
        }

        // Parts that start together write study.json before anything else, so it is looked for last.
        if (new[] { Runs, ResultsFile, Report, Tables }.FirstOrDefault(Path.Exists) is { } taken && !File.Exists(Manifest))
        {
            throw new InvalidDataException($"{taken} exists, but there is no study.json to say which plan it is from. Choose another folder.");
        }

        static string Text(Grid grid) => JsonSerializer.Serialize(grid, IndentedJson) + "\n";
        if (!File.Exists(Manifest))
        {
            AtomicFile.Write(Manifest, writer => writer.Write(Text(planned)), overwrite: false);
        }

        Grid stored = ReadGrid();
        Grid grid = Upgrade.Carry(stored, planned);
        if (Text(stored) == Text(grid))
        {
            return grid;
        }

        if (GridChange.Between(stored, grid) is { } change && !(change.OnlyAdds && extend))
        {
            string advice = change.OnlyAdds
                ? "The new plan only adds runs, so you can keep the finished ones with --extend."
                : "Choose another folder.";
            throw new InvalidDataException($"{Root} holds the results of a different plan: {change.Text}. {advice}");
        }

        File.Delete(ResultsFile);
        AtomicFile.Write(Manifest, Text(grid));
        return grid;
    }

    /// <summary>Spares other processes from making the same runs, where the file system has locks. The system lifts such a lock when its process ends, however it ends.</summary>
    public FileStream Lock(string name, bool shared)
    {
        string file = Path.Combine(Runs, $".{name}.lock");
        Directory.CreateDirectory(Runs);
        try
        {
            return new FileStream(
                file, FileMode.OpenOrCreate, shared ? FileAccess.Read : FileAccess.ReadWrite, shared ? FileShare.Read : FileShare.None);
        }
        catch (IOException error) when (File.Exists(file))
        {
            throw new IOException($"Another process is at work on the same runs in {Root}. Wait for it to end, or stop it.", error);
        }
    }

    public Journal BeginJournal(string name) => Journal.Begin(Path.Combine(Runs, name));

    public Results ReadResults(Grid grid, bool withCurves = false, bool withPoints = false) => new(grid, Journals, withCurves, withPoints);

    /// <summary>Every finished run in the order of the grid, whichever process made it.</summary>
    public void WriteResults(Results results) => AtomicFile.Write(ResultsFile, writer =>
    {
        writer.WriteLine(RunLine.ResultColumns);
        foreach (CellResults cell in results.Cells)
        {
            foreach (RunRecord run in cell.Runs)
            {
                writer.WriteLine(RunLine.Result(cell.Cell, run));
            }
        }
    });

    public void WritePictures(Cell cell, RunPictures pictures) =>
        AtomicFile.Write(PicturesOf(cell), JsonSerializer.Serialize(pictures, Json) + "\n");

    /// <summary>Null if there are none that can be drawn. They are no part of the results, so the report goes on without them.</summary>
    public RunPictures? ReadPictures(Cell cell)
    {
        try
        {
            return JsonSerializer.Deserialize<RunPictures>(File.ReadAllText(PicturesOf(cell)), Json) is { } pictures && pictures.IsWhole()
                ? pictures
                : null;
        }
        catch (Exception error) when (error is JsonException or FileNotFoundException or DirectoryNotFoundException)
        {
            return null;
        }
    }

    private void CheckFormat(Versioned heading)
    {
        if (heading.Format != Grid.CurrentFormat)
        {
            throw new InvalidDataException($"{Manifest} has format {heading.Format}, and this version of FastMeta reads format {Grid.CurrentFormat}.");
        }
    }

    private string PathOf(string name) => Path.Combine(Root, name);

    private string PicturesOf(Cell cell) => Path.Combine(Runs, cell.Key + ".json");

    private sealed record Versioned(int Format);
}
