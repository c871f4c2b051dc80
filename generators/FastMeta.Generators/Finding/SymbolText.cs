using Microsoft.CodeAnalysis.CSharp;

namespace FastMeta.Generators.Finding;

/// <summary>How symbols are recognised, and spelled in generated code.</summary>
internal static class SymbolText
{
    public static string FullName(this ITypeSymbol type) => type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);

    public static string Escape(string name) => SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None ? name : "@" + name;

    /// <summary>The namespace and name, without type arguments: "System.Span".</summary>
    public static string Path(this ITypeSymbol type) =>
        type.ContainingNamespace is { IsGlobalNamespace: false } space ? $"{space.ToDisplayString()}.{type.Name}" : type.Name;

    public static AttributeData? Attribute(this ISymbol symbol, string path) =>
        symbol.GetAttributes().FirstOrDefault(attribute => attribute.AttributeClass?.Path() == path);

    /// <summary>The name, numbered where the method is overloaded.</summary>
    public static string UniqueName(this IMethodSymbol method)
    {
        int overload = method.ContainingType.GetMembers(method.Name).IndexOf(method, 0, SymbolEqualityComparer.Default);
        return overload > 0 ? $"{method.Name}_{overload + 1}" : method.Name;
    }

    public static bool IsPrimary(this IMethodSymbol constructor) =>
        constructor.DeclaringSyntaxReferences.Any(place => place.GetSyntax() is Microsoft.CodeAnalysis.CSharp.Syntax.TypeDeclarationSyntax);

    public static bool IsDouble(this ITypeSymbol type) => type.SpecialType == SpecialType.System_Double;

    /// <summary>The distribution that a <c>[Draw]</c> parameter asks for, or null for any other parameter.</summary>
    public static string? Distribution(this IParameterSymbol parameter) =>
        parameter.Attribute("FastMeta.DrawAttribute") is not { } draw ? null
        : draw.ConstructorArguments.Select(argument => argument.Value).FirstOrDefault() switch
        {
            1 => "Normal",
            2 => "Cauchy",
            _ => "Uniform",
        };

    public static string Modifier(this RefKind kind) => kind switch
    {
        RefKind.None => "",
        RefKind.Ref => "ref ",
        RefKind.Out => "out ",
        _ => "in ",
    };
}
