namespace FastMeta.Generators.Legalizing;

// Conversions, division and the exact functions.
internal sealed partial class Legalize
{
    private Op Convert(Operand value, DataType type)
    {
        var from = value.Type;
        return (from.Kind, type.Kind) switch
        {
            (Kind.Double, Kind.Single) => Runtime.Lanes("Narrow", type, value),
            (Kind.Double, _) => Runtime.Lanes($"Truncate{type.Kind}", type, value),
            (_, Kind.Double) => Runtime.Lanes("ToDouble", type, value),
            (Kind.Single, _) or (_, Kind.Single) => Convert(Emit(Convert(value, DataType.Double.Lanes)), type),
            _ when from.Is64Bit && type.Is64Bit => Retyped(value, type),
            _ when type.Is64Bit => Retyped(Emit(Runtime.Lanes("Extend", DataType.Int64.Lanes, value)), type),
            _ => Shorten(
                from.Is64Bit ? Emit(Runtime.Lanes("LowHalf", DataType.Int32.Lanes, As(value, DataType.Int64))) : As(value, DataType.Int32),
                type),
        };
    }

    /// <summary>A type of fewer than 32 bits is held as the int that C# widens it to.</summary>
    private Op Shorten(Operand whole, DataType type)
    {
        if (type.Kind is Kind.Int32 or Kind.UInt32)
        {
            return Retyped(whole, type);
        }

        var spare = Constant.Of(type.Kind is Kind.SByte or Kind.Byte ? 24 : 16);
        var raised = Emit(new Op(OpCode.ShiftLeft, whole.Type, [whole, spare]));
        return new Op(type.IsUnsigned ? OpCode.ShiftRightUnsigned : OpCode.ShiftRight, type, [raised, spare]);
    }

    private static Operand ShiftCount(Op shift) =>
        shift[1] is Constant { Value: long count } ? Constant.Of((int)(count & (shift.Type.Is64Bit ? 63 : 31))) : shift[1];

    private Op DivideIntegers(Op op)
    {
        var (dividend, divisor) = (Spread(op[0]), Spread(op[1]));
        var quotient = op.Type.Is64Bit
            ? Runtime.Throwing("Divide", op.Type, dividend, divisor, MaskOf(op))
            : DivideAsDoubles(op, dividend, divisor);
        return op.Code == OpCode.Divide
            ? quotient
            : new Op(OpCode.Subtract, op.Type, [dividend, Emit(new Op(OpCode.Multiply, op.Type, [Emit(quotient), divisor]))]);
    }

    /// <summary>A quotient of 32-bit integers is never so near a whole number that dividing doubles would round it up.</summary>
    private Op DivideAsDoubles(Op op, Operand dividend, Operand divisor)
    {
        if (op.MayThrow)
        {
            _code.Do(Runtime.Effect("CheckDivision", dividend, divisor, MaskOf(op)));
        }

        Operand Real(Operand whole) =>
            whole is Constant { Value: long number } ? Lanes(DataType.Double, (double)number) : Emit(Convert(whole, DataType.Double.Lanes));
        var quotient = Emit(new Op(OpCode.Divide, DataType.Double.Lanes, [Real(dividend), Real(divisor)]));
        return Retyped(Emit(Runtime.Lanes("TruncateInRange", DataType.Int32.Lanes, quotient)), op.Type);
    }

    private Op Exact(Op op, string name)
    {
        var operands = SpreadAll(op);
        if (op.Type.Kind == Kind.Bool)
        {
            return ToMask(Runtime.Vector(name, op[0].Type.Lanes, operands));
        }

        if (name is not ("Min" or "Max") || op.Type.Kind != Kind.Double)
        {
            return Runtime.Vector(name, op.Type, operands);
        }

        // Beside a constant, only NaN needs care, and the sign of zero if the constant is 0.
        var bound = operands.FirstOrDefault(operand => operand is Constant { Value: double and not double.NaN });
        var other = bound == operands[0] ? operands[1] : operands[0];
        if (bound is null || (bound is Constant { Value: 0.0 } && bound != Lanes(DataType.Double, 0.0)))
        {
            return Runtime.Lanes(name, op.Type, operands);
        }

        var extreme = Runtime.Lanes(name == "Max" ? "Larger" : "Smaller", op.Type, bound, other);
        return name == "Max" && bound is Constant { Value: 0.0 } ? new Op(OpCode.Add, op.Type, [Emit(extreme), bound]) : extreme;
    }
}
