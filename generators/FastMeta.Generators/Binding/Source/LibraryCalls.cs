using FastMeta.Generators.Finding;

namespace FastMeta.Generators.Binding;

/// <summary>Judges methods whose source is out of sight, by where they live and what they take.</summary>
internal static class LibraryCalls
{
    private static readonly string[] ImpurePrefixes =
    [
        "System.Console", "System.Random", "System.Environment", "System.GC", "System.Guid", "System.TimeProvider", "System.Activator",
        "System.IO.", "System.Net.", "System.Threading.", "System.Diagnostics.", "System.Security.", "System.Reflection.", "System.Buffers.",
        "System.Runtime.InteropServices.Marshal", "System.Runtime.InteropServices.NativeMemory", "System.Collections.IEnumerator",
        "System.Collections.Generic.IEnumerator", "MathNet.Numerics.Random.", "FastMeta.RandomSource", "FastMeta.Optimizer",
    ];

    private static readonly string[] ImpureVerbs =
    [
        "Sample", "Next", "Rand", "Shuffle", "Write", "Read", "Add", "Remove", "Set", "Increment", "Record", "TryAdd", "GetValueRefOrAdd", "get_Now", "get_UtcNow", "get_Today",
    ];

    /// <summary>Instance methods that only look at a collection, a curve or a distribution.</summary>
    private static readonly HashSet<string> Queries =
    [
        "Contains", "ContainsKey", "IndexOf", "LastIndexOf", "TryGetValue", "BinarySearch", "GetValueOrDefault", "Peek", "ToArray", "AsSpan", "Clone",
        "GetLength", "GetLowerBound", "GetUpperBound", "Equals", "GetHashCode", "CompareTo", "HasFlag", "ToString", "Deconstruct", "Exists", "Find", "FindIndex", "At",
        "Interpolate", "Differentiate", "Integrate", "Density", "DensityLn", "Probability", "ProbabilityLn", "CumulativeDistribution", "InverseCumulativeDistribution",
    ];

    public static bool IsMarkedPure(IMethodSymbol method) =>
        new[] { method, method.AssociatedSymbol, method.ContainingType }.Any(symbol =>
            symbol?.Attribute("System.Diagnostics.Contracts.PureAttribute") is not null);

    /// <summary>Whether it is part of .NET itself, whose behaviour is known.</summary>
    public static bool IsPlatform(ISymbol member) => member.ContainingAssembly?.Name is { } assembly
        && (assembly is "System" or "mscorlib" or "netstandard" || assembly.StartsWith("System.", StringComparison.Ordinal));

    /// <summary>Whether calling it fewer times, or in another order, changes nothing.</summary>
    public static bool IsPure(IMethodSymbol method)
    {
        var owner = method.ContainingType;
        if (IsGuard(method))
        {
            return true;
        }

        if (HasHiddenState(method))
        {
            return false;
        }

        bool hasResult = !method.ReturnsVoid || method.Parameters.Any(parameter => parameter.RefKind == RefKind.Out);
        return method.MethodKind switch
        {
            MethodKind.PropertyGet or MethodKind.Constructor or MethodKind.UserDefinedOperator or MethodKind.Conversion or MethodKind.BuiltinOperator =>
                true,
            MethodKind.Ordinary when !hasResult => false,
            MethodKind.Ordinary when method.IsStatic =>
                (method.Parameters.Length > 0 || method.Arity > 0) && (IsArithmetic(owner) || !HasImpureVerb(method)),
            MethodKind.Ordinary => (IsArithmetic(owner) && owner.IsValueType) || owner.SpecialType == SpecialType.System_String
                || (!HasImpureVerb(method) && (owner.IsReadOnly || method.IsReadOnly || Queries.Contains(method.Name))),
            _ => false,
        };
    }

    /// <summary>Whether it reaches a clock, a device or a random generator, whoever owns the object.</summary>
    public static bool HasHiddenState(IMethodSymbol method) =>
        IsImpure(method.ContainingType) || method.Parameters.Any(parameter => IsImpure(parameter.Type))
        || (method.MethodKind == MethodKind.PropertyGet && method.IsStatic && HasImpureVerb(method));

    private static bool IsGuard(IMethodSymbol method) =>
        (method.IsStatic && method.Name.StartsWith("ThrowIf", StringComparison.Ordinal))
        || (method.Name == "Assert" && method.ContainingType.Path() == "System.Diagnostics.Debug");

    private static bool IsArithmetic(ITypeSymbol type) =>
        type.IsPrimitive() || type.Path().StartsWith("System.Numerics.", StringComparison.Ordinal);

    private static bool HasImpureVerb(IMethodSymbol method) =>
        ImpureVerbs.Any(verb => method.Name.StartsWith(verb, StringComparison.Ordinal));

    private static bool IsImpure(ITypeSymbol type) =>
        type.Path() is var path && ImpurePrefixes.Any(prefix => path.StartsWith(prefix, StringComparison.Ordinal));
}
