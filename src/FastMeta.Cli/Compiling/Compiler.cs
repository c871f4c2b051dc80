using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text;
using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Emit;

namespace FastMeta.Cli.Compiling;

/// <summary>What compiling gave.</summary>
/// <param name="Assembly">The loaded code, or null if there were errors.</param>
/// <param name="Diagnostics">The errors and warnings of the generator and the compiler, as a build prints them.</param>
internal sealed record Compiled(Assembly? Assembly, string[] Diagnostics);

/// <summary>Compiles one C# file in memory with the generator, as a new console project that references FastMeta would.</summary>
internal static class Compiler
{
    private const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        global using FastMeta;
        """;

    /// <summary>Compiles a user's file against the whole framework, with line numbers for its exceptions.</summary>
    public static Compiled CompileFile(string path, string source) => Compile(CompilerAssemblies.Generator, path, source);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Compiled Compile(Assembly generator, string path, string source)
    {
        var language = new CSharpParseOptions(LanguageVersion.CSharp14).WithFeatures([new("FileBasedProgram", "true")]);
        SyntaxTree tree = CSharpSyntaxTree.ParseText(source, language, path, Encoding.UTF8);
        bool isProgram = tree.GetCompilationUnitRoot().Members.Any(member => member is GlobalStatementSyntax);
        var options = new CSharpCompilationOptions(
            isProgram ? OutputKind.ConsoleApplication : OutputKind.DynamicallyLinkedLibrary,
            optimizationLevel: OptimizationLevel.Release,
            allowUnsafe: true,
            nullableContextOptions: NullableContextOptions.Annotations);
        var compilation = CSharpCompilation.Create(
            "Objective",
            [tree, CSharpSyntaxTree.ParseText(ImplicitUsings, language, "usings", Encoding.UTF8)],
            [.. Net100.References.All, MetadataReference.CreateFromFile(typeof(IObjective).Assembly.Location)],
            options);

        var generators = generator.GetExportedTypes().Where(typeof(IIncrementalGenerator).IsAssignableFrom)
            .Select(type => ((IIncrementalGenerator)Activator.CreateInstance(type)!).AsSourceGenerator());
        CSharpGeneratorDriver.Create(generators, parseOptions: language)
            .RunGeneratorsAndUpdateCompilation(compilation, out Compilation whole, out var fromGenerator);

        using var image = new MemoryStream();
        EmitResult emitted = whole.Emit(image, options: new EmitOptions(debugInformationFormat: DebugInformationFormat.Embedded));
        Diagnostic[] shown = [.. fromGenerator.Concat(emitted.Diagnostics)
            .Where(each => each is { Severity: >= DiagnosticSeverity.Warning, IsSuppressed: false })];
        bool failed = !emitted.Success || shown.Any(each => each.Severity == DiagnosticSeverity.Error);
        return new Compiled(failed ? null : Assembly.Load(image.ToArray()), [.. shown.Select(each => each.ToString())]);
    }
}
