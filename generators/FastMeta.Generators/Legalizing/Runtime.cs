namespace FastMeta.Generators.Legalizing;

/// <summary>Calls of the vector types and the kernel runtime.</summary>
internal static class Runtime
{
    public const string LanesName = "global::FastMeta.Kernels.Lanes";

    public static Op Vector(string name, DataType type, params Operand[] operands) =>
        new(OpCode.Member, type, operands, new Member(Owner.Vector, name));

    public static Op Lanes(string name, DataType type, params Operand[] operands) =>
        new(OpCode.Member, type, operands, new Member(Owner.Lanes, name));

    public static Op Throwing(string name, DataType type, params Operand[] operands) =>
        new(OpCode.Member, type, operands, new Member(Owner.Lanes, name) { MayThrow = true });

    public static Op Effect(string name, params Operand[] operands) =>
        new(OpCode.Member, DataType.Void, operands, new Member(Owner.Lanes, name) { MayThrow = true, HasEffect = true });

    public static Op Scratch(string name, DataType type, params Operand[] operands) =>
        new(OpCode.Member, type, operands, new Member(Owner.Receiver, name) { HasEffect = true });

    public static Op Column(Operand memory) => new(OpCode.Column, DataType.Void, [memory]);

    /// <summary>
    /// Precompiled library code uses SSE instructions, which are many times slower while the upper halves of the vector registers
    /// are in use. The JIT does not clear them before such a call, so this does.
    /// </summary>
    /// <param name="lanes">The lanes of the loop that follows. It stands for them, so that the call stays just before that loop.</param>
    public static Op LeaveVectors(Operand lanes) => Effect("LeaveVectors", lanes) with { Type = lanes.Type };
}
