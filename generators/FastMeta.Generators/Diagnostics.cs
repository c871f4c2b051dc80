using FastMeta.Generators.Model;

namespace FastMeta.Generators;

/// <summary>Everything the kernel generator can say. docs/lifting.md explains each entry.</summary>
internal static class Diagnostics
{
    public static readonly DiagnosticDescriptor NotLifted = new(
        "FM0001", "The code runs without SIMD", "'{0}' will run without SIMD because {1}", "FastMeta", DiagnosticSeverity.Warning, true);

    public static readonly DiagnosticDescriptor NotPartial = new(
        "FM0002", "The type is not partial", "Declare '{0}' partial and not file-local, so that FastMeta can add its generated code", "FastMeta", DiagnosticSeverity.Error, true);

    public static readonly DiagnosticDescriptor BadObjective = new(
        "FM0003", "The objective has the wrong shape", "The objective '{0}' {1}", "FastMeta", DiagnosticSeverity.Error, true);

    public static readonly DiagnosticDescriptor BadRule = new(
        "FM0004", "The rule has the wrong shape", "The rule '{0}' {1}", "FastMeta", DiagnosticSeverity.Error, true);

    /// <summary>Completes the message of <see cref="NotLifted"/> when the generator itself is at fault.</summary>
    public static string Failure(Exception fault) => $"the generator failed on it ({fault.Message}). If the code compiles, please report this.";
}

/// <summary>A diagnostic that compares by value. It keeps its source location so that <c>#pragma warning</c> applies to it.</summary>
internal sealed record Complaint(DiagnosticDescriptor Descriptor, Location Location, EquatableArray<string> Arguments)
{
    public static Complaint At(Location location, DiagnosticDescriptor descriptor, params string[] arguments) =>
        new(descriptor, location, new(arguments));

    public Diagnostic ToDiagnostic() => Diagnostic.Create(Descriptor, Location, [.. Arguments]);
}

/// <summary>What reading one annotated declaration gave: a model to write, a complaint, or both.</summary>
internal sealed record Reading<TModel>(TModel? Model, Complaint? Complaint)
    where TModel : class;
