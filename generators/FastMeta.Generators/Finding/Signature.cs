using FastMeta.Generators.Binding;

namespace FastMeta.Generators.Finding;

/// <summary>What a candidate is to the user's method.</summary>
internal enum Candidate
{
    Span,
    Array,
    MathNetVector,
}

/// <summary>The form of a method that evaluates a candidate.</summary>
/// <param name="Draws">The distribution of each noise parameter.</param>
internal sealed record Signature(Candidate Candidate, bool HasSeveralValues, bool HasConstraints, EquatableArray<string> Draws)
{
    /// <summary>Whether the kernel has a span of outputs: the constraints, and then the values if there are several.</summary>
    public bool HasOutputs => HasConstraints || HasSeveralValues;

    /// <summary>Null if the method does not have one of the forms.</summary>
    public static Signature? Of(IMethodSymbol method)
    {
        bool isPlain = method is { Parameters.Length: > 0, RefKind: RefKind.None }
            && method.Parameters.All(parameter => parameter.RefKind == RefKind.None);
        if (!isPlain || CandidateOf(method.Parameters[0].Type) is not { } candidate)
        {
            return null;
        }

        int spans = method.Parameters.Skip(1)
            .TakeWhile(parameter => parameter.Type.Is("System.Span") && HoldsDoubles(parameter.Type))
            .Count();
        int constraints = spans - (method.ReturnsVoid ? 1 : 0);
        var draws = method.Parameters.Skip(1 + spans).ToList();
        bool onlyDrawsRemain = draws.All(draw => draw.Type.IsDouble() && draw.Distribution() is not null);
        bool fits = (method.ReturnsVoid || method.ReturnType.IsDouble()) && constraints is 0 or 1 && onlyDrawsRemain;
        return fits ? new(candidate, method.ReturnsVoid, constraints == 1, new(draws.Select(draw => draw.Distribution()!))) : null;
    }

    public static Role RoleOf(IParameterSymbol parameter) => parameter.Type.IsDouble() ? Role.Varying : Role.Memory;

    private static Candidate? CandidateOf(ITypeSymbol type) => type switch
    {
        _ when !HoldsDoubles(type) => null,
        IArrayTypeSymbol { Rank: 1 } => Candidate.Array,
        _ when type.IsReadOnlySpan() => Candidate.Span,
        _ when type.IsMathNetVector() => Candidate.MathNetVector,
        _ => null,
    };

    private static bool HoldsDoubles(ITypeSymbol type) => type.ElementType()?.IsDouble() == true;
}
