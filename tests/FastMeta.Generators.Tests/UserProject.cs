using System.Reflection;
using System.Runtime.Loader;
using Basic.Reference.Assemblies;
using FastMeta.Generators.Catalogue;
using FastMeta.Generators.Problems;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace FastMeta.Generators.Tests;

/// <summary>Some C# files, compiled with the generator as a user's project would be.</summary>
internal sealed class UserProject
{
    private const string Usings = "global using System; global using System.Collections.Generic; global using System.Linq; global using FastMeta;";

    public static readonly CSharpParseOptions Parsing = CSharpParseOptions.Default.WithFeatures([new("InterceptorsNamespaces", "FastMeta.Generated")]);

    private readonly Lazy<Assembly> _assembly;
    private readonly OtherAssembly _other;

    public UserProject(params string[] files)
        : this(Compile(files))
    {
    }

    public UserProject(CSharpCompilation compilation, OtherAssembly other = null)
    {
        _other = other;
        compilation = other is null ? compilation : compilation.AddReferences(MetadataReference.CreateFromImage(other.Image));
        Driver = CreateDriver().WithUpdatedParseOptions(compilation.SyntaxTrees[0].Options).RunGeneratorsAndUpdateCompilation(compilation, out Compilation output, out var complaints);
        Output = output;
        Complaints = [.. complaints.Where(each => each.Severity >= DiagnosticSeverity.Warning)];
        Remarks = [.. complaints.Except(Complaints)];
        _assembly = new(Load);
    }

    public GeneratorDriver Driver { get; }

    public Compilation Output { get; }

    /// <summary>What the generator said.</summary>
    public IReadOnlyList<Diagnostic> Complaints { get; }

    /// <summary>What it said for information only.</summary>
    public IReadOnlyList<Diagnostic> Remarks { get; }

    public string Generated => string.Concat(Driver.GetRunResult().GeneratedTrees);

    /// <summary>Fails on any error, and on any warning in generated code.</summary>
    public Assembly Assembly => _assembly.Value;

    public static CSharpCompilation Compile(params string[] files) => CSharpCompilation.Create(
        "User",
        files.Append(Usings).Select((text, i) => CSharpSyntaxTree.ParseText(text, Parsing, path: $"File{i}.cs")),
        [.. Net100.References.All, MetadataReference.CreateFromFile(typeof(Kernel).Assembly.Location)],
        new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, optimizationLevel: OptimizationLevel.Release, warningLevel: 9999, nullableContextOptions: NullableContextOptions.Enable));

    public static string Corpus(string file) => File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Corpus", file));

    public static GeneratorDriver CreateDriver() => CSharpGeneratorDriver.Create(
        [.. new IIncrementalGenerator[] { new KernelGenerator(), new AlgorithmGenerator(), new ProblemCatalogueGenerator() }.Select(each => each.AsSourceGenerator())],
        parseOptions: Parsing,
        driverOptions: new(IncrementalGeneratorOutputKind.None, trackIncrementalGeneratorSteps: true));

    /// <summary>An objective by its name. A generic one gets <c>int</c> for each type parameter.</summary>
    public IObjective Objective(string name)
    {
        Type type = Assembly.GetTypes().Single(type => type.Name.Split('`')[0] == name && (type.IsAssignableTo(typeof(IObjective)) || type.IsAssignableTo(typeof(IObjectiveClass))));
        object made = Activator.CreateInstance(type.IsGenericTypeDefinition ? type.MakeGenericType([.. type.GetGenericArguments().Select(_ => typeof(int))]) : type);
        return made.AsObjective();
    }

    private Assembly Load()
    {
        using var image = new MemoryStream();
        var faults = Output.Emit(image).Diagnostics
            .Where(each => each.Severity == DiagnosticSeverity.Error || (each.Severity == DiagnosticSeverity.Warning && each.Location.SourceTree?.FilePath.EndsWith(".g.cs", StringComparison.Ordinal) == true))
            .Select(each => $"{each}\n{each.Location.SourceTree?.GetText().Lines.GetLineFromPosition(each.Location.SourceSpan.Start)}")
            .ToList();
        Assert.True(faults.Count == 0, string.Join("\n", faults.Take(12)));
        image.Position = 0;
        var context = new AssemblyLoadContext(null);
        if (_other is not null)
        {
            context.LoadFromStream(new MemoryStream(_other.Image));
        }

        return context.LoadFromStream(image);
    }
}
