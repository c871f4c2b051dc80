using System.Collections.Immutable;
using System.Reflection;
using System.Text.RegularExpressions;

namespace FastMeta.Generators;

/// <summary>Everything the kernel generator can say. docs/lifting.md explains each entry.</summary>
internal static class Diagnostics
{
    /// <summary>In the repository that the generator was built from, if that has an address.</summary>
    public static readonly string Help = typeof(Diagnostics).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
        .Where(each => each is { Key: "RepositoryUrl", Value.Length: > 0 })
        .Select(each => Regex.Replace(each.Value, @"(\.git)?/?$", "") + "/blob/main/")
        .FirstOrDefault() + "docs/lifting.md#diagnostics";

    public static readonly DiagnosticDescriptor NotLifted = new(
        "FM0001",
        "The code runs without SIMD",
        "'{0}' will run without SIMD because {1}",
        "FastMeta",
        DiagnosticSeverity.Warning,
        true,
        helpLinkUri: Help);

    public static readonly DiagnosticDescriptor NotPartial = new(
        "FM0002",
        "The type is not partial",
        "Declare '{0}' partial and not file-local, so that FastMeta can add its generated code",
        "FastMeta",
        DiagnosticSeverity.Error,
        true,
        helpLinkUri: Help);

    public static readonly DiagnosticDescriptor BadObjective = new(
        "FM0003",
        "The objective has the wrong shape",
        "The objective '{0}' {1}",
        "FastMeta",
        DiagnosticSeverity.Error,
        true,
        helpLinkUri: Help);

    public static readonly DiagnosticDescriptor BadRule = new(
        "FM0004", "The rule has the wrong shape", "The rule '{0}' {1}", "FastMeta", DiagnosticSeverity.Error, true, helpLinkUri: Help);

    public static readonly DiagnosticDescriptor FunctionNotLifted = new(
        "FM0005",
        "The function is called as it is",
        "{0} will run without SIMD because {1}",
        "FastMeta",
        DiagnosticSeverity.Info,
        true,
        helpLinkUri: Help);

    public static readonly DiagnosticDescriptor LaneByLane = new(
        "FM0006",
        "This runs lane by lane",
        "In '{0}', this runs once for each lane{1}",
        "FastMeta",
        DiagnosticSeverity.Info,
        true,
        helpLinkUri: Help);

    public static readonly DiagnosticDescriptor Allocates = new(
        "FM0007",
        "This allocates",
        "In '{0}', this allocates during the search{1}",
        "FastMeta",
        DiagnosticSeverity.Info,
        true,
        helpLinkUri: Help);

    public static readonly DiagnosticDescriptor AnotherAssembly = new(
        "FM0008",
        "This calls another assembly",
        "In '{0}', this calls code in another assembly, which cannot be lifted and is taken to be pure{1}",
        "FastMeta",
        DiagnosticSeverity.Info,
        true,
        helpLinkUri: Help);

    public static readonly DiagnosticDescriptor OtherBits = new(
        "FM0009",
        "This may give other bits on another machine",
        "In '{0}', this may give other bits on another machine{1}",
        "FastMeta",
        DiagnosticSeverity.Info,
        true,
        helpLinkUri: Help);

    public static readonly DiagnosticDescriptor GivesUp = new(
        "FM0010",
        "The kernel may leave the work to its source",
        "'{0}' runs without SIMD if a guess about this proves wrong: that a flag is off, an object's class is in this project, or a working array is written before it is read{1}",
        "FastMeta",
        DiagnosticSeverity.Info,
        true,
        helpLinkUri: Help);

    public static readonly DiagnosticDescriptor OldLanguage = new(
        "FM0011",
        "The version of C# is too old",
        "FastMeta needs C# 11 or later, and this project has C# {0}. Remove its LangVersion setting, or raise it.",
        "FastMeta",
        DiagnosticSeverity.Error,
        true,
        helpLinkUri: Help);

    /// <summary>Completes the message of <see cref="NotLifted"/> when the generator itself is at fault.</summary>
    public static string Failure(Exception fault) =>
        $"the generator failed on it ({fault.Message}). If the code compiles, please report this.";
}

/// <summary>A diagnostic that compares by value. It keeps its source location so that <c>#pragma warning</c> applies to it.</summary>
internal sealed record Complaint(DiagnosticDescriptor Descriptor, Location Location, EquatableArray<string> Arguments)
{
    public static Complaint At(Location location, DiagnosticDescriptor descriptor, params string[] arguments) =>
        new(descriptor, location, new(arguments));

    /// <summary>The edit that follows the advice, and the declaration to make it to.</summary>
    public (Mend Mend, Location Declaration)? Fix { get; init; }

    public Complaint With(Mend mend, ISymbol declaration) =>
        declaration.Locations.FirstOrDefault() is { IsInSource: true } place ? this with { Fix = (mend, place) } : this;

    public Diagnostic ToDiagnostic() => Fix is var (mend, declaration)
        ? Diagnostic.Create(
            Descriptor, Location, [declaration], ImmutableDictionary<string, string?>.Empty.Add(nameof(Mend), $"{mend}"), [.. Arguments])
        : Diagnostic.Create(Descriptor, Location, [.. Arguments]);
}

/// <summary>What reading one annotated declaration gave: a model to write, a complaint, or both.</summary>
internal sealed record Reading<TModel>(TModel? Model, Complaint? Complaint)
    where TModel : class
{
    /// <summary>What is worth knowing about a model that has no fault.</summary>
    public EquatableArray<Complaint> Remarks { get; init; }

    /// <summary>The same findings, about the model that holds this one.</summary>
    public Reading<TWhole> Within<TWhole>(TWhole? whole)
        where TWhole : class => new(whole, Complaint) { Remarks = Remarks };
}
