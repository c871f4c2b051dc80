using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace FastMeta.Generators.Tests;

/// <summary>The generator as a part of the compiler: its errors, its cache and its output.</summary>
public sealed class GeneratorTests
{
    private const string Model = """
        [Objective]
        partial struct Model
        {
            public double Evaluate(ReadOnlySpan<double> x) => Helper.Cost(x[0]);
        }
        """;

    private const string Helper = "static class Helper { public static double Cost(double v) { if (v < 0) return -v; return Math.Sqrt(v); } }";
    private const string Unrelated = "class Unrelated { }";

    [Theory]
    [InlineData("[Objective] struct A { public double Evaluate(ReadOnlySpan<double> x) => 0; }", "FM0002")]
    [InlineData("class Outer { [Objective] partial struct A { public double Evaluate(ReadOnlySpan<double> x) => 0; } }", "FM0002")]
    [InlineData("[Objective] partial struct A { public double Evaluate(float[] x) => 0; }", "FM0003")]
    [InlineData("[Objective] partial struct A { public double Evaluate(ReadOnlySpan<double> x, Span<double> g) => 0; }", "FM0003")]
    [InlineData("partial class A { [UpdateRule] static int Move([Each] double x) => 0; }", "FM0004")]
    public void AWrongShapeIsOneError(string source, string id)
    {
        Diagnostic error = Assert.Single(new UserProject(source).Complaints);
        Assert.Equal((id, DiagnosticSeverity.Error), (error.Id, error.Severity));
    }

    [Theory]
    [InlineData(LanguageVersion.CSharp10, "FM0011")]
    [InlineData(LanguageVersion.CSharp11, "")]
    [InlineData(LanguageVersion.CSharp12, "")]
    [InlineData(LanguageVersion.CSharp13, "")]
    public void AnOlderLanguageWorksOrGetsOneError(LanguageVersion version, string id)
    {
        var newest = UserProject.Compile("""
            [Objective]
            partial class Stairs
            {
                public double Evaluate(double[] x, [Draw] double u) => (new double[] { 1, 2, 3 })[(int)Math.Abs(x[0]) % 3] + u;
                public static bool Run(SearchSpace s) => Optimizer.Minimize(x => x[0], s).Vectorized | Optimizer.Minimize(x => x.Sum(), s).Vectorized;
                static FunctionObjective Held() => new FunctionObjective(x => x[0]);
            }
            """);
        var trees = newest.SyntaxTrees.Select(tree => CSharpSyntaxTree.ParseText(tree.GetText(), UserProject.Parsing.WithLanguageVersion(version)));

        var project = new UserProject(newest.RemoveAllSyntaxTrees().AddSyntaxTrees(trees));

        Assert.Equal(id, string.Concat(project.Complaints.Select(complaint => complaint.Id)));
        Assert.Equal(version >= LanguageVersion.CSharp13, project.Assembly.GetType("Stairs").GetMethod("Run").Invoke(null, [Objectives.Space]));
    }

    [Fact]
    public void AnUnrelatedEditRewritesNothing()
    {
        var steps = StepsAfterEditing(Unrelated, "class Unrelated { int _added; }");
        Assert.Equal([IncrementalStepRunReason.Cached], steps);
    }

    [Fact]
    public void AnEditToAHelperInAnotherFileRewritesTheKernel()
    {
        var steps = StepsAfterEditing(Helper, Helper.Replace("-v", "-2 * v"));
        Assert.Equal([IncrementalStepRunReason.Modified], steps);
    }

    [Fact]
    public void MovingAHelperWithinItsFileRewritesNothing()
    {
        var steps = StepsAfterEditing(Helper, "\n\n// A comment.\n" + Helper);

        Assert.Equal([IncrementalStepRunReason.Cached], steps);
    }

    [Fact]
    public void AVeryLongSumIsLifted()
    {
        string terms = string.Join(" + ", Enumerable.Range(0, 3000).Select(i => $"{i} * x[{i % 6}]"));
        IObjective sum = new UserProject($"[Objective] partial struct Sum {{ public double Evaluate(ReadOnlySpan<double> x) => {terms}; }}").Objective("Sum");

        Assert.True(sum.IsVectorized());
        Assert.Equal(0, sum.Verify().Error);
    }

    [Fact]
    public void HalfTypedCodeNeverCrashesTheGenerator()
    {
        string source = UserProject.Corpus("Lifted/Structs.cs");
        var random = new Random(5);
        for (int trial = 0; trial < 25; trial++)
        {
            string broken = source.Remove(random.Next(source.Length - 40), random.Next(1, 40));
            var project = new UserProject(broken);
            Assert.All(project.Driver.GetRunResult().Results, result => Assert.Null(result.Exception));

            // The generator turns its own faults into a warning, which is fair only where the code has an error.
            bool compiles = !UserProject.Compile(broken).GetDiagnostics().Any(each => each.Severity == DiagnosticSeverity.Error);
            Assert.False(compiles && project.Complaints.Any(complaint => $"{complaint}".Contains("generator failed")), broken);
            Assert.DoesNotContain(project.Output.GetParseDiagnostics(), each => each.Location.SourceTree.FilePath.EndsWith(".g.cs", StringComparison.Ordinal));
        }
    }

    [Fact]
    public void AProjectThatChecksOverflowKeepsItsUncheckedCode()
    {
        var compilation = UserProject.Compile("""
            [Objective]
            partial struct Hash
            {
                public double Evaluate(ReadOnlySpan<double> x) => unchecked(x.Length * int.MaxValue + (int)x[0] * int.MaxValue) + (int)x[1] * 2;
            }
            """);
        IObjective hash = new UserProject(compilation.WithOptions(compilation.Options.WithOverflowChecks(true))).Objective("Hash");
        hash.RunLanes(Objectives.RandomPoints(8));
        Assert.Equal(0, hash.Verify().Error);
    }

    [Fact]
    public void VerifyFindsAKernelThatDiffersFromItsSource()
    {
        // The promise of purity is false: the kernel calls it once for all lanes.
        IObjective liar = new UserProject("""
            [Objective]
            partial struct Liar
            {
                static int s_calls;
                [System.Diagnostics.Contracts.Pure] static double Next() => ++s_calls;
                public int Constraints => 2;
                public double Evaluate(ReadOnlySpan<double> x, Span<double> g) { g[1] = Next(); return x[0]; }
            }
            """).Objective("Liar");
        Verification worst = liar.Verify();
        Assert.Equal(1, worst.Constraint);
        Assert.InRange(worst.Error, 0.5, 1);
        Assert.Equal(Objectives.Space.Dimension, worst.X.Length);
    }

    private static IncrementalStepRunReason[] StepsAfterEditing(string before, string after)
    {
        CSharpCompilation first = UserProject.Compile(Model, Helper, Unrelated);
        var second = first.ReplaceSyntaxTree(first.SyntaxTrees.Single(tree => tree.ToString() == before), CSharpSyntaxTree.ParseText(after, UserProject.Parsing));
        var run = UserProject.CreateDriver().RunGenerators(first).RunGenerators(second).GetRunResult().Results[0];
        return [.. run.TrackedOutputSteps.SelectMany(steps => steps.Value).SelectMany(step => step.Outputs).Select(output => output.Reason)];
    }
}
