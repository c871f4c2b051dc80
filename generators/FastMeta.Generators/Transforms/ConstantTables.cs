using FastMeta.Generators.Printing;

namespace FastMeta.Generators.Transforms;

/// <summary>Moves a local array of constants that is only ever read into the assembly's data, so that no evaluation fills it.</summary>
internal static class ConstantTables
{
    public static Routine Run(Routine routine)
    {
        var users = routine.Body.All()
            .SelectMany(statement => statement.Inputs().OfType<Local>().Select(local => (local, statement)))
            .ToLookup(use => use.local, use => use.statement);
        var tables = new Dictionary<Operand, Local>();
        return routine with { Body = Visit(routine.Body) };

        IReadOnlyList<Statement> Visit(IReadOnlyList<Statement> block)
        {
            var output = new List<Statement>();
            for (int i = 0; i < block.Count; i++)
            {
                if (block[i] is Let { Op: { Code: OpCode.Allocate, Type.Element.IsPrimitive: true, Operands: [_, Constant { Value: long length and > 0 }] } } allocation
                    && Contents(allocation.Result, block.Skip(i + 1)) is var contents && contents.Count == length
                    && users[allocation.Result].Count(user => user is not Let { Op.Code: OpCode.Load }) == length)
                {
                    output.Add(Table(allocation.Result, contents, tables));
                    i += contents.Count;
                }
                else if (block[i] is Let { Op.Code: OpCode.Load } load && tables.Get(load.Op[0]) is { } table)
                {
                    output.Add(load with { Op = load.Op with { Code = OpCode.Element, Operands = [table, load.Op[1]], Detail = Tree.Table.Line } });
                }
                else
                {
                    output.Add(block[i].MapBlocks(Visit));
                }
            }

            return output;
        }
    }

    /// <summary>The constants that the statements start by writing to a memory, in order.</summary>
    private static List<Constant> Contents(Local memory, IEnumerable<Statement> statements) =>
    [
        .. statements
            .TakeWhile((statement, i) => statement is Let { Op: { Code: OpCode.Write, Operands: [_, _, Constant] } write }
                && write[0] == memory
                && write[1] == Constant.Of(i))
            .Select(statement => (Constant)((Let)statement).Op[2]),
    ];

    private static Let Table(Local memory, List<Constant> contents, Dictionary<Operand, Local> tables)
    {
        var type = new DataType(Kind.Other, $"global::System.ReadOnlySpan<{memory.Type.Element!.Name}>") { IsRefLike = true };
        var snippet = new Snippet($"({type.Name})new[] {{ {string.Join(", ", contents.Select(Literals.Spell))} }}", Cost: 1) { MayThrow = false };
        return new Let([tables[memory] = new Local(type) { Hint = memory.Hint }], new Op(OpCode.Snippet, type, [], snippet));
    }
}
