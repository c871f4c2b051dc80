using Microsoft.CodeAnalysis.Operations;

namespace FastMeta.Generators.Binding;

/// <summary>Finds what a user should know about code that is kept as it stands.</summary>
internal sealed class Habits(Sources sources)
{
    /// <summary>What the hardware or the C library computes in its own way. The rest of <c>Math</c> is exact.</summary>
    private static readonly string[] InexactStems = ["Sin", "Cos", "Tan", "Asin", "Acos", "Atan", "Exp", "Log", "Pow", "Cbrt", "Root", "Lerp", "Slerp", "Invert", "Create", "Decompose"];

    public Traits Of(IMethodSymbol method) => Of(method, []);

    public Traits Of(IOperation code) => Of(code, []);

    private Traits Of(IMethodSymbol method, HashSet<object> seen)
    {
        var made = method is { MethodKind: MethodKind.Constructor, ContainingType.IsReferenceType: true } ? Traits.Allocates : Traits.None;
        if (sources.Declares(method))
        {
            return made | (seen.Add(method.OriginalDefinition) && sources.Body(method) is { } body ? Of(body, seen) : Traits.None);
        }

        var owner = method.ContainingType;
        if (!LibraryCalls.IsPlatform(method))
        {
            return made | (method.MethodKind == MethodKind.PropertyGet || owner.IsRow() ? Traits.None : Traits.CallsAnotherAssembly);
        }

        bool isMath = owner.IsPrimitive()
            || owner.Name is "Math" or "MathF"
            || owner.Path().StartsWith("System.Numerics.", StringComparison.Ordinal);
        bool isInexact = method.Name.EndsWith("Estimate", StringComparison.Ordinal)
            || InexactStems.Any(stem => method.Name.StartsWith(stem, StringComparison.Ordinal));
        bool givesObject = method.MethodKind == MethodKind.Ordinary
            && method.OriginalDefinition.ReturnType is { IsReferenceType: true, TypeKind: not TypeKind.TypeParameter };
        bool dependsOnMachine = isMath && isInexact && owner.Primitive() is not { IsInteger: true };
        return made | (dependsOnMachine ? Traits.DependsOnMachine : Traits.None) | (givesObject ? Traits.Allocates : Traits.None);
    }

    private Traits Of(IOperation code, HashSet<object> seen) => code.DescendantsAndSelf().Aggregate(Traits.None, (traits, operation) => traits | operation switch
    {
        IInvocationOperation call => Of(call.TargetMethod, seen),
        IObjectCreationOperation { Constructor: { } constructor, Parent: not (IThrowOperation or IConversionOperation { Parent: IThrowOperation }) } =>
            Of(constructor, seen),
        IArrayCreationOperation or IInterpolatedStringOperation or IAnonymousObjectCreationOperation or ICollectionExpressionOperation { Type.IsReferenceType: true } =>
            Traits.Allocates,
        _ => Traits.None,
    });
}
