namespace FastMeta.Generators.Binding;

/// <summary>Questions about C# types.</summary>
internal static class TypeFacts
{
    public static SpecialType Underlying(this ITypeSymbol type) => ((type as INamedTypeSymbol)?.EnumUnderlyingType ?? type).SpecialType;

    /// <summary>The tree's type for a number, a truth or an enum; null for anything else.</summary>
    public static DataType? Primitive(this ITypeSymbol type) => type.Underlying() switch
    {
        SpecialType.System_Boolean => DataType.Bool,
        SpecialType.System_SByte => new(Kind.SByte, "sbyte"),
        SpecialType.System_Byte => new(Kind.Byte, "byte"),
        SpecialType.System_Int16 => new(Kind.Int16, "short"),
        SpecialType.System_UInt16 => new(Kind.UInt16, "ushort"),
        SpecialType.System_Char => new(Kind.Char, "char"),
        SpecialType.System_Int32 => DataType.Int32,
        SpecialType.System_UInt32 => DataType.UInt32,
        SpecialType.System_Int64 => DataType.Int64,
        SpecialType.System_UInt64 => new(Kind.UInt64, "ulong"),
        SpecialType.System_Single => DataType.Single,
        SpecialType.System_Double => DataType.Double,
        _ => null,
    };

    public static bool IsPrimitive(this ITypeSymbol type) => type.Primitive() is not null;

    public static bool IsVoid(this ITypeSymbol type) => type.SpecialType == SpecialType.System_Void;

    public static bool IsInt32(this ITypeSymbol type) => type.SpecialType == SpecialType.System_Int32;

    public static bool IsNullable(this ITypeSymbol type) => type.OriginalDefinition.SpecialType == SpecialType.System_Nullable_T;

    public static bool IsComplex(this ITypeSymbol type) => type.Is("System.Numerics.Complex");

    public static bool IsReadOnlySpan(this ITypeSymbol type) => type.Is("System.ReadOnlySpan");

    public static bool IsSpan(this ITypeSymbol type) => type.IsReadOnlySpan() || type.Is("System.Span");

    /// <summary>The type of a field, a local or a parameter; null for any other symbol.</summary>
    public static ITypeSymbol? VariableType(this ISymbol variable) => variable switch
    {
        IFieldSymbol field => field.Type,
        ILocalSymbol local => local.Type,
        IParameterSymbol parameter => parameter.Type,
        _ => null,
    };

    public static bool IsList(this ITypeSymbol type) => type.Is("System.Collections.Generic.List");

    public static bool IsMathNetVector(this ITypeSymbol type) => type.Is("MathNet.Numerics.LinearAlgebra.Vector");

    public static bool IsRow(this ITypeSymbol type) => type.Is("FastMeta.Row") || type.Is("FastMeta.Rows");

    /// <summary>Whether it is a collection with a count and an indexer from 0.</summary>
    public static bool IsIndexable(this ITypeSymbol type) => type is IArrayTypeSymbol { Rank: 1 }
        || type.IsSpan()
        || type.IsList()
        || type.IsMathNetVector()
        || type.OriginalDefinition.SpecialType is SpecialType.System_Collections_Generic_IList_T or SpecialType.System_Collections_Generic_IReadOnlyList_T;

    /// <summary>The element type of an array, a span, a list, or an interface that an array has.</summary>
    public static ITypeSymbol? ElementType(this ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => array.ElementType,
        INamedTypeSymbol { Arity: 1 } named when named.IsIndexable() || named.IsSequenceInterface() => named.TypeArguments[0],
        _ => null,
    };

    /// <summary>The type and the classes that it derives from.</summary>
    public static IEnumerable<INamedTypeSymbol> AndBases(this INamedTypeSymbol type)
    {
        for (INamedTypeSymbol? each = type; each is not null; each = each.BaseType)
        {
            yield return each;
        }
    }

    public static bool Is(this ITypeSymbol type, string path) => path.EndsWith(type.Name, StringComparison.Ordinal) && type.Path() == path;

    public static bool Same(this ISymbol? symbol, ISymbol? other) => SymbolEqualityComparer.Default.Equals(symbol, other);

    public static string ShortName(this ITypeSymbol type) => type.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat);

    private static bool IsSequenceInterface(this ITypeSymbol type) => type.OriginalDefinition.SpecialType
        is SpecialType.System_Collections_Generic_IEnumerable_T
        or SpecialType.System_Collections_Generic_ICollection_T
        or SpecialType.System_Collections_Generic_IReadOnlyCollection_T;
}
