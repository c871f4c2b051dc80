using System.Text.Json;
using FastMeta.Algorithms;
using FastMeta.Problems;

namespace FastMeta.Cli.Tests;

public class CatalogueCommandTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void RunsEqualTheLibrarysInSeedOrder(int threads)
    {
        JsonElement[] runs = Tool.Line($"run --problem classic/rastrigin --dim 4 --shift 0.25 --algorithm de --population 12 --set f=0.7 --evaluations 503 --seed 7 --runs 5 --threads {threads} --json").Succeeded().Json;

        Problem problem = ProblemCatalogue.Get("classic/rastrigin").Create(new ProblemOptions { Dimension = 4, Shift = 0.25 });
        AnyAlgorithm algorithm = CoreAlgorithms.Catalogue.Get("de").With("population", "12").With("f", "0.7");
        Assert.Equal([7, 8, 9, 10, 11], runs.Select(run => run.Number("seed")));
        Assert.All(runs, run =>
        {
            Result expected = problem.Minimize(new Budget { Evaluations = 503 }, (long)run.Number("seed"), algorithm);
            Assert.Equal(expected.X, run.Numbers("x"));
            Assert.Equal((expected.Value, expected.Value, 503, 4), (run.Number("value"), run.Number("error"), run.Number("evaluations"), run.Number("dim")));
            Assert.Equal(["algorithm", "problem", "dim", "seed", "value", "error", "x", "feasible", "evaluations", "seconds"], run.EnumerateObject().Take(10).Select(field => field.Name));
        });
    }

    [Fact]
    public void ErrorIsTheValueLessTheOptimum()
    {
        JsonElement run = Tool.Line("run --problem classic/goldstein-price --algorithm de --evaluations 60 --json").Succeeded().Json.Single();
        Assert.Equal(run.Number("value") - 3, run.Number("error"));
    }

    [Fact]
    public void AReportPicturesTheSameRun()
    {
        using var scratch = new Scratch();
        string[] command = "run --problem classic/branin --algorithm de --evaluations 200 --seed 4 --json".Split(' ');
        Assert.Equal(Tool.Run(command).Json.Single().Numbers("x"), Tool.Run([.. command, "--report", scratch.PathOf("run.html")]).Succeeded().Json.Single().Numbers("x"));
        Assert.Contains("<svg", File.ReadAllText(scratch.PathOf("run.html")));
        Tool.Run([.. command, "--report", scratch.Folder]).Refused("a folder");
    }

    [Fact]
    public void AnInterruptKeepsTheFinishedRunsAndFails()
    {
        var (output, error) = (new WatchedWriter(), new StringWriter());
        var terminal = new Shell.Terminal(TextReader.Null, output, error);
        output.OnLine = terminal.Interrupt;
        Assert.Equal(1, Shell.App.Run("run --problem classic/sphere --algorithm de --evaluations 100 --runs 9 --threads 1 --json".Split(' '), terminal));
        Assert.Equal(100, JsonElement.Parse(output.ToString()).Number("evaluations"));
        Assert.Contains("Interrupted", error.ToString());
    }

    [Fact]
    public void SeveralRunsAreSummedUp()
    {
        const string Command = "run --problem classic/sphere --dim 2 --algorithm de --evaluations 100 --runs 3";
        double[] values = [.. Tool.Line(Command + " --json").Json.Select(run => run.Number("value")).Order()];
        Assert.Matches(string.Join(" +", new[] { values[0], values[1], values.Average(), values[2] }.Select(value => Shell.Numbers.Show(value, 7))), Tool.Line(Command).Succeeded().Out);
    }

    [Fact]
    public void ADesignIsPrintedByNameWithItsSlacks()
    {
        const string Command = "run --problem engineering/welded-beam --algorithm de --evaluations 3000";
        Problem beam = ProblemCatalogue.Get("engineering/welded-beam").Create();
        JsonElement run = Tool.Line(Command + " --json").Succeeded().Json.Single();
        string[][] rows = [.. Tool.Line(Command).Out.Split('\n').Select(line => line.Split("  ", StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))];
        Assert.All(run.Numbers("x").Index(), x => Assert.Contains(rows, row => row.Take(2).SequenceEqual([beam.Space[x.Index].Name, Shell.Numbers.Show(x.Item)])));
        Assert.All(run.Numbers("g").Index(), g => Assert.Contains([$"g{g.Index + 1}", Shell.Numbers.Show(-g.Item, 6), "met", beam.ConstraintMeanings[g.Index]], rows));
    }

    [Fact]
    public void EveryOutputSaysThatAGeneratedInstanceIsNotOfficial()
    {
        const string Command = "run --problem cec2017/f5 --dim 10 --instance 3 --algorithm de --evaluations 100";
        Assert.Contains("not the official one", Tool.Line(Command).Succeeded().Out);
        JsonElement run = Tool.Line(Command + " --json").Succeeded().Json.Single();
        JsonElement again = Tool.Pipe(run.GetRawText(), "eval").Succeeded().Json.Single();
        Assert.All([run, again], line => Assert.False(line.GetProperty("official").GetBoolean()));
        Assert.Equal(run.Number("value"), again.Number("f"));
    }

    [Theory]
    [InlineData("run --problem cec2017/f5 --data no-such-folder", "--instance")]
    [InlineData("run --problem classic/spere", "'classic/sphere'")]
    [InlineData("run --problem classic/sphere --algorithm lshad", "'lshade'")]
    [InlineData("run --problem classic/sphere --algorithm de --set ff=1", "'f'")]
    [InlineData("run --problem classic/sphere --set population", "NAME=VALUE")]
    [InlineData("run --problem classic/sphere --algorithm de --population 9 --set population=8", "twice")]
    [InlineData("run --problem classic/sphere --algorithm de --population 2", "'population'")]
    [InlineData("run --problem classic/sphere --time 50", "with its unit")]
    [InlineData("run --problem classic/sphere --evaluations 0", "from 1")]
    [InlineData("run --problem classic/branin --dim 3", "must be 2")]
    [InlineData("run --problem classic/sphere --seed 9223372036854775807 --runs 2", "--seed")]
    [InlineData("run --problem classic/sphere --evalutions 5", "'--evaluations'")]
    [InlineData("list algoritms", "'algorithms'")]
    [InlineData("list", "suites")]
    [InlineData("rnu", "'run'")]
    public void MistakesAreNamed(string command, string phrase) => Tool.Line(command).Refused(phrase);

    [Fact]
    public void ListsHoldTheCatalogues()
    {
        JsonElement[] algorithms = Tool.Line("list algorithms --json").Succeeded().Json;
        Assert.Superset(new HashSet<string> { "aha", "auto", "gwo" }, algorithms.Select(line => line.Text("id")).ToHashSet());
        Assert.Equal(ProblemCatalogue.All.Concat(ProblemCatalogue.FrontProblems).Select(info => info.Id), Tool.Line("list problems --json").Succeeded().Json.Select(line => line.Text("id")));
        Assert.Equal(23, Tool.Line("list suites yao23 --json").Succeeded().Json.Single().GetProperty("problems").GetArrayLength());

        string text = Tool.Line("list algorithms").Succeeded().Out;
        Assert.All(algorithms, algorithm =>
        {
            Assert.Contains(algorithm.Text("citation"), text);
            Assert.All(algorithm.GetProperty("settings").EnumerateArray(), setting => Assert.Contains($"{setting.Text("name")}={setting.Text("default")}", text));
        });
    }

    [Fact]
    public void EvalAnswersEachLine()
    {
        const string Points = """
            {"problem":"classic/sphere","dim":2,"x":[3,4],"f":-1}

            {"problem":"classic/sphere","x":[1e200,0,0]}
            """;
        Assert.Equal(["{\"f\":25}", "{\"f\":null}"], Tool.Pipe(Points, "eval").Succeeded().Json.Select(line => line.GetRawText()));
    }

    [Theory]
    [InlineData("""{"problem":"classic/sphere","dim":3,"x":[1,2]}""", "'dim' is 3")]
    [InlineData("""{"problem":"classic/sphere","x":[1,"2"]}""", "'x[1]'")]
    [InlineData("""{"problem":"classic/sphere","x":[1,1e999]}""", "'x[1]'")]
    [InlineData("""{"problem":"classic/spher","x":[1,2]}""", "'classic/sphere'")]
    [InlineData("""{"problem":7,"x":[1,2]}""", "'problem'")]
    [InlineData("[1,2]", "one object")]
    [InlineData("{\"x\":", "not JSON")]
    public void EvalNamesTheBadLine(string line, string phrase) => Tool.Pipe("\n" + line, "eval").Refused("Line 2", phrase);

    private sealed class WatchedWriter : StringWriter
    {
        public Action OnLine { get; set; }

        public override void WriteLine(string value)
        {
            base.WriteLine(value);
            OnLine();
        }
    }
}
