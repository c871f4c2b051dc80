using FastMeta.Generators.Finding;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FastMeta.Generators.Catalogue;

/// <summary>Finds the fields of an algorithm that a checkpoint cannot hold, by the rules of the engine's StateArchive.</summary>
internal static class FieldCheck
{
    // An algorithm that is never saved works, and must go on building where warnings are errors. So this is information,
    // which the package's FastMeta.targets raises to a warning that is exempt from that.
    public static readonly DiagnosticDescriptor Unsavable = new(
        "FM0102",
        "The field cannot go into a checkpoint",
        "Saving a checkpoint of '{0}' will throw, because its field '{1}' {2}. Keep state in plain values, in storage from the Workspace, or in a partial struct marked [AlgorithmState].",
        "FastMeta",
        DiagnosticSeverity.Info,
        isEnabledByDefault: true,
        helpLinkUri: Diagnostics.Help);

    public static IEnumerable<Complaint> Complaints(INamedTypeSymbol type)
    {
        foreach (IFieldSymbol field in type.GetMembers().OfType<IFieldSymbol>().Where(field => !field.IsStatic))
        {
            // The compiler calls the field of a constructor's parameter "<name>P".
            string name = field.AssociatedSymbol?.Name ?? field.Name.TrimStart('<').Split('>')[0];
            if (Fault(type, field.Type, name) is { } fault)
            {
                Location location = (field.AssociatedSymbol ?? field).Locations.FirstOrDefault() ?? type.Locations[0];
                yield return Complaint.At(location, Unsavable, type.Name, name, fault);
            }
        }
    }

    private static string? Fault(INamedTypeSymbol owner, ITypeSymbol type, string name)
    {
        if (IsStorage(type))
        {
            return ValuesGivenTo(owner, name).Any(IsAllocation) ? "is allocated outside the Workspace" : null;
        }

        bool isCarried = type.IsUnmanagedType
            || type.SpecialType == SpecialType.System_String
            || type.TypeKind is TypeKind.Delegate or TypeKind.TypeParameter or TypeKind.Error
            || type.Path() is "FastMeta.Batch" or "FastMeta.Stage"
            || type.Attribute("FastMeta.AlgorithmStateAttribute") is not null
            || type.Attribute("FastMeta.AlgorithmAttribute") is not null;
        return isCarried ? null : $"has the type {type.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat)}";
    }

    /// <summary>Whether a workspace hands out values of this type.</summary>
    private static bool IsStorage(ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => array.IsSZArray && array.ElementType.IsUnmanagedType,
        INamedTypeSymbol { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T } nullable =>
            nullable.TypeArguments[0].Path() == "FastMeta.Row",
        _ => type.Path() is "FastMeta.Row" or "FastMeta.Rows" or "FastMeta.Population",
    };

    private static bool IsAllocation(ExpressionSyntax value) => value
        is ArrayCreationExpressionSyntax or ImplicitArrayCreationExpressionSyntax or CollectionExpressionSyntax or InitializerExpressionSyntax
        or BaseObjectCreationExpressionSyntax { ArgumentList.Arguments.Count: > 0 };

    /// <summary>The right sides of a field's initializer and of the assignments to it.</summary>
    private static IEnumerable<ExpressionSyntax> ValuesGivenTo(INamedTypeSymbol owner, string name)
    {
        foreach (SyntaxNode node in owner.DeclaringSyntaxReferences.SelectMany(part => part.GetSyntax().DescendantNodes()))
        {
            (string? target, ExpressionSyntax? value) = node switch
            {
                VariableDeclaratorSyntax { Parent.Parent: FieldDeclarationSyntax } field =>
                    (field.Identifier.ValueText, field.Initializer?.Value),
                PropertyDeclarationSyntax property => (property.Identifier.ValueText, property.Initializer?.Value),
                AssignmentExpressionSyntax { Left: IdentifierNameSyntax left } assignment => (left.Identifier.ValueText, assignment.Right),
                AssignmentExpressionSyntax { Left: MemberAccessExpressionSyntax { Expression: ThisExpressionSyntax } left } assignment =>
                    (left.Name.Identifier.ValueText, assignment.Right),
                _ => (null, null),
            };
            if (target == name && value is not null)
            {
                yield return value;
            }
        }
    }
}
