using FastMeta.Generators.Printing;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FastMeta.Generators.Binding;

/// <summary>An expression for a field.</summary>
/// <param name="Accessor">The declaration that it needs in the host, if the field is private.</param>
/// <param name="Obstacle">Why there is no such expression.</param>
internal sealed record FieldAccess(string Template, string? Accessor = null, string? Obstacle = null);

/// <summary>Names other types and their fields from inside the host, which is where their lifted methods go.</summary>
internal sealed class Access(Compilation compilation, ISymbol host, Mends mends, Func<string, string> nameMember)
{
    private const string Services = "global::System.Runtime.CompilerServices";

    private readonly Dictionary<IFieldSymbol, (string Name, string Declaration)> _accessors = new(SymbolEqualityComparer.Default);

    public bool CanName(ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => CanName(array.ElementType),
        ITypeParameterSymbol => host is INamedTypeSymbol,
        INamedTypeSymbol { IsAnonymousType: false, IsFileLocal: false, IsExtension: false, TypeKind: not TypeKind.Error } named =>
            compilation.IsSymbolAccessibleWithin(named, host)
                && named.TypeArguments.All(CanName)
                && (named.ContainingType is null || CanName(named.ContainingType)),
        _ => false,
    };

    public bool CanUse(ISymbol member) =>
        member is not (IMethodSymbol { MethodKind: MethodKind.LocalFunction } or IFieldSymbol { CanBeReferencedByName: false })
        && member.Name.IndexOf('.') <= 0 // An explicit implementation has the interface in its name.
        && CanName(member.ContainingType) && compilation.IsSymbolAccessibleWithin(member, host);

    public string Name(ITypeSymbol type) => ObstacleTo(type) is { } obstacle ? throw new Refusal(obstacle) : type.FullName();

    /// <summary>Why a type cannot be named; null if it can.</summary>
    public string? ObstacleTo(ITypeSymbol type) =>
        CanName(type) ? null : WithMend(Reasons.HiddenType(type.ShortName()), type.ElementType() ?? type);

    /// <summary>Why a member cannot be used.</summary>
    public string Hidden(ISymbol member, string name) => WithMend(Reasons.HiddenMember(name), member);

    /// <summary>An expression for a field, which can be assigned to if <paramref name="writing"/>.</summary>
    /// <param name="owner">Null for a static field.</param>
    public FieldAccess Field(IFieldSymbol field, string? owner, bool writing = false)
    {
        if (DirectMember(field, writing) is { } direct)
        {
            return new($"{owner ?? field.ContainingType.FullName()}.{SymbolText.Escape(direct.Name)}");
        }

        if (ObstacleTo(field) is { } obstacle)
        {
            return new($"{owner}.{field.Name}", Obstacle: obstacle);
        }

        var (name, declaration) = _accessors.GetOrAdd(field, () => Declare(field));
        return new($"{name}({owner ?? "default"})", declaration);
    }

    private string WithMend(string reason, ISymbol hidden) =>
        hidden is { DeclaredAccessibility: Accessibility.Private, ContainingType: { } owner } and not IMethodSymbol { MethodKind: not MethodKind.Ordinary }
            && CanName(owner)
            ? mends.Offer(reason, Mend.MakeInternal, hidden)
            : reason;

    /// <summary>The field itself, or the automatic property in front of it, if generated code may use it.</summary>
    private ISymbol? DirectMember(IFieldSymbol field, bool writing)
    {
        if (CanUse(field) && !(writing && field.IsReadOnly))
        {
            return field;
        }

        var getter = field.AssociatedSymbol is IPropertySymbol { IsVirtual: false, IsOverride: false } property ? property.GetMethod : null;
        bool hasPlainGetter = getter is not null && IsAutomatic(getter) && CanUse(getter);
        return hasPlainGetter && !writing ? field.AssociatedSymbol : null;
    }

    private string? ObstacleTo(IFieldSymbol field)
    {
        var type = field.ContainingType;
        if (type.IsGenericType || type.IsRefLikeType || field.IsVolatile || IsFileLocal(type))
        {
            return Hidden(field.AssociatedSymbol ?? field, field.Name.TrimStart('<').Split('>')[0]);
        }

        return ObstacleTo(field.Type) ?? (field.IsStatic && !type.IsValueType ? null : ObstacleTo(type));
    }

    private static bool IsAutomatic(IMethodSymbol getter) => getter.DeclaringSyntaxReferences.All(place =>
        place.GetSyntax() is AccessorDeclarationSyntax { Body: null, ExpressionBody: null } or ParameterSyntax);

    private (string, string) Declare(IFieldSymbol field)
    {
        var type = field.ContainingType;
        string name = nameMember((field.AssociatedSymbol ?? field).Name + "Of");
        string owner = field.IsStatic && !type.IsValueType ? $"[{Services}.UnsafeAccessorType({Literals.Spell(RuntimeName(type))})] object"
            : (type.IsValueType && !field.IsStatic ? "in " : "") + Name(type);
        string kind = $"{Services}.UnsafeAccessorKind.{(field.IsStatic ? "StaticField" : "Field")}";
        string attribute = $"[{Services}.UnsafeAccessor({kind}, Name = {Literals.Spell(field.MetadataName)})]";
        return (name, $"{attribute} private static extern ref {Name(field.Type)} {name}({owner} owner);");
    }

    private static bool IsFileLocal(INamedTypeSymbol? type) => type is not null && (type.IsFileLocal || IsFileLocal(type.ContainingType));

    public static string RuntimeName(INamedTypeSymbol type) =>
        type.ContainingType is { } outer
            ? $"{RuntimeName(outer)}+{type.MetadataName}"
            : type.Path().Replace("@", "") + type.MetadataName.Substring(type.Name.Length);
}
