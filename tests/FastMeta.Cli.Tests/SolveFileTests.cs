using System.Text.Json;

namespace FastMeta.Cli.Tests;

public sealed class SolveFileTests : IDisposable
{
    private const string Evaluate = "public double Evaluate(ReadOnlySpan<double> x)";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void TheExampleFindsTheBestCan()
    {
        ToolRun run = Tool.Run("solve", Tool.Example("command-line", "Can.cs"), "--bounds", "radius=1:10", "--bounds", "height=1:30").Succeeded();
        Assert.Matches(@"radius +3\.74", run.Out);
        Assert.Matches(@"264\.35", run.Out);
        Assert.Matches(@"g1 +\S+ +met", run.Out);
        Assert.DoesNotMatch("warning|error|note", run.Error);
    }

    [Fact]
    public void AProgramsChosenObjectiveIsMaximizedOverEachKindOfVariable()
    {
        string source = $$"""
            Environment.Exit(9);
            [Objective] partial struct Other { {{Evaluate}} => 0; }
            [Objective] partial struct Gain(double scale = 2) { {{Evaluate}} => scale * (x[0] + x[1] + x[2] + x[3]); }
            """;
        JsonElement run = Solve(source, "--objective Gain --maximize --evaluations 500 --json --bounds n=-3:3.5:int --bounds 0:1.1:0.25 --bounds m=oneof:1,7,2 --bounds k=0.5").Succeeded().Json.Single();
        Assert.Equal([3, 1, 7, 0.5], run.Numbers("x"));
        Assert.Equal(23, run.Number("value"));
        Assert.Equal(JsonValueKind.Null, run.GetProperty("error").ValueKind);
    }

    [Theory]
    [InlineData($"[Objective] partial struct A {{\n{Evaluate} => y; }}", "Own.cs(2,51): error CS0103")]
    [InlineData($"[Objective] struct A {{ {Evaluate} => 0; }}", "FM0002")]
    [InlineData($"[Objective] partial struct A(double[] data) {{ {Evaluate} => data[0]; }}", "needs arguments")]
    [InlineData($"[Objective] partial struct A {{ {Evaluate} => 0; }} [Objective] partial struct B {{ {Evaluate} => 0; }}", "A, B")]
    [InlineData("class A { }", "no objective")]
    public void MistakesAreNamed(string source, string phrase) => Solve(source, "--bounds 0:1").Refused(phrase);

    [Fact]
    public void AClassIsAnObjective()
    {
        ToolRun run = Solve("[Objective] partial class Pile { public double Evaluate(double[] x) => x.Sum(); }", "--bounds 2:5:int --dim 2 --evaluations 50").Succeeded();
        Assert.Contains("Pile", run.Out);
        Assert.Matches(@"\b4\b", run.Out);
    }

    [Fact]
    public void CodeThatIsNotLiftedGetsItsWarningAndStillRuns()
    {
        ToolRun run = Solve($"[Objective] partial struct A {{ static int calls; {Evaluate} {{ return x[0] + (0 * calls++); }} }}", "--bounds 2:5:int --evaluations 50 --json").Succeeded();
        Assert.Contains("warning FM0001", run.Error);
        Assert.Equal(2, run.Json.Single().Number("value"));
    }

    [Fact]
    public void AnExceptionIsTheObjectivesFailure()
    {
        ToolRun run = Solve($"[Objective] partial struct A {{\n{Evaluate} => x[5]; }}", "--bounds -1:1 --dim 2");
        Assert.Equal(1, run.Code);
        Assert.Contains("threw IndexOutOfRangeException near line 2", run.Error);
    }

    [Fact]
    public void WithNoFeasiblePointTheNearestIsPrintedAndTheCodeIs1()
    {
        const string Source = """
            [Objective] partial struct A
            {
                public int Constraints => 1;
                public double Evaluate(ReadOnlySpan<double> x, Span<double> g) { g[0] = 3 - x[0]; return x[0]; }
            }
            """;
        ToolRun run = Solve(Source, "--bounds 0:1:int --evaluations 100");
        Assert.Equal(1, run.Code);
        Assert.Matches("g1 +-2 +VIOLATED", run.Out);
    }

    private ToolRun Solve(string source, string options) => Tool.Run(["solve", _scratch.Write("Own.cs", source), .. options.Split(' ')]);
}
