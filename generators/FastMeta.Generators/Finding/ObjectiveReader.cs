using FastMeta.Generators.Binding;
using FastMeta.Generators.Model;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FastMeta.Generators.Finding;

/// <summary>An objective's model, and the form of the user's method if it writes several values.</summary>
/// <param name="Model">With several values, its span g holds the constraints and then those values.</param>
internal sealed record FoundObjective(ObjectiveModel Model, SeveralValues? Several) : ITarget<FoundObjective>
{
    public HostType Host => Model.Host;

    public FoundObjective WithoutKernel() => this with { Model = Model.WithoutKernel() };
}

/// <param name="HasConstraints">Whether the user's method takes g after f.</param>
/// <param name="Draws">The number of its noise parameters.</param>
internal sealed record SeveralValues(bool HasConstraints, int Draws)
{
    public const string Adapter = "__EvaluateSeveral";

    /// <summary>Writes a method in the form of an objective with constraints. It slices its span into the user's g and f, and returns the first value.</summary>
    public void WriteAdapter(Printing.CodeWriter code)
    {
        string Each(string prefix) => string.Concat(Enumerable.Range(0, Draws).Select(i => $", {prefix}draw{i}"));

        code.Open($"private double {Adapter}(global::System.ReadOnlySpan<double> x, global::System.Span<double> outputs{Each("double ")})");
        code.Line("var f = outputs.Slice(outputs.Length - Objectives);");
        code.Line($"Evaluate(x, f{(HasConstraints ? ", outputs.Slice(0, outputs.Length - f.Length)" : "")}{Each("")});");
        code.Line("return f[0];");
        code.Close();
    }
}

/// <summary>Checks the shape of an <c>[Objective]</c> struct and builds its model.</summary>
internal static class ObjectiveReader
{
    public static Reading<FoundObjective> Read(GeneratorAttributeSyntaxContext context, CancellationToken cancellation)
    {
        if (context.TargetSymbol is not INamedTypeSymbol { TypeKind: TypeKind.Struct } type)
        {
            return new(null, null); // The compiler already rejects the attribute here.
        }

        if (HostReader.CheckPartial(type) is { } notPartial)
        {
            return new(null, notPartial);
        }

        // A struct that returns its value may have a member 'Objectives' for ends of its own.
        var methods = type.GetMembers("Evaluate").OfType<IMethodSymbol>().Where(IsEvaluate).ToList();
        bool isSeveral = methods.Count > 0 && methods.All(method => method.ReturnsVoid);
        var candidates = methods.Where(method => method.ReturnsVoid == isSeveral).ToList();
        bool declaresConstraints = HasCount(type, "Constraints");
        var evaluate = candidates.FirstOrDefault(method => TakesConstraints(method) == declaresConstraints) ?? candidates.FirstOrDefault();
        string? fault = evaluate switch
        {
            _ when type.IsRefLikeType => "cannot be a ref struct, because an optimizer stores it",
            null => "needs a method 'double Evaluate(ReadOnlySpan<double> x)', or 'double Evaluate(ReadOnlySpan<double> x, Span<double> g)' with constraints, "
                + "or 'void Evaluate(ReadOnlySpan<double> x, Span<double> f)' with several objectives",
            _ when isSeveral && !HasCount(type, "Objectives") => "writes several values, so it needs a property 'public int Objectives' that says how many. For one, return it as a double",
            _ when TakesConstraints(evaluate) && !declaresConstraints => "writes constraints, so it needs a property 'public int Constraints' that says how many",
            _ when !TakesConstraints(evaluate) && declaresConstraints => $"declares 'Constraints', so its Evaluate needs a {(isSeveral ? "third" : "second")} parameter 'Span<double> g' to write them to",
            _ => null,
        };
        if (fault is not null)
        {
            return new(null, Complaint.At(type.Locations[0], Diagnostics.BadObjective, type.Name, fault));
        }

        HostType host = HostReader.Read(context, type);
        var draws = new EquatableArray<string>(evaluate!.Parameters.Select(SymbolText.Distribution).OfType<string>());
        SeveralValues? several = isSeveral ? new SeveralValues(declaresConstraints, draws.Count) : null;
        var (kernel, warning) = several is null ? Lift(context.SemanticModel, evaluate, cancellation) : LiftAdapter(context.SemanticModel, host, evaluate, several, cancellation);
        var model = new ObjectiveModel(host, declaresConstraints || isSeveral, declaresConstraints && HasCount(type, "Equalities"), draws, kernel);
        return new(new FoundObjective(model, several), warning);
    }

    private static Reading<KernelModel> Lift(SemanticModel model, IMethodSymbol method, CancellationToken cancellation) =>
        Lifter.Lift(model, method, KernelKind.Objective, parameter => parameter.Type.IsDouble() ? Role.Varying : Role.Memory, cancellation);

    /// <summary>A generator cannot see its own output, so the adapter is added to a copy of the compilation and lifted from there.</summary>
    private static Reading<KernelModel> LiftAdapter(SemanticModel user, HostType host, IMethodSymbol evaluate, SeveralValues several, CancellationToken cancellation)
    {
        var code = new Printing.CodeWriter(host);
        several.WriteAdapter(code);
        SyntaxTree tree = CSharpSyntaxTree.ParseText(code.Finish(), (CSharpParseOptions)user.SyntaxTree.Options, cancellationToken: cancellation);
        SemanticModel model = user.Compilation.AddSyntaxTrees(tree).GetSemanticModel(tree);
        var adapter = tree.GetRoot(cancellation).DescendantNodes().OfType<MethodDeclarationSyntax>().Single();

        var (kernel, warning) = Lift(model, model.GetDeclaredSymbol(adapter, cancellation)!, cancellation);
        return new(kernel, warning?.Location.SourceTree == tree ? warning! with { Location = evaluate.Locations[0] } : warning);
    }

    private static bool IsEvaluate(IMethodSymbol method) =>
        method is { Arity: 0, Parameters.Length: > 0, RefKind: RefKind.None }
        && (method.ReturnsVoid ? TakesSpanAt(method, 1) : method.ReturnType.IsDouble())
        && method.Parameters.All(parameter => parameter.RefKind == RefKind.None)
        && IsSpan(method.Parameters[0].Type, "System.ReadOnlySpan")
        && method.Parameters.Skip(PlaceOfConstraints(method) + (TakesConstraints(method) ? 1 : 0)).All(parameter => parameter.Type.IsDouble() && parameter.Distribution() is not null);

    private static int PlaceOfConstraints(IMethodSymbol method) => method.ReturnsVoid ? 2 : 1;

    private static bool TakesConstraints(IMethodSymbol method) => TakesSpanAt(method, PlaceOfConstraints(method));

    private static bool TakesSpanAt(IMethodSymbol method, int place) => method.Parameters.Length > place && IsSpan(method.Parameters[place].Type, "System.Span");

    private static bool IsSpan(ITypeSymbol type, string path) =>
        type is INamedTypeSymbol { Arity: 1 } span && span.Path() == path && span.TypeArguments[0].IsDouble();

    private static bool HasCount(INamedTypeSymbol type, string name) => type.GetMembers(name).Any(member =>
        member is IPropertySymbol { Type.SpecialType: SpecialType.System_Int32 } or IFieldSymbol { Type.SpecialType: SpecialType.System_Int32 });
}
