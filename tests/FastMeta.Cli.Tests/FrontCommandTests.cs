using System.Globalization;
using System.Text.Json;
using FastMeta.Problems;

namespace FastMeta.Cli.Tests;

public sealed class FrontCommandTests : IDisposable
{
    // The values n and n - k, and a constraint that n is at most 6.
    private const string Program = "while read n k; do echo $n $((n - k)) $((n - 6)); done";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void RunGivesTheLibrarysFrontAsJsonCsvAndAPage()
    {
        (string csv, string page) = (_scratch.PathOf("front.csv"), _scratch.PathOf("front.html"));
        JsonElement line = Tool.Run("run", "--problem", "dtlz/dtlz2", "--evaluations", "2000", "--seed", "3", "--json", "--csv", csv, "--report", page).Succeeded().Json.Single();

        Problem problem = ProblemCatalogue.Get("dtlz/dtlz2").Create();
        Front front = problem.FindFront(new Budget { Evaluations = 2000 }, seed: 3);
        Assert.Equal(front.Select(point => point.X), Points(line, "x"));
        Assert.Equal(front.Select(point => point.Values), Points(line, "f"));
        Assert.Equal(front.Compromise, front[(int)line.Number("compromise")]);
        Assert.Equal(problem.Hypervolume(front), line.Number("hypervolume"));
        Assert.Equal([1.1, 1.1, 1.1], line.Numbers("reference"));

        IEnumerable<double[]> rows = File.ReadLines(csv).Skip(1).Select(row => row.Split(',').Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray());
        Assert.Equal(front.Select(point => point.Values.Concat(point.X).ToArray()), rows);
        Assert.Contains("Parallel axes", File.ReadAllText(page));
    }

    [Fact]
    public void TheTablesNameTheChoicesAndTheReference()
    {
        string text = Tool.Line("run --problem zdt/zdt1 --algorithm nsga2 --evaluations 3000 --runs 3 --front-size 9").Succeeded().Out;
        Assert.All(["best f1", "best f2", "compromise", "reference point (1.1, 1.1)", "median"], phrase => Assert.Contains(phrase, text));
    }

    [Fact]
    public void EvalGivesAList() =>
        Assert.Equal([0.25, 0.5], Tool.Pipe("""{"problem":"zdt/zdt1","x":[0.25,0]}""", "eval").Succeeded().Json.Single().Numbers("f"));

    [Theory]
    [InlineData("run --problem zdt/zdt1 --algorithm de", "'de' is for one objective")]
    [InlineData("run --problem classic/sphere --algorithm nsga2", "'nsga2' is for several")]
    [InlineData("run --problem classic/sphere --csv front.csv", "--csv goes with several objectives")]
    [InlineData("run --problem zdt/zdt1 --target 0", "target")]
    [InlineData("run --problem zdt/zdt1 --reference 1", "2 finite numbers")]
    [InlineData("run --problem zdt/zdt1 --runs 2 --csv front.csv", "one run")]
    [InlineData("bias auto-front", "for several objectives")]
    [InlineData("solve --command true --bounds 0:1 --objectives 2 --goal min", "one --goal for each")]
    [InlineData("solve --command true --bounds 0:1 --objectives 2 --goal min --goal up", "'up'")]
    [InlineData("solve --command true --bounds a=0:1 --objectives 2 --goal a=min --goal max", "'a' is given twice")]
    public void MistakesAreNamed(string command, string phrase) => Tool.Line(command).Refused(phrase);

    [Fact]
    public void SolveFindsTheFrontOfTheExampleFile()
    {
        JsonElement line = Tool.Run(
            "solve", Tool.Example("Girder", "Girder.cs"), "--bounds", "height=200:800 width=100:400 web=5:20:int flange=6:30:int", "--evaluations", "5000", "--json")
            .Succeeded().Json.Single();
        Assert.Equal(100, Points(line, "f").Length);
        Assert.Equal(2436.6, Points(line, "f").Max(f => f[0]), 100.0);
    }

    [ShellFact]
    public void AProgramsFrontHeedsGoalsAndConstraintsAndResumes()
    {
        string checkpoint = _scratch.PathOf("search.json"), page = _scratch.PathOf("front.html");
        Solve(Program, "--evaluations", "150", "--checkpoint", checkpoint).Succeeded();
        ToolRun resumed = Solve(Program, "--evaluations", "400", "--checkpoint", checkpoint, "--workers", "2", "--report", page, "--reference", "7,0").Succeeded();

        Assert.Contains("after 150 evaluations", resumed.Error);
        Assert.Equal(Enumerable.Range(0, 7).Select(n => new double[] { n, n }), Points(resumed.Json.Single(), "f"));
        Assert.Equal(21, resumed.Json.Single().Number("hypervolume"));
        Assert.Contains("gain (maximized)", File.ReadAllText(page));
    }

    [ShellFact]
    public void ASearchThatBreaksOffInItsFirstBatchStillHasAFront()
    {
        string mark = _scratch.PathOf("started");
        ToolRun run = Solve($"[ -e '{mark}' ] && exit 3; touch '{mark}'; for i in 1 2 3 4 5 6 7 8 9; do read n k; echo $i $i 0; done", "--max-failures", "2");
        Assert.NotEqual(0, run.Code);
        Assert.Equal(9, Points(run.Json.Single(), "f").Length);
    }

    [ShellFact]
    public void WithNoFeasiblePointTheCommandFailsAndTheTableIsEmpty()
    {
        ToolRun run = Solve("while read n k; do echo $n $n $((k + 2)); done", "--evaluations", "200", "--csv", _scratch.PathOf("front.csv"));
        Assert.Contains("No feasible point", run.Error);
        Assert.Equal((1, 2), (Points(run.Json.Single(), "x").Length, run.Json.Single().Number("violation")));
        Assert.Equal(["cost,gain,n,k"], File.ReadLines(_scratch.PathOf("front.csv")));
    }

    private static double[][] Points(JsonElement line, string field) => [.. line.GetProperty("front").EnumerateArray().Select(point => point.Numbers(field))];

    private static ToolRun Solve(string command, params string[] more) => Tool.Run(
    [
        "solve", "--command", command, "--bounds", "n=0:9:int k=0:3:int", "--objectives", "2", "--constraints", "1", "--goal", "cost=min", "--goal", "gain=max", "--json", .. more,
    ]);
}
