namespace FastMeta.Generators.Binding;

/// <param name="Symbol">Null for a field of a tuple or a library's struct, which is read by name.</param>
internal sealed record Field(string Name, ITypeSymbol Type, IFieldSymbol? Symbol);

/// <summary>Which types can be taken apart, and into what.</summary>
internal sealed class Layouts(Sources sources)
{
    private const int MostFields = 48;
    private const int DeepestNesting = 8;

    /// <summary>Structs of the library that a constructor makes from these members, in this order.</summary>
    private static readonly Dictionary<string, string[]> LibraryStructs = new()
    {
        ["System.Numerics.Complex"] = ["Real", "Imaginary"],
        ["System.Numerics.Vector2"] = ["X", "Y"],
        ["System.Numerics.Vector3"] = ["X", "Y", "Z"],
        ["System.Numerics.Vector4"] = ["X", "Y", "Z", "W"],
        ["System.Numerics.Quaternion"] = ["X", "Y", "Z", "W"],
        ["System.Numerics.Matrix4x4"] = [.. from row in "1234" from column in "1234" select $"M{row}{column}"],
        ["System.Collections.Generic.KeyValuePair"] = ["Key", "Value"],
    };

    private readonly Dictionary<ITypeSymbol, IReadOnlyList<Field>?> _structs = new(SymbolEqualityComparer.Default);

    /// <summary>The fields of a struct that can be taken apart and put together again; null for any other type.</summary>
    public IReadOnlyList<Field>? OfStruct(ITypeSymbol type) =>
        type.TypeKind != TypeKind.Struct ? null : _structs.GetOrAdd(type, () => Find(type));

    public int IndexOf(ITypeSymbol type, string fieldName)
    {
        int index = OfStruct(type)!.Select(field => field.Name).ToList().IndexOf(fieldName);
        return index >= 0 ? index : throw new Refusal(Reasons.NoModel(fieldName, type.Name));
    }

    /// <summary>The types of the numbers and other undivided values in a type.</summary>
    public IEnumerable<ITypeSymbol> Leaves(ITypeSymbol type) => OfStruct(type)?.SelectMany(field => Leaves(field.Type)) ?? [type];

    /// <summary>Whether an object of a class can be held as its fields: all of its code must be in sight.</summary>
    public bool IsPlainClass(ITypeSymbol type) => type is INamedTypeSymbol { TypeKind: TypeKind.Class } named
        && named.AndBases()
            .All(each => each.SpecialType == SpecialType.System_Object || (sources.HasCodeOf(each) && each.GetMembers("Finalize").IsEmpty));

    public static IEnumerable<IFieldSymbol> InstanceFields(ITypeSymbol type) =>
        type.GetMembers().OfType<IFieldSymbol>().Where(field => !field.IsStatic);

    private Field[]? Find(ITypeSymbol type)
    {
        if (type is INamedTypeSymbol { IsTupleType: true } tuple)
        {
            return [.. tuple.TupleElements.Select((element, i) => new Field($"Item{i + 1}", element.Type, null))];
        }

        if (!sources.HasCodeOf(type))
        {
            return LibraryStructs.Get(type.Path())?.Select(name => new Field(name, TypeOf(type.GetMembers(name)[0]), null)).ToArray();
        }

        Field[] fields = [.. InstanceFields(type).Select(field => new Field(field.Name, field.Type, field))];
        bool arePlain = fields.Length <= MostFields
            && fields.All(field => field.Symbol is { RefKind: RefKind.None, IsFixedSizeBuffer: false });
        return arePlain && !HasOwnLayout(type) && !HoldsItself(type, depth: 0) ? fields : null;
    }

    private static ITypeSymbol TypeOf(ISymbol member) => member is IFieldSymbol field ? field.Type : ((IPropertySymbol)member).Type;

    private static bool HasOwnLayout(ITypeSymbol type)
    {
        const int Explicit = 2;
        return type.IsRow()
            || type.Attribute("System.Runtime.CompilerServices.InlineArrayAttribute") is not null
            || type.Attribute("System.Runtime.InteropServices.StructLayoutAttribute")?.ConstructorArguments.FirstOrDefault().Value is Explicit;
    }

    /// <summary>Half-typed code can declare a struct that contains itself.</summary>
    private bool HoldsItself(ITypeSymbol type, int depth) => depth > DeepestNesting || InstanceFields(type)
        .Where(field => field.Type.TypeKind == TypeKind.Struct && (field.Type.IsTupleType || sources.HasCodeOf(field.Type)))
        .Any(field => HoldsItself(field.Type, depth + 1));
}
