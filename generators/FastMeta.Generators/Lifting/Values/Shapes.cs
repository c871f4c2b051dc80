using FastMeta.Generators.Finding;

namespace FastMeta.Generators.Lifting;

/// <param name="Symbol">Null for a tuple's element and a part of a complex number, which are read by name.</param>
internal sealed record Field(string Name, ITypeSymbol Type, IFieldSymbol? Symbol);

/// <summary>The shapes that a type can take, ordered from uniform to varying.</summary>
internal sealed class Shapes(Compilation compilation)
{
    private const int MostFields = 48;

    /// <summary>Whether values of the type can be taken apart into fields and put together again.</summary>
    public bool IsSplittable(ITypeSymbol type) => type.IsTupleType || type.IsComplex() || (type.TypeKind == TypeKind.Struct && HasPlainFields(type));

    /// <summary>An object that never changes can be held as its fields too, from the moment that the kernel creates it.</summary>
    public bool IsImmutableClass(ITypeSymbol type) =>
        type is { TypeKind: TypeKind.Class, BaseType.SpecialType: SpecialType.System_Object }
        && HasPlainFields(type)
        && Fields(type).All(field => field.Symbol!.IsReadOnly || field.Name.EndsWith(">P", StringComparison.Ordinal));

    public IReadOnlyList<Field> Fields(ITypeSymbol type)
    {
        if (type is INamedTypeSymbol { IsTupleType: true } tuple)
        {
            return [.. tuple.TupleElements.Select((element, i) => new Field($"Item{i + 1}", element.Type, null))];
        }

        var real = compilation.GetSpecialType(SpecialType.System_Double);
        return type.IsComplex()
            ? [new("Real", real, null), new("Imaginary", real, null)]
            : [.. type.GetMembers().OfType<IFieldSymbol>().Where(field => !field.IsStatic).Select(field => new Field(field.Name, field.Type, field))];
    }

    public int IndexOf(ITypeSymbol type, string fieldName) =>
        Fields(type).Select(field => field.Name).ToList().IndexOf(fieldName) is >= 0 and int index
            ? index
            : throw new Refusal($"it uses '{fieldName}' of '{type.Name}', which has no SIMD form. Use the fields one by one.");

    /// <summary>The same shape as separate fields.</summary>
    public Value Split(Value shape) => shape.Form == Form.Fields
        ? shape
        : new(shape.Type, Form.Fields) { Parts = [.. Fields(shape.Type).Select(field => new Value(field.Type, Form.Uniform))] };

    /// <summary>The shape that can differ between lanes in every part.</summary>
    public Value Varying(Value shape) => shape switch
    {
        { Form: Form.Fields } => shape with { Parts = [.. shape.Parts.Select(Varying)] },
        { Form: Form.Uniform } when IsSplittable(shape.Type) => Varying(Split(shape)),
        { Form: Form.Buffer } or { Type.IsRefLikeType: true } =>
            throw new Refusal("the candidate decides which span or array is used here. Keep one, and copy the elements into it."),
        _ => new(shape.Type, Form.Lanes),
    };

    /// <summary>The least shape that holds both.</summary>
    public Value Join(Value a, Value b) => (a.Form, b.Form) switch
    {
        (Form.Buffer, _) => a,
        (_, Form.Buffer) => b,
        (Form.Fields, _) or (_, Form.Fields) => Split(a) with { Parts = [.. Split(a).Parts.Zip(Split(b).Parts, Join)] },
        (Form.Uniform, Form.Uniform) => a,
        _ => new(a.Type, Form.Lanes),
    };

    /// <summary>Whether a buffer can hold elements of the type.</summary>
    public bool FitsBuffer(ITypeSymbol element) =>
        !element.IsBoxed() || (IsSplittable(element) && Fields(element) is { Count: > 0 } fields && fields.All(field => FitsBuffer(field.Type)));

    /// <summary>The shape of a span or array whose elements vary.</summary>
    public Value Buffer(ITypeSymbol type)
    {
        if (type.ElementType() is not { } element || !FitsBuffer(element))
        {
            throw new Refusal($"it creates a '{type.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat)}'. Use a span or a rectangular array of numbers or small structs.");
        }

        var columns = Varying(new(element, Form.Uniform)).Map(leaf => leaf with { Form = type.IsReadOnlySpan() ? Form.ReadOnlyColumn : Form.Column });
        var length = new Value(compilation.GetSpecialType(SpecialType.System_Int32), Form.Uniform);
        return new(type, Form.Buffer) { Parts = [columns, .. Enumerable.Repeat(length, type is IArrayTypeSymbol { Rank: > 1 } array ? array.Rank : 0)] };
    }

    private bool HasPlainFields(ITypeSymbol type) =>
        type.ContainingAssembly.Same(compilation.Assembly)
        && type.Path() is not ("FastMeta.Row" or "FastMeta.Rows")
        && type.Attribute("System.Runtime.CompilerServices.InlineArrayAttribute") is null
        && type.Attribute("System.Runtime.InteropServices.StructLayoutAttribute")?.ConstructorArguments.FirstOrDefault().Value is not 2 // Explicit
        && Fields(type) is { Count: <= MostFields } fields
        && fields.All(field => field.Symbol is { RefKind: RefKind.None, IsFixedSizeBuffer: false })
        && !HoldsItself(type, depth: 0);

    /// <summary>Half-typed code can declare a struct that contains itself.</summary>
    private bool HoldsItself(ITypeSymbol type, int depth) => depth > 8 || Fields(type).Any(field =>
        field.Type.TypeKind == TypeKind.Struct && (field.Type.IsTupleType || field.Type.ContainingAssembly.Same(compilation.Assembly)) && HoldsItself(field.Type, depth + 1));
}
