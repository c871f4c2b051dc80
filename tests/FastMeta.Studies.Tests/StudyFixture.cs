using FastMeta.Problems;

namespace FastMeta.Studies.Tests;

/// <summary>A temporary folder for studies, which is deleted after the test.</summary>
public abstract class StudyFixture : IDisposable
{
    /// <summary>Four cells of five runs.</summary>
    protected const string Small = """
        algorithms = ["de", "aha"]
        problems = ["classic/quartic", "engineering/tension-spring"]
        dimensions = 4
        population = 10
        evaluations = 300
        runs = 5
        seed = 1
        """;

    private readonly string _root = Directory.CreateTempSubdirectory("fastmeta study ").FullName;

    public void Dispose()
    {
        Directory.Delete(_root, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static PlanOptions Own(Func<ReadOnlySpan<double>, double> objective, int dimension = 2, double? optimum = null) =>
        new() { Problems = [Problem.From("own", new FunctionObjective(objective), SearchSpace.Box(dimension, -1, 1), optimum)] };

    protected string PathOf(params string[] parts) => Path.Combine([_root, .. parts]);

    protected StudyStatus Run(string folder, string plan = Small, StudyOptions options = null, PlanOptions own = null) =>
        Study.Run(StudyPlan.Parse(plan, own), PathOf(folder), options);

    /// <summary>results.csv without its last column, the time.</summary>
    protected string[] Results(string folder) => [.. File.ReadLines(PathOf(folder, "results.csv")).Select(line => line[..line.LastIndexOf(',')])];

    /// <summary>The rows of a table whose labels hold no comma, by column.</summary>
    protected Dictionary<string, string>[] Table(string folder, string name)
    {
        string[][] rows = [.. File.ReadLines(PathOf(folder, "tables", name + ".csv")).Select(line => line.Split(','))];
        return [.. rows.Skip(1).Select(row => rows[0].Zip(row).ToDictionary())];
    }

    protected void Copy(string source, string folder)
    {
        foreach (string file in Directory.GetFiles(source, "*", SearchOption.AllDirectories))
        {
            string target = PathOf(folder, Path.GetRelativePath(source, file));
            Directory.CreateDirectory(Path.GetDirectoryName(target));
            File.Copy(file, target);
        }
    }
}
