using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace FastMeta.Generators.Binding;

// Elements and ranges: of the candidate, of scratch space, and of the user's tables.
internal sealed partial class Binder
{
    /// <summary>Null if the expression is not an element of an array, a span, a list or a row.</summary>
    private Place? LocateElement(IOperation operation)
    {
        var (owner, indices) = operation switch
        {
            IArrayElementReferenceOperation element => (element.ArrayReference, element.Indices),
            IImplicitIndexerReferenceOperation element => (element.Instance, [element.Argument]),
            IPropertyReferenceOperation { Property.IsIndexer: true, Instance: { } instance } element when IsTable(instance.Type!) =>
                (instance, [.. element.Arguments.Select(argument => argument.Value)]),
            _ => (null, default),
        };
        if (owner is null)
        {
            return null;
        }

        var table = Bind(owner);
        if (indices[0].Type?.Is("System.Range") == true)
        {
            return new FixedPlace(BindRange(table, indices[0], operation));
        }

        var positions = indices[0].Type?.Is("System.Index") == true ? [Offset(table, indices[0], operation)] : BindAll(indices);
        if (operation is IPropertyReferenceOperation { Arguments: [{ Parameter.Ordinal: 1 }, _] })
        {
            positions.Reverse(); // Named arguments, out of order.
        }

        if (table is Buffer or Scalar && IsTable(table.Type))
        {
            return ElementOf(
                table,
                positions,
                Types[operation.Type!],
                owner.Syntax is IdentifierNameSyntax name && !_frame.IsModel ? name.Identifier.Text : "");
        }

        var indexer = (operation as IPropertyReferenceOperation)?.Property
            ?? (IPropertySymbol)((IImplicitIndexerReferenceOperation)operation).IndexerSymbol;
        return Accessors(indexer, new FixedPlace(table, ""), [.. positions.Select(position => new FixedPlace(position))], operation);
    }

    private static bool IsTable(ITypeSymbol type) => type is IArrayTypeSymbol || type.IsIndexable() || type.IsRow();

    private Place ElementOf(Value table, IReadOnlyList<Value> indices, ITypeSymbol type, string name = "")
    {
        if (table is Buffer buffer)
        {
            return new ElementPlace(
                buffer, Flatten(buffer, [.. indices.Select(index => OperandOf(Convert(index, Int32, isChecked: true)))]));
        }

        if (type.TypeKind == TypeKind.Enum)
        {
            string list = string.Join(", ", indices.Select((index, i) => HoleFor(index, i + 1)));
            return new FixedPlace(Run(new Snippet($"{Snippet.Hole(0)}[{list}]", Cost: 1), type, [table, .. indices]), name);
        }

        var layout = indices.All(index => index.Type.IsInt32()) ? LayoutOf(table.Type, indices.Count) : Table.Unknown;
        type = table.Type.ElementType() ?? type;
        var element = new Op(OpCode.Element, TypeOf(type), [OperandOf(table), .. indices.Select(OperandOf)], layout);
        var value = new Scalar(type, _code.Let(element)) { Cause = (table as Scalar)?.Cause };
        GiveUpIfKept(value);
        RequireNoWayToKeptState(
            isTheUsers: false, layout == Table.Unknown && MayWrapArray(table.Type) && table.Type is not IArrayTypeSymbol ? [table] : []);
        return new FixedPlace(value, name) { Keepable = RouteToKeep(table) is { } route ? (route, Keeping.Array) : null };
    }

    private Table LayoutOf(ITypeSymbol table, int indices) => table switch
    {
        IArrayTypeSymbol { Rank: 1 } => Table.Line,
        _ when table.IsSpan() => Table.Line,
        _ when table.Is("FastMeta.Row") => Table.Row,
        _ when table.Is("FastMeta.Rows") && indices == 2 => Table.Rows,

        // A look-up in these may throw another exception than the source's, or one that the source would not.
        IArrayTypeSymbol { Rank: 2 } when _around.Kind == KernelKind.Objective => Table.Grid,
        _ when table.IsList() && _around.Kind == KernelKind.Objective => Table.List,
        _ => Table.Unknown,
    };

    /// <summary>The offset in a buffer of any rank.</summary>
    private Operand Flatten(Buffer buffer, IReadOnlyList<Operand> indices)
    {
        if (indices.Count == 1)
        {
            return indices[0];
        }

        Operand offset = Constant.Of(0);
        foreach (var (index, length) in indices.Zip(buffer.Lengths))
        {
            var isOutside = _code.Apply(OpCode.GreaterOrEqual, Unsigned(index), Unsigned(length));
            _code.If(isOutside, () => Throw("OutOfRange"));
            offset = _code.Apply(OpCode.Add, _code.Apply(OpCode.Multiply, offset, length), index);
        }

        return offset;

        Operand Unsigned(Operand number) => _code.Let(OpCode.Convert, DataType.UInt32, number);
    }

    private Value ReadElement(ElementPlace element)
    {
        RequireWritten(element);
        var numbers = new Queue<Operand>(element.Columns.Select(column =>
            _code.Let(OpCode.Load, column.Type.Element!, Fetch(column), element.Index)));
        return Build(element.Type);

        Value Build(ITypeSymbol type) => Layouts.OfStruct(type) is { } fields
            ? new Fields(type, [.. fields.Select(field => Build(field.Type))])
            : FromColumn(numbers.Dequeue(), type);
    }

    private void WriteElement(ElementPlace element, Value value)
    {
        RequireWritable(element.Born);
        foreach (var (column, leaf) in element.Columns.Zip(Leaves(value, element.Type).ToList()))
        {
            var detail = column is Op { Code: OpCode.PoolColumn } && _timeline.IsStraightSince(element.Born) ? NewRow.Instance : null;
            _code.Do(new Op(OpCode.Write, DataType.Void, [Fetch(column), element.Index, leaf], detail));
        }

        NoteWritten(element);

        IEnumerable<Operand> Leaves(Value whole, ITypeSymbol type) => Layouts.OfStruct(type) is { } fields
            ? Split(whole).Zip(fields).SelectMany(pair => Leaves(pair.First, pair.Second.Type))
            : [ToColumn(whole, type)];
    }

    /// <summary>The number of elements in a buffer of any rank.</summary>
    private Operand SizeOf(Buffer buffer) => buffer.Lengths.Aggregate((product, length) => _code.Apply(OpCode.Multiply, product, length));

    private Operand LengthOf(Value table, IOperation? site = null)
    {
        if (table is Buffer buffer)
        {
            return SizeOf(buffer);
        }

        if (site is IImplicitIndexerReferenceOperation { LengthSymbol: IPropertySymbol length }
            && !(table is Scalar && table.Type.IsIndexable()))
        {
            return OperandOf(Read(Accessors(length, new FixedPlace(table, ""), [], site)));
        }

        string property = table.Type is IArrayTypeSymbol || table.Type.IsSpan() ? "Length" : "Count";
        var snippet = Trivial($"{Snippet.Hole(0)}.{property}") with { MayThrow = !table.Type.IsValueType };
        return OperandOf(Run(snippet, Int32, [table]));
    }

    /// <summary>The position that a <c>System.Index</c> stands for.</summary>
    private Value Offset(Value table, IOperation index, IOperation site) => index switch
    {
        IUnaryOperation { OperatorKind: UnaryOperatorKind.Hat } fromEnd => FromEnd(table, Bind(fromEnd.Operand), site),
        IConversionOperation { Operand.Type.SpecialType: SpecialType.System_Int32 } conversion => Bind(conversion.Operand),
        _ => OffsetIn(table, Bind(index), "", site),
    };

    private Value FromEnd(Value table, Value distance, IOperation site) =>
        Binary(OpCode.Subtract, new Scalar(Int32, LengthOf(table, site)), distance);

    private Value OffsetIn(Value table, Value indexOrRange, string side, IOperation site) =>
        Run(
            Trivial($"{Snippet.Hole(0)}{side}.GetOffset({Snippet.Hole(1)})"),
            Int32,
            [indexOrRange, new Scalar(Int32, LengthOf(table, site))]);

    private Value BindRange(Value table, IOperation range, IOperation site)
    {
        Value start, end;
        if (range is IRangeOperation written)
        {
            start = written.LeftOperand is null ? Integer(0) : Offset(table, written.LeftOperand, site);
            end = written.RightOperand is null ? new Scalar(Int32, LengthOf(table, site)) : Offset(table, written.RightOperand, site);
        }
        else
        {
            var whole = Bind(range);
            start = OffsetIn(table, whole, ".Start", site);
            end = OffsetIn(table, whole, ".End", site);
        }

        bool isOurs = table is Buffer || (table.Type is IArrayTypeSymbol array && CanOwn(array.ElementType, site));
        if (!isOurs)
        {
            var snippet = new Snippet(
                $"{Snippet.Hole(0)}[{Snippet.Hole(1)}..{Snippet.Hole(2)}]", table.Type.IsSpan() ? 1 : Snippet.CallCost);
            return (Scalar)Run(snippet, Types[site.Type!], [table, start, end]) with { Route = table.Type.IsSpan() ? (table as Scalar)?.Route : null };
        }

        // A range of an array is a copy.
        var slice = Slice(table, start, Binary(OpCode.Subtract, end, start));
        return table.Type is IArrayTypeSymbol ? CopyOf(slice, table.Type, SiteOf(site)) : slice;
    }

    /// <summary>A view of part of a buffer, or of the user's array.</summary>
    private Value Slice(Value table, Value start, Value? length)
    {
        length ??= Binary(OpCode.Subtract, new Scalar(Int32, LengthOf(table)), start);
        if (table is Buffer buffer)
        {
            var columns = buffer.Columns.Select(column =>
                _code.Let(OpCode.Slice, column.Type, column, OperandOf(start), OperandOf(length)));
            return buffer with { Columns = [.. columns], Lengths = [OperandOf(length)] };
        }

        var span = ReadOnlySpanOf(table.Type.ElementType()!);
        return Run(
            new Snippet($"{Snippet.Hole(0)}.Slice({Snippet.Hole(1)}, {Snippet.Hole(2)})", Cost: 1),
            span,
            [Convert(table, span), start, length]);
    }

    private INamedTypeSymbol ReadOnlySpanOf(ITypeSymbol element) =>
        Sources.Compilation.GetTypeByMetadataName("System.ReadOnlySpan`1")!.Construct(element);
}
