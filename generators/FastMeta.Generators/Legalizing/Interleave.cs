namespace FastMeta.Generators.Legalizing;

/// <summary>
/// Writes each statement on lanes once for each vector in flight, so that the processor has other work while one waits for a
/// result. Uniform work is still done once. An element of memory holds a part for each vector.
/// </summary>
internal sealed class Interleave(int vectors)
{
    public const string PartNames = "ABCD";

    /// <summary>The most that an overload of an elementary function takes. With more, it would run out of registers.</summary>
    public const int VectorsPerCall = 2;

    private readonly Dictionary<Local, Local[]> _copies = [];

    public static Routine Run(Routine routine) => routine.Vectors <= 1 ? routine : new Interleave(routine.Vectors).Expand(routine);

    private Routine Expand(Routine routine)
    {
        // Several results cannot be returned, so they go out through parameters.
        Parameter[] result = routine.Returns.InLanes
            ? [new(new Local(routine.Returns) { Hint = "result" }, Varies: true, Passing.Out)]
            : [];
        var byValue = routine.Parameters.Where(parameter => parameter.Passing == Passing.Value);
        var byReference = routine.Parameters.Where(parameter => parameter.Passing != Passing.Value);
        var parameters = byValue.Concat(result).Concat(byReference);
        return routine with
        {
            Parameters = [.. parameters.SelectMany(parameter =>
                Declare(parameter.Local).Select(local => parameter with { Local = local }))],
            Returns = result.Length == 0 ? routine.Returns : DataType.Void,
            Body = Expand(routine.Body),
        };
    }

    private IEnumerable<int> Parts => Enumerable.Range(0, vectors);

    private Local[] Declare(Local local) => !local.Type.InLanes
        ? [local]
        : _copies.GetOrAdd(local, () => [.. Parts.Select(part => local with { Hint = (local.Hint ?? "value") + PartNames[part] })]);

    private IReadOnlyList<Statement> Expand(IReadOnlyList<Statement> block) => [.. block.SelectMany(Expand)];

    private IEnumerable<Statement> Expand(Statement statement)
    {
        if (statement is Let { Op.Code: OpCode.Call or OpCode.Return } whole)
        {
            var operands = whole.Op.Operands.SelectMany(operand =>
                operand.Type.InLanes ? Parts.Select(part => InPart(operand, part)) : [InPart(operand, 0)]);
            return [new Let([.. whole.Results.SelectMany(Declare)], whole.Op with { Operands = [.. operands] })];
        }

        if (statement is Let { Op.Code: OpCode.Function } function && Differs(function.Op))
        {
            return Parts.GroupBy(part => part / VectorsPerCall).Select(parts => new Let(
                [.. function.Results.SelectMany(result => parts.Select(part => Declare(result)[part]))],
                function.Op with { Operands = [.. function.Op.Operands.SelectMany(operand => parts.Select(part => InPart(operand, part)))] }))
                    .ToList();
        }

        bool repeats = statement switch
        {
            Let let => Differs(let.Op) || (let.Op.Code == OpCode.Hide && let.Op.Type.InLanes),
            Store store => store.Variable.Type.InLanes,
            _ => statement is Loop { Each.Collection.Type.InLanes: true },
        };
        if (repeats)
        {
            return [.. Parts.Select(part => InPart(statement, part))];
        }

        // A test for any lane is done once, but looks at all the vectors.
        return [statement is Let once
            ? once with { Op = (Op)InPart(once.Op, 0) }
            : statement.MapInputs(operand => InPart(operand, 0)).MapBlocks(Expand)];
    }

    /// <summary>Whether it is not the same for all the vectors.</summary>
    private bool Differs(Operand operand) => operand switch
    {
        Local local => local.IsVariable ? local.Type.InLanes : _copies.ContainsKey(local),
        Op { Code: OpCode.Any or OpCode.LastLane or OpCode.SumOfLanes } => false,
        Op op => HasParts(op) || op.Inputs.Any(Differs),
        _ => false,
    };

    private static bool HasParts(Op op) => op.Code is OpCode.Load or OpCode.Write or OpCode.Column && op[0].Type.HoldsLanes;

    private Statement InPart(Statement statement, int part) => statement switch
    {
        Let let =>
            new Let([.. let.Results.Select(result => result.Type.InLanes ? Declare(result)[part] : result)], (Op)InPart(let.Op, part)),
        Store store => new Store(Declare(store.Variable)[part], InPart(store.Value, part)),
        _ => statement.MapInputs(operand => InPart(operand, part)).MapBlocks(block => [.. block.Select(inner => InPart(inner, part))]),
    };

    private Operand InPart(Operand operand, int part) => operand switch
    {
        Local local when Differs(local) => Declare(local)[part],
        Op { Code: OpCode.Any } any when Differs(any[0]) =>
            any with
            {
                Operands = [Parts.Select(each => InPart(any[0], each))
                .Aggregate((some, more) => new Op(OpCode.Or, some.Type, [some, more]))]
            },
        Op { Code: OpCode.LastLane } last => Parts.Aggregate(
            InPart(last[2], 0), (earlier, each) => last with { Operands = [InPart(last[0], each), InPart(last[1], each), earlier] }),
        Op { Code: OpCode.SumOfLanes } sum =>
            Parts.Select(each => sum.Map(inner => InPart(inner, each)) with { Part = each })
                .Aggregate((some, more) => new Op(OpCode.Add, sum.Type, [some, more])),
        Op op => op.Map(inner => InPart(inner, part)) with { Part = HasParts(op) ? part : null },
        _ => operand,
    };
}
