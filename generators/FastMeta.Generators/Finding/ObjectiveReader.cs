using FastMeta.Generators.Binding;

namespace FastMeta.Generators.Finding;

/// <summary>Checks the shape of an <c>[Objective]</c> type and builds its model.</summary>
internal static class ObjectiveReader
{
    public static Reading<ObjectiveModel> Read(GeneratorAttributeSyntaxContext context, CancellationToken cancellation)
    {
        if (context.TargetSymbol is not INamedTypeSymbol { TypeKind: TypeKind.Struct or TypeKind.Class } type)
        {
            return new(null, null); // The compiler already rejects the attribute here.
        }

        if (HostReader.CheckPartial(type) is { } notPartial)
        {
            return new(null, notPartial);
        }

        // A type that returns its value may have a member 'Objectives' for ends of its own.
        bool declaresConstraints = HasCount(type, "Constraints");
        var (evaluate, signature) = type.GetMembers("Evaluate").OfType<IMethodSymbol>()
            .Select(method => (Method: method, Signature: method.Arity == 0 ? Signature.Of(method) : null))
            .Where(each => each.Signature is not null)
            .OrderBy(each =>
                (each.Signature!.Candidate, each.Signature.HasSeveralValues, each.Signature.HasConstraints != declaresConstraints))
            .FirstOrDefault();
        if (Fault(type, evaluate, signature) is { } fault)
        {
            return new(null, Complaint.At(type.Locations[0], Diagnostics.BadObjective, type.Name, fault));
        }

        var home = type.IsValueType ? Home.Beside : Home.Nested;
        var reading = Lifter.Lift(
            new Surroundings(context.SemanticModel, evaluate, KernelKind.Objective, home, cancellation), Signature.RoleOf, type.Name);
        return reading.Within(new ObjectiveModel(HostReader.Read(context, type), signature!, reading.Model)
        {
            Home = home,
            SelfType = type.FullName(),
            StaticMembers = new(type.GetMembers()
                .Where(member => member is { IsStatic: true, Name: "Evaluate" or "Constraints" or "Equalities" or "Objectives" })
                .Select(member => member.Name)),
            HasEqualities = declaresConstraints && HasCount(type, "Equalities"),
        });
    }

    private static string? Fault(INamedTypeSymbol type, IMethodSymbol? evaluate, Signature? signature) => signature switch
    {
        _ when type.IsRefLikeType => "cannot be a ref struct, because an optimizer stores it",
        _ when type.IsStatic => "cannot be a static class. Pass its method to the optimizer instead",
        null => "needs a method 'double Evaluate(ReadOnlySpan<double> x)', or 'double Evaluate(ReadOnlySpan<double> x, Span<double> g)' with constraints, "
            + "or 'void Evaluate(ReadOnlySpan<double> x, Span<double> f)' with several objectives. The candidate may be a double[] too",
        _ when Purity.IsVirtual(evaluate!, type) =>
            "cannot have an Evaluate that another class could override. Seal the class or the method",
        { HasSeveralValues: true } when !HasCount(type, "Objectives") =>
            "writes several values, so it needs a property 'public int Objectives' that says how many. For one, return it as a double",
        { HasConstraints: true } when !HasCount(type, "Constraints") =>
            "writes constraints, so it needs a property 'public int Constraints' that says how many",
        { HasConstraints: false } when HasCount(type, "Constraints") =>
            $"declares 'Constraints', so its Evaluate needs a {(signature.HasSeveralValues ? "third" : "second")} parameter 'Span<double> g' to write them to",
        _ => null,
    };

    private static bool HasCount(INamedTypeSymbol type, string name) => type.GetMembers(name).Any(member =>
        member is IPropertySymbol { Type.SpecialType: SpecialType.System_Int32 } or IFieldSymbol { Type.SpecialType: SpecialType.System_Int32 });
}
