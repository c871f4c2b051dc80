using FastMeta.Generators.Finding;
using static FastMeta.Generators.Model.Gaps;

namespace FastMeta.Generators.Lifting;

/// <summary>How the lanes of a type are held. Every lane is 64 bits wide, so that one mask serves all types.</summary>
internal enum LaneKind
{
    Double,

    /// <summary>Doubles that are rounded after each operation.</summary>
    Single,

    /// <summary>A mask: all bits set, or none.</summary>
    Bool,

    /// <summary>Longs that are wrapped after each operation.</summary>
    Int32,

    Int64,

    /// <summary>Longs that hold any other integer type, whose arithmetic is done lane by lane.</summary>
    OtherInteger,

    /// <summary>A small array of the type itself.</summary>
    Boxed,
}

internal static class LaneTypes
{
    public static SpecialType Underlying(this ITypeSymbol type) => ((type as INamedTypeSymbol)?.EnumUnderlyingType ?? type).SpecialType;

    public static LaneKind LaneKind(this ITypeSymbol type) => type.Underlying() switch
    {
        SpecialType.System_Double => Lifting.LaneKind.Double,
        SpecialType.System_Single => Lifting.LaneKind.Single,
        SpecialType.System_Boolean => Lifting.LaneKind.Bool,
        SpecialType.System_Int32 => Lifting.LaneKind.Int32,
        SpecialType.System_Int64 => Lifting.LaneKind.Int64,
        >= SpecialType.System_Char and <= SpecialType.System_UInt64 => Lifting.LaneKind.OtherInteger,
        _ => Lifting.LaneKind.Boxed,
    };

    public static bool IsInteger(this ITypeSymbol type) => type.LaneKind() is Lifting.LaneKind.Int32 or Lifting.LaneKind.Int64 or Lifting.LaneKind.OtherInteger;

    public static bool IsReal(this ITypeSymbol type) => type.LaneKind() is Lifting.LaneKind.Double or Lifting.LaneKind.Single;

    public static bool IsBoxed(this ITypeSymbol type) => type.LaneKind() == Lifting.LaneKind.Boxed;

    /// <summary>The element type of the vector that holds a type that is not boxed.</summary>
    public static string LaneElement(this ITypeSymbol type) => type.IsInteger() ? "long" : "double";

    public static string VectorName(this ITypeSymbol type) => $"{Vec}<{type.LaneElement()}>";

    public static bool IsComplex(this ITypeSymbol type) => type.Name == "Complex" && type.Path() == "System.Numerics.Complex";

    public static bool IsReadOnlySpan(this ITypeSymbol type) => type.Name == "ReadOnlySpan" && type.Path() == "System.ReadOnlySpan";

    public static bool IsSpan(this ITypeSymbol type) => type.IsReadOnlySpan() || (type.Name == "Span" && type.Path() == "System.Span");

    /// <summary>The element type of an array, a span or a list interface that an array has.</summary>
    public static ITypeSymbol? ElementType(this ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => array.ElementType,
        INamedTypeSymbol { Arity: 1 } named when named.IsSpan() || named.OriginalDefinition.SpecialType
            is SpecialType.System_Collections_Generic_IEnumerable_T
            or SpecialType.System_Collections_Generic_IList_T
            or SpecialType.System_Collections_Generic_IReadOnlyList_T
            or SpecialType.System_Collections_Generic_IReadOnlyCollection_T => named.TypeArguments[0],
        _ => null,
    };

    public static bool Same(this ISymbol? symbol, ISymbol? other) => SymbolEqualityComparer.Default.Equals(symbol, other);
}
