using FastMeta.Problems;
using FastMeta.Studies;

namespace FastMeta.Scores;

/// <summary>Makes each table's runs as studies, each in a folder of its own. A study that was broken off goes on where it was.</summary>
/// <param name="folder">Holds the studies' folders.</param>
/// <param name="dataFolder">The official CEC data.</param>
/// <param name="threads">The runs made at once.</param>
internal sealed class StudyStore(string folder, string? dataFolder, int threads)
{
    /// <summary>A TOML list of ids.</summary>
    public static string List(IEnumerable<string> ids) => $"[{string.Join(", ", ids.Select(id => $"\"{id}\""))}]";

    /// <summary>The runs of a plan, by the labels of their algorithm and their problem.</summary>
    public ILookup<(string Algorithm, string Problem), StudyRun> Run(string name, string toml, params Problem[] ownProblems)
    {
        var plan = StudyPlan.Parse(toml, new PlanOptions { FileName = name, DataFolder = dataFolder, Problems = ownProblems });
        string path = Path.Combine(folder, name);
        Study.Run(plan, path, new StudyOptions { Threads = threads, Extend = true });
        return Study.Read(path).ToLookup(run => (run.Algorithm, run.Problem));
    }
}
