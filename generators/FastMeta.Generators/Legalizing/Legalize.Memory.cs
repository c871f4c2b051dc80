namespace FastMeta.Generators.Legalizing;

// Look-ups by an index that differs between lanes.
internal sealed partial class Legalize
{
    private Op Load(Op op) => op switch
    {
        _ when !op[0].Type.HoldsLanes => Runtime.Throwing($"LookUp<{op.Type.Name}>", op.Type, op[0], Spread(op[1]), MaskOf(op)),
        { Mask: null, Operands: [_, { Type.InLanes: false }] } => op,
        _ => Runtime.Throwing($"Gather<{Printing.Dialect.LaneOf(op.Type)}>", op.Type, Runtime.Column(op[0]), Spread(op[1]), MaskOf(op)),
    };

    private Op LookUp(Op op)
    {
        var layout = (Table)op.Detail!;
        var table = op[0];
        var last = op.Operands[^1];
        if (layout == Table.Grid || (layout == Table.Rows && op[1].Type.InLanes))
        {
            return Runtime.Throwing("LookUp", op.Type, table, Spread(op[1]), Spread(last), MaskOf(op));
        }

        table = layout == Table.Rows ? Part($"{Snippet.Hole(0)}[{Snippet.Hole(1)}]", table, op[1]) : table;
        if (last is Local index
            && _definitions.Get(index) is { Code: OpCode.Consecutive } coordinates
            && op.Type.Kind == Kind.Double
            && layout != Table.List)
        {
            return Runtime.Throwing("Load", op.Type, table, coordinates[0], MaskOf(op));
        }

        var span = new DataType(Kind.Other, $"global::System.ReadOnlySpan<{op.Type.Name}>") { IsRefLike = true };
        string template = layout switch
        {
            Table.List => $"global::System.Runtime.InteropServices.CollectionsMarshal.AsSpan({Snippet.Hole(0)})",
            Table.Row or Table.Rows => $"{Snippet.Hole(0)}.Span",
            _ => $"({span.Name}){Snippet.Hole(0)}",
        };
        table = table.Type == span
            ? table
            : Beside(new Op(OpCode.Snippet, span, [table], new Snippet(template, Cost: 1) { MayThrow = false }), "Span");
        return Runtime.Throwing($"LookUp<{op.Type.Name}>", op.Type, table, Spread(last), MaskOf(op));
    }

    private static Op Part(string template, params Operand[] operands) =>
        new(OpCode.Snippet, new DataType(Kind.Other, null), operands, new Snippet(template, Cost: 1));
}
