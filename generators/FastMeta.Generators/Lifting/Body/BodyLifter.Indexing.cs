using FastMeta.Generators.Finding;
using Microsoft.CodeAnalysis.Operations;
using static FastMeta.Generators.Model.Gaps;
using Op = Microsoft.CodeAnalysis.Operations.BinaryOperatorKind;

namespace FastMeta.Generators.Lifting;

// Elements and ranges: of the candidate, of scratch space, and of the user's tables.
internal sealed partial class BodyLifter
{
    /// <summary>Null if the expression is not an element of an array, a span, a list or a row.</summary>
    private Place? LocateElement(IOperation operation, bool pinned)
    {
        var (owner, indices) = operation switch
        {
            IArrayElementReferenceOperation element => (element.ArrayReference, element.Indices),
            IImplicitIndexerReferenceOperation element => (element.Instance, [element.Argument]),
            IPropertyReferenceOperation { Property.IsIndexer: true, Instance: { } instance } element when IsTable(instance.Type!) =>
                (instance, [.. element.Arguments.OrderBy(argument => argument.Parameter!.Ordinal).Select(argument => argument.Value)]),
            _ => (null, default),
        };
        if (owner is null)
        {
            return null;
        }

        var type = Types[operation.Type!];
        var table = Lift(owner);
        table = pinned || indices.Any(MayWrite) ? Snapshot(table) : table.Form == Form.Buffer ? Share(table) : table;
        if (indices[0].Type?.Path() is "System.Range" or "System.Index")
        {
            table = Share(table);
            if (indices[0].Type!.Name == "Range")
            {
                return Unwritable(LiftRange(table, indices[0], operation), Ownership.Copy);
            }

            return ElementOf(table, [Offset(table, indices[0], operation)], type, pinned, operation);
        }

        return ElementOf(table, LiftAll(indices), type, pinned, operation);
    }

    private static bool IsTable(ITypeSymbol type) => type.ElementType() is not null || type.Path() is "FastMeta.Row" or "FastMeta.Rows" or "System.Collections.Generic.List";

    private Place ElementOf(Value table, IReadOnlyList<Value> indices, ITypeSymbol type, bool pinned, IOperation site)
    {
        if (table.Form == Form.Buffer)
        {
            var index = Flatten(table, [.. indices.Select(each => Convert(each, Int32, isChecked: true))]);
            return Element(table, pinned ? Snapshot(index, "index") : index);
        }

        if (site is IImplicitIndexerReferenceOperation { IndexerSymbol: IPropertySymbol indexer } && !IsTable(table.Type))
        {
            return Unwritable(Call(Types.Member(Getter(indexer)), new Argument(table), [new(indices[0])], site), Ownership.Foreign);
        }

        var value = Gather(table, indices) ?? Apply(type, [table, .. indices], operands => $"{operands[0].Atom}[{string.Join(", ", operands.Skip(1).Select(index => index.Argument))}]");
        return Unwritable(value, Ownership.Foreign, site.ChildOperations.First().Syntax is Microsoft.CodeAnalysis.CSharp.Syntax.IdentifierNameSyntax name ? name.Identifier.Text : "");
    }

    /// <summary>A faster look-up by a varying index, in tables of doubles that lie in one piece.</summary>
    private Value? Gather(Value table, IReadOnlyList<Value> indices)
    {
        if (!table.IsUniform || indices.All(index => index.IsUniform) || indices.Any(index => index.Type.SpecialType != SpecialType.System_Int32))
        {
            return null;
        }

        bool isSpan = table.Type is IArrayTypeSymbol { Rank: 1 } || table.Type.IsSpan();
        var last = indices[indices.Count - 1];
        string? call = table.Type.Path() switch
        {
            "FastMeta.Rows" when indices.Count == 2 && !indices[0].IsUniform => $"Gather({table.Text}, {Spread(indices[0]).Argument}, {Spread(last).Argument}",
            "FastMeta.Rows" when indices.Count == 2 => Along($"{table.Atom}[{indices[0].Text}]", isRow: true),
            "FastMeta.Row" => Along(table.Text, isRow: true),
            _ => isSpan && table.Type.ElementType()!.IsDouble() ? Along(table.Text, isRow: false) : null,
        };
        _risks += call is null ? 0 : 1;
        return call is null ? null : Vector(Double, $"{Lanes}.{call}, {MaskOrAll})");

        string Along(string line, bool isRow) => last.Form == Form.Coordinate ? $"Load({line}, {last.Text}" : $"Gather({(isRow ? $"({line}).Span" : line)}, {last.Argument}";
    }

    /// <summary>The offset in a buffer of any rank.</summary>
    private Value Flatten(Value buffer, IReadOnlyList<Value> indices)
    {
        if (indices.Count == 1)
        {
            return indices[0];
        }

        var inRange = indices.Zip(buffer.Parts.Skip(1), (index, length) => index.IsUniform
            ? Uniform(Int32, $"{Lanes}.Within({index.Text}, {length.Text})")
            : Vector(Int32, $"{Lanes}.Within({Spread(index).Text}, {length.Text}, {MaskOrAll})")).ToList();
        return inRange.Skip(1).Zip(buffer.Parts.Skip(2), (index, length) => (index, length))
            .Aggregate(inRange[0], (offset, next) => Binary(Op.Add, Binary(Op.Multiply, offset, next.length, Int32), next.index, Int32));
    }

    private Place Element(Value buffer, Value index)
    {
        _risks++;
        var columns = buffer.Parts[0];
        var ownership = buffer.Type.IsReadOnlySpan() ? Ownership.Copy : Ownership.Own;
        if (index.IsUniform)
        {
            index = columns.IsLeaf ? index : Share(index, "index");
            return new(new Variable(columns.Map(column => Vector(column.Type, $"{column.Atom}[{index.Text}]"))) { IsShared = true }, ownership);
        }

        index = Share(Spread(index), "index");
        string mask = MaskOrAll;
        var gathered = columns.Map(column => Vector(column.Type, $"{Lanes}.Gather<{column.Type.LaneElement()}>({column.Text}, {index.Text}, {mask})"));
        return new(new Variable(gathered) { IsShared = true, Scatter = (columns, index) }, ownership);
    }

    /// <summary>Reads an element, so that an index out of range throws even if only one field is used.</summary>
    private Value Load(Place element) => Read(element) is { Form: Form.Fields } fields ? Share(fields, "element") : Read(element);

    private Value LengthOf(Value table, IOperation? site = null) => table.Form == Form.Buffer ? Uniform(Int32, $"{table.Leaves.First().Atom}.Length")
        : site is IImplicitIndexerReferenceOperation { LengthSymbol: IPropertySymbol length } ? Call(Types.Member(Getter(length)), new Argument(table), [], site)
        : Apply(Int32, [table], operands => $"{operands[0].Atom}.{(table.Type is IArrayTypeSymbol || table.Type.IsSpan() ? "Length" : "Count")}");

    /// <summary>The position that a <c>System.Index</c> stands for.</summary>
    private Value Offset(Value table, IOperation index, IOperation site) => index switch
    {
        IUnaryOperation { OperatorKind: UnaryOperatorKind.Hat } fromEnd => Binary(Op.Subtract, LengthOf(table, site), Lift(fromEnd.Operand), Int32),
        IConversionOperation { Operand.Type.SpecialType: SpecialType.System_Int32 } conversion => Lift(conversion.Operand),
        _ => Apply(Int32, [Lift(index), LengthOf(table, site)], operands => $"{operands[0].Atom}.GetOffset({operands[1].Text})"),
    };

    private Value LiftRange(Value table, IOperation range, IOperation site)
    {
        Value start, end;
        if (range is IRangeOperation written)
        {
            start = Snapshot(written.LeftOperand is null ? Integer(0) : Offset(table, written.LeftOperand, site), "start");
            end = written.RightOperand is null ? LengthOf(table, site) : Offset(table, written.RightOperand, site);
        }
        else
        {
            var whole = Share(Lift(range), "range");
            Value Side(string side) => Apply(Int32, [whole, LengthOf(table, site)], operands => $"{operands[0].Atom}.{side}.GetOffset({operands[1].Text})");
            (start, end) = (Share(Side("Start"), "start"), Side("End"));
        }

        if (table.Form != Form.Buffer && table.Type is not IArrayTypeSymbol)
        {
            return Apply(Types[site.Type!], [table, start, end], operands => $"{operands[0].Atom}[{operands[1].Atom}..{operands[2].Atom}]");
        }

        // A range of an array is a copy.
        var slice = Slice(table, start, Binary(Op.Subtract, end, start, Int32));
        return table.Type is IArrayTypeSymbol ? CopyOf(slice, table.Type) : slice;
    }

    /// <summary>A view of part of a buffer, or of a uniform array or span.</summary>
    private Value Slice(Value table, Value start, Value? length)
    {
        if (!start.IsUniform || length is { IsUniform: false } || (table.Form != Form.Buffer && !table.IsUniform))
        {
            throw new Refusal("the candidate decides where this slice starts or ends. Index the whole span with an offset.");
        }

        _risks++;
        string range = Share(start, "start").Argument + (length is null ? "" : ", " + Share(length, "length").Argument);
        if (table.Form == Form.Buffer)
        {
            return Share(table with { Parts = [table.Parts[0].Map(column => column.Spelled($"{column.Atom}.Slice({range})"))] }, "slice");
        }

        var span = ReadOnlySpanOf(table.Type.ElementType()!);
        return Share(Uniform(span, $"{Convert(table, span).Atom}.Slice({range})"), "slice");
    }
}
