namespace FastMeta.Generators.Tree;

/// <summary>Appends statements to a block.</summary>
internal sealed class Builder
{
    /// <summary>The block that is being built.</summary>
    public List<Statement> Block { get; private set; } = [];

    /// <summary>Given to each new operation.</summary>
    public Origin? Origin { get; set; }

    public void Add(Statement statement) => Block.Add(statement);

    /// <summary>The statements that <paramref name="build"/> appends, as a block of their own.</summary>
    public List<Statement> Nested(Action build)
    {
        var outer = Block;
        var inner = Block = [];
        build();
        Block = outer;
        return inner;
    }

    public IReadOnlyList<Local> Let(Op op, IEnumerable<DataType> types)
    {
        Local[] results = [.. types.Select(type => new Local(type))];
        Add(new Let(results, op.Origin is null && Origin is not null ? op with { Origin = Origin } : op));
        return results;
    }

    public Local Let(Op op, string? hint = null)
    {
        var result = Let(op, [op.Type])[0];
        result.Hint = hint;
        return result;
    }

    public Local Let(OpCode code, DataType type, params Operand[] operands) => Let(new Op(code, type, operands));

    /// <summary>Runs an operation that has no result.</summary>
    public void Do(Op op) => Let(op, []);

    public void Do(OpCode code, params Operand[] operands) => Do(new Op(code, DataType.Void, operands));

    /// <summary>An operator whose result has the type of its first operand, or is a truth. It is in lanes if any operand is.</summary>
    public Local Apply(OpCode code, params Operand[] operands)
    {
        var type = code is >= OpCode.Equal and <= OpCode.GreaterOrEqual ? DataType.Bool : operands[code == OpCode.Select ? 1 : 0].Type;
        return Let(code, operands.Any(operand => operand.Type.InLanes) ? type.Lanes : type, operands);
    }

    public Local Read(Local variable) => Let(new Op(OpCode.Read, variable.Type, [variable]), variable.Hint);

    public void Store(Local variable, Operand value) => Add(new Store(variable, value) { Origin = Origin });

    public void If(Operand condition, Action then, Action? otherwise = null) =>
        Add(new If(condition, Nested(then), otherwise is null ? [] : Nested(otherwise)));

    public void ExitUnless(Operand goesOn, Label target) => Add(new If(Apply(OpCode.Not, goesOn), [new Exit(target)], []));
}
