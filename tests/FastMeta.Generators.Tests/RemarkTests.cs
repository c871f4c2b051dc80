using FastMeta.Kernels;
using MathNet.Numerics.LinearAlgebra;
using Microsoft.CodeAnalysis;

namespace FastMeta.Generators.Tests;

/// <summary>What the generator says about code that it lifts, and about delegates.</summary>
public sealed class RemarkTests
{
    private static readonly OtherAssembly Lib = new("Lib", "public static class Lib { public static double Square(double a) => a * a; }");

    [Theory]
    [InlineData("x.Sum(a => Math.Exp(a))", "")]
    [InlineData("/*here*/Math.Round(x[0], 2)", "FM0006")]
    [InlineData("/*here*/Lib.Square(x[0])", "FM0006 FM0008")]
    [InlineData("x[0] * (/*here*/_name.Trim()).Length", "FM0007")]
    [InlineData("x[0] * /*here*/Math.ReciprocalEstimate(_name.Length)", "FM0009")]
    public void ARemarkPointsAtWhatIsSlowOrUnrepeatable(string value, string ids)
    {
        string source = $$"""[Objective] partial class Entry { readonly string _name = "a"; public double Evaluate(double[] x) => {{value}}; }""";
        var project = new UserProject(UserProject.Compile(source), Lib);

        Assert.Empty(project.Complaints);
        Assert.Equal(ids, string.Join(' ', project.Remarks.Select(remark => remark.Id).Order()));
        Assert.All(project.Remarks, remark => Assert.EndsWith("/*here*/", source[..remark.Location.SourceSpan.Start]));
    }

    [Fact]
    public void ALambdaIsNotLiftedOnTheStrengthOfASignatureAndRaisesNoWarning()
    {
        var project = new UserProject(UserProject.Compile("class Entry { Result Run(SearchSpace s) => Optimizer.Minimize(x => Lib.Square(x[0]), s); }"), Lib);

        Assert.Empty(project.Complaints);
        Assert.Equal("FM0005", Assert.Single(project.Remarks).Id);
        Assert.Empty(project.Generated);
    }

    [Fact]
    public void EveryDiagnosticHasAHelpLinkAndIsInTheManual()
    {
        var descriptors = typeof(KernelGenerator).Assembly.GetTypes()
            .SelectMany(type => type.GetFields(System.Reflection.BindingFlags.Static | System.Reflection.BindingFlags.Public | System.Reflection.BindingFlags.NonPublic))
            .Where(field => field.FieldType == typeof(DiagnosticDescriptor))
            .Select(field => (DiagnosticDescriptor)field.GetValue(null))
            .ToList();
        string manual = File.ReadAllText(Path.Combine(SharedData.RepositoryRoot, "docs", "lifting.md"));

        Assert.InRange(descriptors.Count, 12, 99);
        Assert.All(descriptors, descriptor => Assert.EndsWith("lifting.md#diagnostics", descriptor.HelpLinkUri));
        Assert.All(descriptors, descriptor => Assert.Contains($"| {descriptor.Id} |", manual));
    }

    [Fact]
    public void AVectorOfMathNetIsACandidate()
    {
        var compilation = UserProject.Compile("""
            using MathNet.Numerics.LinearAlgebra;
            [Objective]
            partial class Entry
            {
                public double Evaluate(Vector<double> x)
                {
                    double sum = x.At(0);
                    for (int i = 0; i < x.Count; i++) sum += i * x[i];
                    return sum;
                }

                public static Result Run(SearchSpace space) => Optimizer.Minimize(x => new Entry().Evaluate(Vector<double>.Build.DenseOfArray(x)), space);
            }
            """);
        var project = new UserProject(compilation.AddReferences(MetadataReference.CreateFromFile(typeof(Vector<>).Assembly.Location)));

        Assert.True(project.Objective("Entry").IsVectorized());
        Assert.Equal(0, project.Objective("Entry").Verify().Error);
        var result = (Result)project.Assembly.GetType("Entry").GetMethod("Run").Invoke(null, [Objectives.Space]);
        Assert.Equal((true, -48), (result.Vectorized, Math.Round(result.Value, 6)));
    }

    [Theory]
    [InlineData(OptimizationLevel.Debug, 50)]
    [InlineData(OptimizationLevel.Release, 0)]
    public void UnderADebuggerTheSourceOfADebugBuildRunsAndTheSearchIsTheSame(OptimizationLevel level, int expectedHits)
    {
        // The false promise of purity lets the test see what a breakpoint would.
        var compilation = UserProject.Compile("""
            static class Entry
            {
                static readonly List<int> s_hits = [];
                [System.Diagnostics.Contracts.Pure] internal static bool Hit() { if (new System.Diagnostics.StackFrame(1).GetMethod()!.Name == "Cost") s_hits.Add(0); return true; }
                static int s_calls;
                static double Cost(double[] x) => Hit() ? Math.Exp(x[0]) + Math.Sin(x[1]) : 0;
                static double Counted(double[] x) { s_calls++; return x[0]; }
                public static (double, bool, int, int) Run(SearchSpace space)
                {
                    (s_calls, Result result) = (0, Optimizer.Minimize(Cost, space, new Budget { Evaluations = 50 }));
                    Optimizer.Minimize(Counted, space, new Budget { Evaluations = 50 });
                    return (result.Value, result.Vectorized, s_calls, s_hits.Count);
                }
            }
            """);
        var run = new UserProject(compilation.WithOptions(compilation.Options.WithOptimizationLevel(level))).Assembly.GetType("Entry").GetMethod("Run");
        (double Value, bool, int, int) Run(bool isDebugged)
        {
            BatchEvaluator.IsBeingDebugged = isDebugged;
            return ((double, bool, int, int))run.Invoke(null, [Objectives.Space]);
        }

        var plain = Run(isDebugged: false);
        var debugged = Run(isDebugged: true);
        BatchEvaluator.IsBeingDebugged = false;

        Assert.Equal((plain.Value, true, 50, expectedHits), debugged);
    }
}
