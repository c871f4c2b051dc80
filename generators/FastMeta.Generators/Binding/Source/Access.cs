using FastMeta.Generators.Finding;

namespace FastMeta.Generators.Binding;

/// <summary>Names other types and their fields from inside the host, which is where their lifted methods go.</summary>
internal sealed class Access(Compilation compilation, INamedTypeSymbol host, Func<string, string> nameMember)
{
    private const string Services = "global::System.Runtime.CompilerServices";

    private readonly Dictionary<IFieldSymbol, (string Name, string Declaration)> _accessors = new(SymbolEqualityComparer.Default);

    public IEnumerable<string> Declarations => _accessors.Values.Select(accessor => accessor.Declaration);

    public bool CanName(ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => CanName(array.ElementType),
        ITypeParameterSymbol => true,
        INamedTypeSymbol { IsAnonymousType: false, IsFileLocal: false, IsExtension: false, TypeKind: not TypeKind.Error } named =>
            compilation.IsSymbolAccessibleWithin(named, host) && named.TypeArguments.All(CanName) && (named.ContainingType is null || CanName(named.ContainingType)),
        _ => false,
    };

    public bool CanUse(ISymbol member) =>
        member is not (IMethodSymbol { MethodKind: MethodKind.LocalFunction } or IFieldSymbol { CanBeReferencedByName: false })
        && member.Name.IndexOf('.') <= 0 // An explicit implementation has the interface in its name.
        && CanName(member.ContainingType) && compilation.IsSymbolAccessibleWithin(member, host);

    public string Name(ITypeSymbol type) => CanName(type)
        ? type.FullName()
        : throw new Refusal($"it uses the type '{type.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat)}', which generated code cannot name. Use a named type that is internal or public.");

    /// <summary>An expression for a field, which can be assigned to if <paramref name="writing"/>.</summary>
    /// <param name="owner">Null for a static field.</param>
    public string Field(IFieldSymbol field, Value? owner, bool writing = false)
    {
        ISymbol? direct = CanUse(field) && !(writing && field.IsReadOnly) ? field
            : !writing && field.AssociatedSymbol is IPropertySymbol { GetMethod: { } getter, IsVirtual: false, IsOverride: false } property && IsAutomatic(getter) && CanUse(getter) ? property
            : null;
        if (direct is not null)
        {
            return $"{owner?.Atom ?? Name(field.ContainingType)}.{SymbolText.Escape(direct.Name)}";
        }

        if (!_accessors.TryGetValue(field, out var accessor))
        {
            _accessors[field] = accessor = Declare(field);
        }

        return $"{accessor.Name}({owner?.Argument ?? "default"})";
    }

    private static bool IsAutomatic(IMethodSymbol getter) => getter.DeclaringSyntaxReferences.All(place =>
        place.GetSyntax() is Microsoft.CodeAnalysis.CSharp.Syntax.AccessorDeclarationSyntax { Body: null, ExpressionBody: null } or Microsoft.CodeAnalysis.CSharp.Syntax.ParameterSyntax);

    private (string, string) Declare(IFieldSymbol field)
    {
        var type = field.ContainingType;
        if (type.IsGenericType || type.IsRefLikeType || field.IsVolatile || IsFileLocal(type))
        {
            throw new Refusal($"it uses '{field.Name.TrimStart('<').Split('>')[0]}', which generated code cannot reach inside '{type.Name}'. Make it an internal field or property, of a type that is not file-local.");
        }

        string name = nameMember((field.AssociatedSymbol ?? field).Name + "Of");
        string owner = field.IsStatic && !type.IsValueType ? $"[{Services}.UnsafeAccessorType({Literals.Spell(RuntimeName(type))})] object"
            : (type.IsValueType && !field.IsStatic ? "in " : "") + Name(type);
        string attribute = $"[{Services}.UnsafeAccessor({Services}.UnsafeAccessorKind.{(field.IsStatic ? "StaticField" : "Field")}, Name = {Literals.Spell(field.MetadataName)})]";
        return (name, $"{attribute} private static extern ref {Name(field.Type)} {name}({owner} owner);");
    }

    private static bool IsFileLocal(INamedTypeSymbol? type) => type is not null && (type.IsFileLocal || IsFileLocal(type.ContainingType));

    private static string RuntimeName(INamedTypeSymbol type) =>
        type.ContainingType is { } outer ? $"{RuntimeName(outer)}+{type.MetadataName}" : type.Path().Replace("@", "");
}
