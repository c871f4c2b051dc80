namespace FastMeta.Generators.Legalizing;

/// <summary>
/// Writes out the minima and maxima that the .NET 10 JIT gets wrong beside a zero that it knows, as it knows a static readonly field.
/// With AVX-512, MaxNumber(1, -0.0) gives 0 and MinNumber(-1, -0.0) gives -0. On any x64, the scalar Min(0.0, -0.0) gives 0.
/// </summary>
internal static class SplitExtremes
{
    public static Routine Run(Routine routine)
    {
        var code = new Builder();
        return routine with
        {
            Body = routine.Body.Rewrite(statement => statement is Let { Op: { Code: OpCode.Exact, Type.IsReal: true } } let
                ? code.Nested(() => code.Add(let with { Op = Split(let.Op, code) }))
                : [statement]),
        };
    }

    private static Op Split(Op op, Builder code)
    {
        if (op.Detail is "MinNumber" or "MaxNumber")
        {
            op = op with
            {
                Detail = op.Detail is "MinNumber" ? "Min" : "Max",
                Operands = [NumberOr(op[0], op[1], code), NumberOr(op[1], op[0], code)],
            };
        }

        if (op.Detail is not "Min" || op.Type.InLanes || !op.Operands.Contains(new Constant(op.Type, -0.0)))
        {
            return op;
        }

        Operand Negated(Operand operand) =>
            operand is Constant { Value: double number } constant ? constant with { Value = -number } : code.Apply(OpCode.Negate, operand);
        return new Op(OpCode.Negate, op.Type, [code.Let(op.Map(Negated) with { Detail = "Max" })]);
    }

    private static Operand NumberOr(Operand value, Operand other, Builder code)
    {
        if (value is Constant { Value: double number })
        {
            return double.IsNaN(number) ? other : value;
        }

        var isNaN = code.Let(new Op(OpCode.Exact, value.Type.InLanes ? DataType.Bool.Lanes : DataType.Bool, [value], "IsNaN"));
        return code.Apply(OpCode.Select, isNaN, other, value);
    }
}
