namespace FastMeta.Generators.Legalizing;

// Comparisons, logic and selection. A mask is a vector of doubles whose active lanes have all bits set.
internal sealed partial class Legalize
{
    private static readonly DataType UInt64 = new(Kind.UInt64, "ulong");

    /// <summary>With AVX-512 the JIT miscompiles AND and XOR of masks, so they go through the runtime, which says how.</summary>
    private Op Logic(Op op) => Runtime.Lanes(op.Code == OpCode.And ? "And" : "Xor", MaskType, SpreadAll(op));

    private Op Compare(Op op)
    {
        // AVX2 compares integers only for equal and greater.
        if (op[0].Type.IsInteger && op.Code is OpCode.LessOrEqual or OpCode.GreaterOrEqual)
        {
            return new Op(
                OpCode.Not, MaskType, [Emit(Compare(op with { Code = op.Code == OpCode.LessOrEqual ? OpCode.Greater : OpCode.Less }))]);
        }

        string name = op.Code switch
        {
            OpCode.Less => "LessThan",
            OpCode.LessOrEqual => "LessThanOrEqual",
            OpCode.Greater => "GreaterThan",
            OpCode.GreaterOrEqual => "GreaterThanOrEqual",
            _ => "Equals",
        };

        // An integer that is held twice has the order of the long that it makes, and the mask then has 64-bit lanes like all others.
        var type = op[0].Type;
        var compared = !type.IsInteger ? type : type.Kind is Kind.UInt32 or Kind.UInt64 ? UInt64 : DataType.Int64;
        var comparison = Runtime.Vector(
            $"{name}<{compared.Name}>", compared.Lanes, [.. SpreadAll(op).Select(operand => As(operand, compared))]);
        var mask = ToMask(comparison);
        return op.Code == OpCode.NotEqual ? new Op(OpCode.Not, MaskType, [Emit(mask)]) : mask;
    }

    /// <summary>The mask from a test that gives a vector of its operands' type.</summary>
    private Op ToMask(Op test) => test.Type.Kind switch
    {
        Kind.Double => test with { Type = MaskType },
        Kind.Single => Runtime.Lanes("ToMask", MaskType, Emit(test)),
        _ => Retyped(Emit(test), MaskType),
    };

    private Op Select(Op op)
    {
        var (condition, chosen, other) = (op[0], Spread(op[1]), Spread(op[2]));
        if (!condition.Type.InLanes)
        {
            return op with { Operands = [condition, chosen, other] };
        }

        if (op.Type.IsBoxed)
        {
            return Runtime.Lanes("Select", op.Type, Runtime.Lanes("Active", new DataType(Kind.Other, null), condition), chosen, other);
        }

        if (Extreme(op) is { } extreme)
        {
            return extreme;
        }

        var (first, second) = (As(chosen, DataType.Double), As(other, DataType.Double));
        var selection = op[2] == Constant.Default(op.Type) ? Runtime.Lanes("And", DataType.Double.Lanes, condition, first)
            : op[1] == Constant.Default(op.Type) ? Runtime.Vector("AndNot", DataType.Double.Lanes, second, condition)
            : Runtime.Lanes("Select", DataType.Double.Lanes, condition, first, second);
        return op.Type.Kind is Kind.Double or Kind.Bool ? selection with { Type = op.Type } : Retyped(Emit(selection), op.Type);
    }

    /// <summary>A choice of the larger or the smaller of the two numbers that it compares is one instruction; null for any other.</summary>
    private Op? Extreme(Op select)
    {
        if (select.Type.Kind != Kind.Double
            || select[0] is not Local condition
            || _definitions.Get(condition) is not { Code: OpCode.Less or OpCode.Greater } test)
        {
            return null;
        }

        var (lesser, greater) = test.Code == OpCode.Less ? (test[0], test[1]) : (test[1], test[0]);
        string? name = (select[1], select[2]) == (greater, lesser) ? "Larger"
            : (select[1], select[2]) == (lesser, greater) ? "Smaller" : null;
        return name is null ? null : Runtime.Lanes(name, select.Type, Spread(select[1]), Spread(select[2]));
    }
}
