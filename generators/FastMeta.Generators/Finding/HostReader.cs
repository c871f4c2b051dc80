using System.Globalization;
using FastMeta.Generators.Model;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FastMeta.Generators.Finding;

/// <summary>Describes the type that generated members go into.</summary>
internal static class HostReader
{
    /// <summary>A complaint about the first enclosing type that cannot be extended, if there is one.</summary>
    public static Complaint? CheckPartial(INamedTypeSymbol type) => Nesting(type)
        .Where(outer => outer.IsFileLocal || !outer.DeclaringSyntaxReferences.Any(
            reference =>
                reference.GetSyntax() is TypeDeclarationSyntax declaration && declaration.Modifiers.Any(SyntaxKind.PartialKeyword)))
        .Select(outer => Complaint.At(outer.Locations[0], Diagnostics.NotPartial, outer.Name).With(Mend.MakePartial, outer))
        .FirstOrDefault();

    /// <summary>A complaint if the project's C# is too old for generated code.</summary>
    public static Complaint? CheckLanguage(SyntaxNode node)
    {
        var version = ((CSharpParseOptions)node.SyntaxTree.Options).LanguageVersion;
        return version < LanguageVersion.CSharp11
            ? Complaint.At(node.GetFirstToken().GetLocation(), Diagnostics.OldLanguage, version.ToDisplayString())
            : null;
    }

    public static HostType Read(INamedTypeSymbol type)
    {
        string? space = type.ContainingNamespace.IsGlobalNamespace ? null : type.ContainingNamespace.ToDisplayString();
        return new HostType(space, new(Nesting(type).Select(Declaration)), FileName(type.Name, type.FullName()));
    }

    /// <summary>Also checks whether the short names of generated code mean something else in the type.</summary>
    public static HostType Read(GeneratorAttributeSyntaxContext context, INamedTypeSymbol type)
    {
        var declaration = context.TargetNode.AncestorsAndSelf().OfType<TypeDeclarationSyntax>().First();
        int inside = declaration.OpenBraceToken.IsKind(SyntaxKind.None) ? declaration.SpanStart : declaration.OpenBraceToken.SpanStart;
        bool hidden = Printing.Dialect.ShortNames.SelectMany(name => context.SemanticModel.LookupSymbols(inside, name: name)).Any(symbol => symbol is not INamedTypeSymbol
        {
            ContainingType: null, ContainingAssembly.Name: "FastMeta" or "System.Runtime" or "System.Private.CoreLib" or "System.Numerics.Vectors" or "System.Runtime.Intrinsics",
        });
        return Read(type) with { HidesOurNames = hidden };
    }

    /// <summary>File names ignore case and type parameters, so a hash of the full name keeps them apart.</summary>
    public static string FileName(string name, string fullName)
    {
        uint hash = fullName.Aggregate(2166136261, (sum, letter) => unchecked((sum ^ letter) * 16777619));
        return $"{name}.{hash.ToString("x8", CultureInfo.InvariantCulture)}";
    }

    private static IEnumerable<INamedTypeSymbol> Nesting(INamedTypeSymbol type) =>
        type.ContainingType is { } outer ? Nesting(outer).Append(type) : [type];

    private static string Declaration(INamedTypeSymbol type)
    {
        string kind = type.TypeKind switch
        {
            TypeKind.Struct => type.IsRecord ? "record struct" : "struct",
            TypeKind.Interface => "interface",
            _ => type.IsRecord ? "record" : "class",
        };
        string parameters = type.Arity == 0 ? "" : $"<{string.Join(", ", type.TypeParameters.Select(p => SymbolText.Escape(p.Name)))}>";
        return $"partial {kind} {SymbolText.Escape(type.Name)}{parameters}";
    }
}
