namespace FastMeta.Generators.Transforms;

/// <summary>Does an operation on constants, as the processor would.</summary>
internal static class ConstantFolding
{
    /// <summary>Null if an operand is not a constant, or the operation would throw or is better left to run time.</summary>
    public static Constant? Fold(Op op)
    {
        if (!op.Type.IsPrimitive
            || op.Operands.Count is 0 or > 2
            || !op.Operands.All(operand => operand is Constant { Type.IsPrimitive: true }))
        {
            return null;
        }

        var first = (Constant)op[0];
        var last = (Constant)op.Operands.Last();
        object? value = (first.Value, last.Value) switch
        {
            _ when op.Code == OpCode.Convert => Convert(first, op.Type),
            (bool a, bool b) => Truths(op.Code, a, b),
            (double a, double b) => Reals(op, a, b),
            (long a, long b) when first.Type.Kind != Kind.UInt64 => Integers(op.Code, a, b, first.Type.Is64Bit ? 64 : 32),
            _ => null,
        };

        // A literal cannot spell a NaN's sign or payload.
        return value switch
        {
            null or double.NaN => null,
            long whole => new(op.Type.Scalar, Wrap(whole, op.Type.Kind)),
            double real when op.Type.Kind == Kind.Single => new(op.Type.Scalar, (double)(float)real),
            _ => new(op.Type.Scalar, value),
        };
    }

    private static object? Convert(Constant constant, DataType type) => (constant.Value, type.Kind) switch
    {
        (long whole, _) when type.IsInteger => whole,
        (long whole, _) when Math.Abs((double)whole) < 1e15 && constant.Type.Kind != Kind.UInt64 => (double)whole,
        (double real, _) when type.IsReal => real,
        (double real, Kind.Int32 or Kind.Int64) when Math.Abs(real) <= int.MaxValue => (long)real,
        _ => null,
    };

    private static bool? Truths(OpCode code, bool a, bool b) => code switch
    {
        OpCode.Not => !a,
        OpCode.Any => a,
        OpCode.And => a & b,
        OpCode.Or => a | b,
        OpCode.Xor or OpCode.NotEqual => a != b,
        OpCode.Equal => a == b,
        _ => null,
    };

    /// <summary>Doubles serve for floats too: they have over twice the digits, so rounding twice changes nothing here.</summary>
    private static object? Reals(Op op, double a, double b) => op.Code switch
    {
        OpCode.Add => a + b,
        OpCode.Subtract => a - b,
        OpCode.Multiply => a * b,
        OpCode.Divide => a / b,
        OpCode.Negate => -a,
        OpCode.Exact => op.Detail switch { "Abs" => Math.Abs(a), "Sqrt" => Math.Sqrt(a), "Floor" => Math.Floor(a), _ => null },
        OpCode.Reinterpret when op.Type.Is64Bit => BitConverter.DoubleToInt64Bits(a),
        _ => Compare(op.Code, a < b, a == b, a > b),
    };

    private static object? Integers(OpCode code, long a, long b, int bits) => unchecked(code switch
    {
        OpCode.Add => a + b,
        OpCode.Subtract => a - b,
        OpCode.Multiply => a * b,
        OpCode.Divide when b is not (0 or -1) => a / b,
        OpCode.Remainder when b is not (0 or -1) => a % b,
        OpCode.Negate => -a,
        OpCode.Not => ~a,
        OpCode.And => a & b,
        OpCode.Or => a | b,
        OpCode.Xor => a ^ b,
        OpCode.ShiftLeft => a << (int)(b & (bits - 1)),
        OpCode.ShiftRight => a >> (int)(b & (bits - 1)),
        OpCode.ShiftRightUnsigned => (bits == 32 ? (uint)a : a) >>> (int)(b & (bits - 1)),
        _ => (object?)Compare(code, a < b, a == b, a > b),
    });

    private static bool? Compare(OpCode code, bool isLess, bool isEqual, bool isGreater) => code switch
    {
        OpCode.Equal => isEqual,
        OpCode.NotEqual => !isEqual,
        OpCode.Less => isLess,
        OpCode.LessOrEqual => isLess || isEqual,
        OpCode.Greater => isGreater,
        OpCode.GreaterOrEqual => isGreater || isEqual,
        _ => null,
    };

    private static long Wrap(long value, Kind kind) => unchecked(kind switch
    {
        Kind.SByte => (sbyte)value,
        Kind.Byte => (byte)value,
        Kind.Int16 => (short)value,
        Kind.UInt16 or Kind.Char => (ushort)value,
        Kind.Int32 => (int)value,
        Kind.UInt32 => (uint)value,
        _ => value,
    });
}
