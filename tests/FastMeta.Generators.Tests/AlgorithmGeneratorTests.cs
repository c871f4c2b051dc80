using Basic.Reference.Assemblies;
using FastMeta.Generators.Catalogue;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace FastMeta.Generators.Tests;

public sealed class AlgorithmGeneratorTests
{
    private const string Members = """
        public void Reserve(Workspace workspace) { }
        public void Start(SearchContext search) { }
        public Batch Propose(SearchContext search) => default;
        public Step Accept(SearchContext search) => Step.Converged;
        """;

    [Theory]
    [InlineData("partial struct A { }", "must implement IAlgorithm")]
    [InlineData("struct A : IAlgorithm { }", "partial")]
    [InlineData("partial struct A : IAlgorithm { [Setting(1)] public int N { get; init; } }", "must be a partial instance property")]
    [InlineData("partial struct A : IAlgorithm { [Setting(1)] public partial string N { get; init; } }", "must be an int, a double")]
    [InlineData("partial struct A : IAlgorithm { [Setting(0.5)] public partial int N { get; init; } }", "needs a default of its own type")]
    [InlineData("partial struct A : IAlgorithm { [Setting(new[] { 1 })] public partial int N { get; init; } }", "needs a default of its own type")]
    [InlineData("partial struct A : IAlgorithm { [Setting] public partial int N { get; init; } }", "needs a default of its own type")]
    [InlineData("partial struct A : IAlgorithm, I { } interface I { [Setting(1)] int N { get; set; } }", "with only get")]
    [InlineData("""[Algorithm("b", "", "")] partial struct A : IAlgorithm { }""", "needs When and Is")]
    [InlineData("""[Algorithm("b", "", "", Revision = 0)] partial struct A : IAlgorithm { }""", "needs a Revision of at least 1")]
    public void AWrongShapeIsExplained(string declaration, string words)
    {
        Driver().RunGeneratorsAndUpdateCompilation(Compile($"""[Algorithm("a", "", "")] {declaration}"""), out _, out var diagnostics);
        Assert.Contains(words, Assert.Single(diagnostics).GetMessage());
    }

    [Theory]
    [InlineData("System.Collections.Generic.List<double> _seen;", "'_seen' has the type List<double>")]
    [InlineData("double[][] Seen { get; set; }", "'Seen' has the type double[][]")]
    [InlineData("Pair _seen; struct Pair { public Row First; }", "'_seen' has the type Pair")]
    [InlineData("Inner _inner; [AlgorithmState] partial struct Inner { object _seen; }", "'Inner' will throw, because its field '_seen'")]
    [InlineData("double[] _seen; void Take() => _seen = new double[3];", "'_seen' is allocated outside the Workspace")]
    [InlineData("Rows _seen; void Take() => this._seen = new(2, 2);", "'_seen' is allocated outside the Workspace")]
    public void AFieldThatCannotBeSavedIsNamedAndBreaksNoBuild(string field, string words)
    {
        CSharpCompilation strict = Compile($$"""[Algorithm("a", "", "")] partial struct A : IAlgorithm { {{field}} {{Members}} }""");
        strict = strict.WithOptions(strict.Options.WithGeneralDiagnosticOption(ReportDiagnostic.Error));
        Driver().RunGeneratorsAndUpdateCompilation(strict, out _, out var diagnostics);

        Diagnostic only = Assert.Single(diagnostics);
        Assert.Equal(("FM0102", DiagnosticSeverity.Info), (only.Id, only.Severity));
        Assert.Contains(words, only.GetMessage());
    }

    [Fact]
    public void FieldsThatCanBeSavedPassInSilence()
    {
        string source = $$"""
            [AlgorithmState] partial struct Inner { Row _row; }
            [Algorithm("a", "", "")]
            partial struct A(int size) : IAlgorithm
            {
                Population _members; Rows _rows; Row? _row; Batch _batch; Score _score; Inner _inner; int[] _order; string _name; System.Action _log; double? _rate;
                void Take(Workspace workspace) => _order = workspace.Array<int>(size);
                {{Members}}
            }
            """;
        Driver().RunGeneratorsAndUpdateCompilation(Compile(source), out _, out var diagnostics);
        Assert.Empty(diagnostics);
    }

    [Fact]
    public void AwkwardNamesAndTextsCompile()
    {
        string source = $$"""
            [AlgorithmCatalogue] static partial class Mine;
            partial class Outer
            {
                /// <summary>A "quoted" \ summary with <see cref="Outer"/> &amp; more.</summary>
                [Algorithm("a\"\n", "name \\", "*/ }")]
                internal partial struct @event(int size) : IAlgorithm
                {
                    [Setting(true)] public partial bool @default { get; set; }
                    [Setting(-1e-7, Above = -1)] public partial double Rate { get; init; }
                    public int Twice => 2 * size;
                    {{Members}}
                }

                [Algorithm("generic", "", "")] private partial struct Hidden<T> : IAlgorithm { {{Members}} }
            }
            """;
        Driver().RunGeneratorsAndUpdateCompilation(Compile(source), out Compilation output, out var diagnostics);
        Assert.Empty(diagnostics.Concat(output.GetDiagnostics().Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning)));
    }

    [Fact]
    public void VariantsShareTheSettingsOfAnInterface()
    {
        string source = $$"""
            interface IShared
            {
                /// <summary>Less &lt; more.</summary>
                [Setting(30)] int Size { get; }
                [Setting(0.25)] double Rate { get; }
            }

            [Algorithm("a", "", "", When = "Size", Is = 5)]
            public partial struct A : IAlgorithm, IShared { [Setting(0.75)] public partial double Rate { get; init; } {{Members}} }
            static class User { static int Size => new A { Size = 3, Rate = 1 }.Size; }
            """;
        Driver().RunGeneratorsAndUpdateCompilation(Compile(source), out Compilation output, out var diagnostics);
        Assert.Empty(diagnostics.Concat(output.GetDiagnostics().Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning)));
        string generated = output.SyntaxTrees.Last().ToString();
        Assert.Contains("/// <summary>Less &lt; more.</summary>", generated);
        Assert.Contains("0.75", generated);
        Assert.DoesNotContain("0.25", generated);
    }

    [Fact]
    public void AnUnrelatedEditWritesNothingAgain()
    {
        Compilation compilation = Compile($$"""[AlgorithmCatalogue] static partial class Mine; [Algorithm("a", "", "")] partial struct A : IAlgorithm { {{Members}} }""");
        GeneratorRunResult second = Driver().RunGenerators(compilation)
            .RunGenerators(compilation.AddSyntaxTrees(CSharpSyntaxTree.ParseText("class Other;"))).GetRunResult().Results[0];

        Assert.Equal(2, second.GeneratedSources.Length);
        Assert.All(
            second.TrackedOutputSteps.SelectMany(step => step.Value).SelectMany(step => step.Outputs),
            output => Assert.Equal(IncrementalStepRunReason.Cached, output.Reason));
    }

    private static CSharpGeneratorDriver Driver() => CSharpGeneratorDriver.Create(
        [new AlgorithmGenerator().AsSourceGenerator()], driverOptions: new GeneratorDriverOptions(default, trackIncrementalGeneratorSteps: true));

    private static CSharpCompilation Compile(string source) => CSharpCompilation.Create(
        "User",
        [CSharpSyntaxTree.ParseText("using FastMeta;\n" + source)],
        [.. Net100.References.All, MetadataReference.CreateFromFile(typeof(IAlgorithm).Assembly.Location)],
        new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary));
}
