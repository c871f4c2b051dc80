using FastMeta.Generators.Binding;
using FastMeta.Generators.Model;
using Microsoft.CodeAnalysis.CSharp;

namespace FastMeta.Generators.Finding;

/// <summary>Checks the shape of an <c>[UpdateRule]</c> or <c>[SumRule]</c> method and builds its model.</summary>
internal static class RuleReader
{
    public static Reading<RuleModel> Read(GeneratorAttributeSyntaxContext context, bool sums, CancellationToken cancellation)
    {
        if (context.TargetSymbol is not IMethodSymbol method)
        {
            return new(null, null); // The compiler already rejects the attribute here.
        }

        var kind = sums ? RuleKind.Sum : method.ReturnsVoid ? RuleKind.InPlace : RuleKind.Map;
        if (Fault(method, kind) is { } fault)
        {
            return new(null, Complaint.At(method.Locations[0], Diagnostics.BadRule, method.Name, fault));
        }

        if (HostReader.CheckPartial(method.ContainingType) is { } notPartial)
        {
            return new(null, notPartial);
        }

        string modifiers = SyntaxFacts.GetText(method.DeclaredAccessibility) + (method.IsStatic ? " static"
            : method.IsReadOnly ? " readonly" : "");
        var parameters = method.Parameters.Select(parameter => new RuleParameter(
            SymbolText.Escape(parameter.Name),
            Role(parameter),
            parameter.Type.FullName(),
            parameter.RefKind.Modifier(),
            parameter.Distribution()));
        var reading = Lifter.Lift(
            new Surroundings(context.SemanticModel, method, KernelKind.Rule, Home.Beside, cancellation), KernelRole, method.Name);
        var host = HostReader.Read(context, method.ContainingType);
        return reading.Within(new RuleModel(
            host, SymbolText.Escape(method.Name), method.UniqueName(), modifiers, kind, new(parameters), reading.Model));
    }

    /// <summary>Reads a <c>[LaneFunction]</c>, whose parameters all vary.</summary>
    public static Reading<LaneFunctionModel> ReadLaneFunction(GeneratorAttributeSyntaxContext context, CancellationToken cancellation)
    {
        var method = (IMethodSymbol)context.TargetSymbol;
        var around = new Surroundings(context.SemanticModel, method, KernelKind.LaneFunction, Home.Beside, cancellation);
        var (kernel, warning) = Lifter.Lift(around, _ => Binding.Role.Varying, method.Name);
        return new(
            kernel is null ? null : new(HostReader.Read(context, method.ContainingType), method.Name, method.UniqueName(), kernel),
            warning);
    }

    private static Binding.Role KernelRole(IParameterSymbol parameter) =>
        Role(parameter) switch
        {
            RuleRole.Uniform => Binding.Role.Uniform,
            RuleRole.Coordinate => Binding.Role.Coordinate,
            _ => Binding.Role.Varying,
        };

    private static RuleRole Role(IParameterSymbol parameter) =>
        parameter.Attribute("FastMeta.EachAttribute") is not null ? RuleRole.Each
        : parameter.Distribution() is not null ? RuleRole.Draw
        : parameter.Attribute("FastMeta.CoordinateAttribute") is not null ? RuleRole.Coordinate
        : RuleRole.Uniform;

    private static string? Fault(IMethodSymbol method, RuleKind kind)
    {
        if (method.MethodKind != MethodKind.Ordinary || method.Arity > 0)
        {
            return "must be an ordinary method of a type, without type parameters";
        }

        if (kind != RuleKind.InPlace && (!method.ReturnType.IsDouble() || method.RefKind != RefKind.None))
        {
            return "must return a double";
        }

        if (kind != RuleKind.Map && method.Parameters.All(parameter => Role(parameter) != RuleRole.Each))
        {
            return "needs an [Each] parameter, which gives the number of coordinates";
        }

        return method.Parameters.Select(parameter => (Role(parameter), parameter.RefKind) switch
        {
            (RuleRole.Each or RuleRole.Draw, _) when !parameter.Type.IsDouble() => $"needs '{parameter.Name}' to be a double",
            (RuleRole.Coordinate, _) when parameter.Type.SpecialType != SpecialType.System_Int32 =>
                $"needs '{parameter.Name}' to be an int",
            (not RuleRole.Each, RefKind.Ref or RefKind.Out) => $"can take '{parameter.Name}' by reference only if it is marked [Each]",
            _ => null,
        }).FirstOrDefault(fault => fault is not null);
    }
}
