using System.Globalization;
using System.Runtime.Loader;
using System.Text.RegularExpressions;
using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace FastMeta.Generators.Tests.Fuzzing;

internal enum FaultKind
{
    /// <summary>The program itself does not compile.</summary>
    Invalid,
    Crash,
    Refused,

    /// <summary>Refused within the generator's stated limits, which is no fault unless it is common.</summary>
    FairlyRefused,
    BadGeneratedCode,
    WrongValue,
    WrongException,
    Hang,
}

internal sealed record Fault(FaultKind Kind, string Detail);

/// <summary>Compiles programs with the generator, many at a time for speed, and runs each beside its kernel.</summary>
internal static partial class Workbench
{
    private static readonly CSharpCompilation Empty = CSharpCompilation.Create(
        "Fuzzed",
        [CSharpSyntaxTree.ParseText(Prelude.Source)],
        [.. Net100.References.All, MetadataReference.CreateFromFile(typeof(Kernel).Assembly.Location)],
        new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, optimizationLevel: OptimizationLevel.Release, warningLevel: 9999, concurrentBuild: false));

    /// <summary>Each program's fault, or null if it has none.</summary>
    public static Fault[] Check(IReadOnlyList<string> programs)
    {
        var faults = new Fault[programs.Count];
        SyntaxTree[] sources = [.. programs.Select((program, i) => CSharpSyntaxTree.ParseText($"namespace Program{i};\n{program}"))];
        GeneratorDriverRunResult run = CSharpGeneratorDriver.Create(new KernelGenerator()).RunGenerators(Empty.AddSyntaxTrees(sources)).GetRunResult();
        if (run.Results[0].Exception is { } crash)
        {
            return programs.Count == 1 ? [new Fault(FaultKind.Crash, crash.ToString())] : [.. programs.Select(program => Check([program])[0])];
        }

        foreach (Diagnostic refusal in run.Diagnostics.Where(each => each.Severity >= DiagnosticSeverity.Warning))
        {
            SyntaxTree place = refusal.Location.SourceTree;
            if (Owner(place) < 0 && programs.Count > 1)
            {
                return [.. programs.Select(program => Check([program])[0])];
            }

            faults[Math.Max(0, Owner(place))] = new Fault(FaultKind.Refused, Describe(refusal));
        }

        using MemoryStream image = Emit([.. sources, .. run.GeneratedTrees], faults);
        var context = new AssemblyLoadContext(null, isCollectible: true);
        var assembly = context.LoadFromStream(image);
        for (int i = 0; i < faults.Length; i++)
        {
            faults[i] ??= Run(assembly.GetType($"Program{i}.Entry"));
        }

        context.Unload();
        return [.. faults.Select((fault, i) => IsFair(fault, programs[i]) ? fault with { Kind = FaultKind.FairlyRefused } : fault)];
    }

    /// <summary>The generator reports its own crashes as refusals too.</summary>
    private static bool IsFair(Fault fault, string program) =>
        fault?.Kind == FaultKind.Refused && !fault.Detail.Contains("the generator failed")
        && program.Contains(Programs.MayBeRefused);

    /// <summary>Compiles the trees. If that fails, it blames the programs with errors, and compiles the rest.</summary>
    private static MemoryStream Emit(SyntaxTree[] trees, Fault[] faults)
    {
        var image = new MemoryStream();
        var emitted = Empty.AddSyntaxTrees(trees).Emit(image);
        HashSet<int> broken = [];
        foreach (Diagnostic diagnostic in emitted.Diagnostics.Where(d => d.Severity >= DiagnosticSeverity.Warning))
        {
            int owner = Owner(diagnostic.Location.SourceTree);
            bool isError = diagnostic.Severity == DiagnosticSeverity.Error;
            if (diagnostic.Location.SourceTree is { FilePath.Length: > 0 })
            {
                faults[owner] = faults[owner] is null or { Kind: FaultKind.Refused } ? new Fault(FaultKind.BadGeneratedCode, Describe(diagnostic)) : faults[owner];
            }
            else if (isError)
            {
                faults[owner >= 0 ? owner : throw new InvalidOperationException(Describe(diagnostic))] = new Fault(FaultKind.Invalid, Describe(diagnostic));
            }

            if (isError)
            {
                broken.Add(owner);
            }
        }

        image.Position = 0;
        return emitted.Success ? image : Emit([.. trees.Where(tree => !broken.Contains(Owner(tree)))], faults);
    }

    /// <summary>A kernel that never ends cannot be stopped, so it is left on a background thread.</summary>
    private static Fault Run(Type entry)
    {
        var run = Task.Run(() => entry.GetMethod("Objective") is { } create
            ? new ObjectiveComparison(create.Invoke(null, null).AsObjective(), () => (double[])entry.GetMethod("TakeState")?.Invoke(null, null) ?? []).FindFault()
            : new RuleComparison(entry).FindFault());
        return run.Wait(TimeSpan.FromMinutes(5)) ? run.Result : new Fault(FaultKind.Hang, "The program did not end.");
    }

    private static int Owner(SyntaxTree tree) =>
        Namespace().Match(tree?.ToString() ?? "") is { Success: true } match ? int.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture) : -1;

    private static string Describe(Diagnostic diagnostic) =>
        $"{diagnostic.Id}: {diagnostic.GetMessage(CultureInfo.InvariantCulture)} At: {diagnostic.Location.SourceTree?.GetText().ToString(diagnostic.Location.SourceSpan)}";

    [GeneratedRegex(@"namespace @?Program(\d+)")]
    private static partial Regex Namespace();
}
