namespace FastMeta.Generators.Transforms;

/// <summary>Identities that keep every bit of a result. Real arithmetic is never reordered.</summary>
/// <param name="definitionOf">The operation that gave an operand, if one did.</param>
/// <param name="emit">Appends an operation, simplified in turn, and gives its result.</param>
internal sealed class Algebra(Func<Operand, Op?> definitionOf, Func<Op, Operand> emit)
{
    /// <summary>A simpler operand with the operation's value; null if there is none.</summary>
    public Operand? Simplify(Op op) => ConstantFolding.Fold(op) ?? op.Code switch
    {
        OpCode.Select => Selection(op, op[0], op[1], op[2]),
        OpCode.Not => Complement(op),
        OpCode.Negate or OpCode.Reinterpret => Inner(op[0], op.Code),
        OpCode.Convert => Conversion(op),
        OpCode.Any => op[0].Type.InLanes ? null : op[0],
        OpCode.Snippet when op.Snippet!.Assembles => Whole(op),
        OpCode.NotEqual when op[0].Type.Kind == Kind.Bool => Instead(op, OpCode.Xor, op[0], op[1]),
        OpCode.Equal when op[0].Type.Kind == Kind.Bool => Not(Instead(op, OpCode.Xor, op[0], op[1])),
        OpCode.And or OpCode.Or or OpCode.Xor when op.Type.Kind == Kind.Bool => Logic(op, op[0], op[1]) ?? Logic(op, op[1], op[0]),
        _ when op.Operands.Count != 2 => null,
        _ when op.Type.IsInteger => Integers(op, op[0], op[1]),
        _ when op.Type.IsReal => Reals(op, op[0], op[1]),
        _ => null,
    };

    public Operand Not(Operand truth) => emit(new Op(OpCode.Not, truth.Type, [truth]));

    private Operand Instead(Op op, OpCode code, params Operand[] operands) => emit(op with { Code = code, Operands = operands });

    /// <summary>The operand of the operation that gave this one, if that operation was of a kind.</summary>
    private Operand? Inner(Operand operand, OpCode code) => definitionOf(operand) is { } inner && inner.Code == code ? inner[0] : null;

    private Operand? Selection(Op op, Operand condition, Operand chosen, Operand other)
    {
        if (condition is Constant { Value: bool truth } || chosen == other)
        {
            return condition == Constant.False ? other : chosen;
        }

        if (Inner(condition, OpCode.Not) is { } opposite)
        {
            return Instead(op, OpCode.Select, opposite, other, chosen);
        }

        if (definitionOf(other) is { Code: OpCode.Select } again && again[0] == condition)
        {
            return Instead(op, OpCode.Select, condition, chosen, again[2]);
        }

        return (chosen, other) switch
        {
            (_, Constant { Value: false }) => Instead(op, OpCode.And, condition, chosen),
            (Constant { Value: true }, _) => Instead(op, OpCode.Or, condition, other),
            (Constant { Value: false }, _) => Instead(op, OpCode.And, Not(condition), other),
            (_, Constant { Value: true }) => Instead(op, OpCode.Or, Not(condition), chosen),
            _ => null,
        };
    }

    private Operand? Complement(Op op)
    {
        if (definitionOf(op[0]) is not { } inner || inner.Code == OpCode.Not)
        {
            return Inner(op[0], OpCode.Not);
        }

        // For reals, NaN fails a comparison and its opposite alike.
        OpCode? opposite = inner.Code switch
        {
            _ when !inner.IsComparison || op.Type.InLanes || !inner[0].Type.IsInteger => null,
            OpCode.Equal => OpCode.NotEqual,
            OpCode.NotEqual => OpCode.Equal,
            OpCode.Less => OpCode.GreaterOrEqual,
            OpCode.LessOrEqual => OpCode.Greater,
            OpCode.Greater => OpCode.LessOrEqual,
            _ => OpCode.Less,
        };
        return opposite is { } code ? Instead(op, code, inner[0], inner[1]) : null;
    }

    private Operand? Conversion(Op op)
    {
        var original = Inner(op[0], OpCode.Convert);
        bool wasExact = op[0].Type.Kind == Kind.Double && original is { Type.Is64Bit: false };
        return wasExact && original!.Type.Kind == op.Type.Kind ? original : null;
    }

    /// <summary>A struct that was taken apart and put together again is the struct itself.</summary>
    private Operand? Whole(Op op)
    {
        var wholes = op.Operands.Select((part, i) => definitionOf(part) is { } read && read.Snippet?.Field == i ? read[0] : null)
            .Distinct()
            .ToList();
        return wholes is [{ } whole] && whole.Type.Scalar == op.Type.Scalar ? whole : null;
    }

    private Operand? Logic(Op op, Operand first, Operand second)
    {
        if (second is Constant { Value: bool truth })
        {
            return op.Code == OpCode.Xor ? (truth ? Not(first) : first) : truth == (op.Code == OpCode.And) ? first : second;
        }

        if (first == second)
        {
            return op.Code == OpCode.Xor ? Constant.False : first;
        }

        if (op.Code != OpCode.And || Inner(second, OpCode.Not) is not { } removed)
        {
            return null;
        }

        // The lanes of a mask that are not in a part of it.
        return removed == first ? Constant.False
            : definitionOf(removed) is { Code: OpCode.And } part && part[0] == first ? Instead(op, OpCode.And, first, Not(part[1]))
            : null;
    }

    private Operand? Integers(Op op, Operand left, Operand right) => (op.Code, left, right) switch
    {
        (OpCode.Add or OpCode.Subtract or OpCode.Or or OpCode.Xor or OpCode.ShiftLeft or OpCode.ShiftRight, _, Constant { Value: 0L }) =>
            left,
        (OpCode.Multiply or OpCode.Divide, _, Constant { Value: 1L }) => left,
        (OpCode.Add, Constant { Value: 0L }, _) or (OpCode.Multiply, Constant { Value: 1L }, _) => right,
        (OpCode.Multiply, Constant { Value: 0L }, _) or (OpCode.Multiply, _, Constant { Value: 0L }) => Constant.Default(op.Type),
        (OpCode.Subtract, _, _) when definitionOf(left) is { Code: OpCode.Add } sum && sum[0] == right => sum[1],
        (OpCode.Subtract, _, _) when definitionOf(right) is { Code: OpCode.Subtract } rest && rest[0] == left => rest[1],
        _ => null,
    };

    private Operand? Reals(Op op, Operand left, Operand right) => (op.Code, left, right) switch
    {
        (OpCode.Multiply or OpCode.Divide, _, Constant { Value: 1.0 }) => left,
        (OpCode.Multiply, Constant { Value: 1.0 }, _) => right,

        // The quotient without its sign is often there already.
        (OpCode.Divide, _, Local) when Inner(left, OpCode.Negate) is { } positive =>
            Instead(op, OpCode.Negate, Instead(op, OpCode.Divide, positive, right)),
        (OpCode.Divide, _, Constant { Value: double divisor } constant) when IsModestPowerOfTwo(divisor) =>
            Instead(op, OpCode.Multiply, left, constant with { Value = 1 / divisor }),
        _ => null,
    };

    /// <summary>Whether its reciprocal is exact, in a float too.</summary>
    private static bool IsModestPowerOfTwo(double number) =>
        Math.Abs(number) is > 1e-30 and < 1e30 && BitConverter.DoubleToInt64Bits(number) << 12 == 0;
}
