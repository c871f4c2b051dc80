using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using static FastMeta.Generators.Model.Gaps;

namespace FastMeta.Generators.Lifting;

// New arrays and spans. They come from the kernel's scratch space, so that an evaluation allocates nothing.
internal sealed partial class BodyLifter
{
    private Value Allocate(ITypeSymbol type, IReadOnlyList<Value> lengths)
    {
        if (lengths.Any(length => !length.IsUniform))
        {
            throw new Refusal("the size of this array depends on the candidate. Make it as large as it can ever be.");
        }

        (_risks, _takings) = (_risks + 1, _takings + 1);
        var sizes = lengths.Select(length => Snapshot(Convert(length, Int32, isChecked: true), "length")).ToList();
        var count = Share(sizes.Aggregate((product, size) => Uniform(Int32, $"{Lanes}.Product({product.Text}, {size.Text})")), "count");
        var shape = Shapes.Buffer(Writable(type));
        var columns = shape.Parts[0].Map(column => column.Spelled($"{Scratch}.Take<{column.Type.VectorName()}>({count.Text})"));
        return Share(shape with { Parts = [columns, .. sizes.Where(_ => sizes.Count > 1)] }, "buffer");
    }

    private ITypeSymbol Writable(ITypeSymbol type) => type is IArrayTypeSymbol ? type : Sources.Compilation.CreateArrayTypeSymbol(type.ElementType() ?? type);

    private Value Filled(ITypeSymbol type, IReadOnlyList<Value> lengths, IEnumerable<IOperation> elements)
    {
        var buffer = Allocate(type, lengths);
        foreach (var (element, i) in elements.Select((element, i) => (element, i)))
        {
            StoreFresh(buffer, Integer(i), Lift(element));
        }

        return Convert(buffer, type);
    }

    /// <summary>No idle lane can have a use for new memory, so writing it needs no mask.</summary>
    private void StoreFresh(Value buffer, Value index, Value value)
    {
        var element = Read(Element(buffer, index));
        Copy(Reshape(Convert(value, element.Type), element), element);
    }

    private Value LiftArrayCreation(IArrayCreationOperation creation)
    {
        var type = (IArrayTypeSymbol)Types[creation.Type!];
        if (!Shapes.FitsBuffer(type.ElementType) && creation.Initializer is not null)
        {
            return CopyUniform(creation);
        }

        return Shapes.FitsBuffer(type.ElementType)
            ? Filled(type, LiftAll(creation.DimensionSizes), creation.Initializer is null ? [] : ElementsOf(creation.Initializer))
            : Shapes.Buffer(type); // Refuses.
    }

    private static IEnumerable<IOperation> ElementsOf(IArrayInitializerOperation initializer) =>
        initializer.ElementValues.SelectMany(element => element is IArrayInitializerOperation row ? ElementsOf(row) : [element]);

    /// <summary>The compiler describes a stackalloc only by its children: the count, then any elements.</summary>
    private Value LiftStackAlloc(IOperation allocation, ITypeSymbol type)
    {
        var children = allocation.ChildOperations.ToList();
        return Filled(type, [Lift(children[0])], children.Skip(1));
    }

    private Value LiftCollectionExpression(ICollectionExpressionOperation collection)
    {
        var type = Types[collection.Type!];
        if (type.ElementType() is not { } element || !Shapes.FitsBuffer(element))
        {
            return CopyUniform(collection);
        }

        // The compiler keeps constants in the assembly's data, so this span may go anywhere.
        if (type.IsReadOnlySpan() && !element.IsBoxed() && collection.Elements.All(item => item.ConstantValue.HasValue))
        {
            return UniformSpan(element, LiftAll(collection.Elements));
        }

        if (!collection.Elements.Any(item => item is ISpreadOperation))
        {
            return Filled(type, [Integer(collection.Elements.Length)], collection.Elements);
        }

        var pieces = collection.Elements.Select(item => item is ISpreadOperation spread
            ? CopyOf(Lift(spread.Operand is IConversionOperation { IsImplicit: true } widened ? widened.Operand : spread.Operand), Writable(type))
            : Filled(Writable(type), [Integer(1)], [item])).ToList();
        Value Total(int count) => pieces.Take(count).Aggregate(Integer(0), (sum, piece) => Binary(BinaryOperatorKind.Add, sum, LengthOf(piece), Int32));
        var whole = Allocate(type, [Total(pieces.Count)]);
        for (int i = 0; i < pieces.Count; i++)
        {
            CopyElements(pieces[i], Slice(whole, Total(i), null));
        }

        return Convert(whole, type);
    }

    private Value UniformSpan(ITypeSymbol element, IEnumerable<Value> items)
    {
        var span = ReadOnlySpanOf(element);
        return Uniform(span, $"({Access.Name(span)})[{string.Join(", ", items.Select(item => item.Argument))}]", Rank.Unary);
    }

    /// <summary>A local array of uniform numbers that is only ever read stays one table for all lanes. Null for any other kind of local.</summary>
    private Value? ReadOnlyTable(ILocalSymbol local, IOperation initializer)
    {
        IReadOnlyList<IOperation>? items = (initializer is IConversionOperation conversion ? conversion.Operand : initializer) switch
        {
            IArrayCreationOperation { Initializer: { } list } => list.ElementValues,
            ICollectionExpressionOperation collection => collection.Elements,
            _ => null,
        };
        if (items is null || local.Type is not IArrayTypeSymbol { Rank: 1 } array)
        {
            return null;
        }

        var uses = Sources.Body(_request.Method)!.Descendants().OfType<ILocalReferenceOperation>().Where(use => use.Local.Same(local));
        var type = (IArrayTypeSymbol)Types[array];
        if (type.ElementType.IsBoxed() || items.Any(item => item is ISpreadOperation) || !uses.All(IsOnlyRead))
        {
            return null;
        }

        var values = LiftAll(items);
        if (values.All(value => value.IsUniform))
        {
            return UniformSpan(type.ElementType, values);
        }

        var buffer = Allocate(type, [Integer(values.Count)]);
        for (int i = 0; i < values.Count; i++)
        {
            StoreFresh(buffer, Integer(i), values[i]);
        }

        return buffer;

        static bool IsOnlyRead(IOperation use) => !use.Syntax.Ancestors().Any(node => node is AnonymousFunctionExpressionSyntax or InterpolationSyntax) && use.Parent switch
        {
            IArrayElementReferenceOperation { Type: not IArrayTypeSymbol } element => element.Indices[0].Type!.SpecialType == SpecialType.System_Int32 && element.Parent switch
            {
                IAssignmentOperation assignment => assignment.Target != element,
                IArgumentOperation argument => argument.Parameter!.RefKind == RefKind.None,
                var parent => parent is not (IIncrementOrDecrementOperation or ITupleOperation) && element.Syntax.Parent is not RefExpressionSyntax,
            },
            IPropertyReferenceOperation { Property.Name: "Length" } => true,
            var parent => parent is IForEachLoopOperation or IConversionOperation { Parent: IForEachLoopOperation },
        };
    }

    /// <summary>A new buffer with the elements of a buffer, or of a uniform array, span or list.</summary>
    private Value CopyOf(Value source, ITypeSymbol type)
    {
        source = Share(source);
        if (source.Form != Form.Buffer && !(source.IsUniform && HasIndexer(source.Type)))
        {
            throw new Refusal("it copies a collection that is not an array, a span or a list. Copy it with a for loop.");
        }

        var copy = Allocate(type, source.Parts.Count > 1 ? [.. source.Parts.Skip(1)] : [LengthOf(source)]);
        Repeat(LengthOf(copy), k => StoreFresh(copy, k, ElementAt(source, k)));
        return Convert(copy, type);
    }

    private static bool HasIndexer(ITypeSymbol type) => type is IArrayTypeSymbol { Rank: 1 } || type.IsSpan() || type.Name is "List" or "IList" or "IReadOnlyList";

    private Value ElementAt(Value table, Value index) => table.Form == Form.Buffer
        ? Read(Element(table, index))
        : Uniform(table.Type.ElementType() ?? ((INamedTypeSymbol)table.Type).TypeArguments[0], $"{table.Atom}[{index.Text}]");

    private Value CopyElements(Value source, Value destination)
    {
        if (destination.Form != Form.Buffer)
        {
            throw SideEffect("");
        }

        // The two may overlap.
        source = source.Form == Form.Buffer && Mask is not null ? CopyOf(source, Writable(source.Type)) : Share(source);
        destination = Slice(destination, Integer(0), LengthOf(source));
        if (source.Form != Form.Buffer || Mask is not null)
        {
            Repeat(LengthOf(destination), k => Store(Element(destination, k), ElementAt(source, k)));
            return Nothing;
        }

        _method.Writes = true;
        foreach (var (from, to) in Pairs(source.Parts[0], destination.Parts[0]))
        {
            Emit($"{from.Atom}.CopyTo({to.Text});");
        }

        return Nothing;
    }
}
