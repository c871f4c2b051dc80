using FastMeta.Generators.Binding;
using FastMeta.Generators.Model;

namespace FastMeta.Generators.Finding;

/// <summary>Checks the shape of an <c>[Objective]</c> struct and builds its model.</summary>
internal static class ObjectiveReader
{
    public static Reading<ObjectiveModel> Read(GeneratorAttributeSyntaxContext context, CancellationToken cancellation)
    {
        if (context.TargetSymbol is not INamedTypeSymbol { TypeKind: TypeKind.Struct } type)
        {
            return new(null, null); // The compiler already rejects the attribute here.
        }

        if (HostReader.CheckPartial(type) is { } notPartial)
        {
            return new(null, notPartial);
        }

        var candidates = type.GetMembers("Evaluate").OfType<IMethodSymbol>().Where(IsEvaluate).ToList();
        bool declaresConstraints = HasCount(type, "Constraints");
        var evaluate = candidates.FirstOrDefault(method => TakesConstraints(method) == declaresConstraints) ?? candidates.FirstOrDefault();
        string? fault = evaluate switch
        {
            _ when type.IsRefLikeType => "cannot be a ref struct, because an optimizer stores it",
            null => "needs a method 'double Evaluate(ReadOnlySpan<double> x)', or 'double Evaluate(ReadOnlySpan<double> x, Span<double> g)' with constraints",
            _ when TakesConstraints(evaluate) && !declaresConstraints => "writes constraints, so it needs a property 'public int Constraints' that says how many",
            _ when !TakesConstraints(evaluate) && declaresConstraints => "declares 'Constraints', so its Evaluate needs a second parameter 'Span<double> g' to write them to",
            _ => null,
        };
        if (fault is not null)
        {
            return new(null, Complaint.At(type.Locations[0], Diagnostics.BadObjective, type.Name, fault));
        }

        var draws = evaluate!.Parameters.Select(SymbolText.Distribution).OfType<string>();
        var (kernel, warning) = Lifter.Lift(
            context.SemanticModel, evaluate, KernelKind.Objective, parameter => parameter.Type.IsDouble() ? Role.Varying : Role.Memory, cancellation);
        return new(new ObjectiveModel(HostReader.Read(context, type), declaresConstraints, declaresConstraints && HasCount(type, "Equalities"), new(draws), kernel), warning);
    }

    private static bool IsEvaluate(IMethodSymbol method) =>
        method is { Arity: 0, Parameters.Length: > 0, RefKind: RefKind.None }
        && method.ReturnType.IsDouble()
        && method.Parameters.All(parameter => parameter.RefKind == RefKind.None)
        && IsSpan(method.Parameters[0].Type, "System.ReadOnlySpan")
        && method.Parameters.Skip(TakesConstraints(method) ? 2 : 1).All(parameter => parameter.Type.IsDouble() && parameter.Distribution() is not null);

    private static bool TakesConstraints(IMethodSymbol method) => method.Parameters.Length > 1 && IsSpan(method.Parameters[1].Type, "System.Span");

    private static bool IsSpan(ITypeSymbol type, string path) =>
        type is INamedTypeSymbol { Arity: 1 } span && span.Path() == path && span.TypeArguments[0].IsDouble();

    private static bool HasCount(INamedTypeSymbol type, string name) => type.GetMembers(name).Any(member =>
        member is IPropertySymbol { Type.SpecialType: SpecialType.System_Int32 } or IFieldSymbol { Type.SpecialType: SpecialType.System_Int32 });
}
