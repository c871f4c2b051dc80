using Microsoft.CodeAnalysis.Operations;

namespace FastMeta.Generators.Tree;

/// <summary>How C# writes each operator.</summary>
internal static class Tokens
{
    /// <summary>The token of a binary operator; null for any other operation.</summary>
    public static string? Of(OpCode code) => code switch
    {
        OpCode.Add => "+",
        OpCode.Subtract => "-",
        OpCode.Multiply => "*",
        OpCode.Divide => "/",
        OpCode.Remainder => "%",
        OpCode.And => "&",
        OpCode.Or => "|",
        OpCode.Xor => "^",
        OpCode.ShiftLeft => "<<",
        OpCode.ShiftRight => ">>",
        OpCode.ShiftRightUnsigned => ">>>",
        OpCode.Equal => "==",
        OpCode.NotEqual => "!=",
        OpCode.Less => "<",
        OpCode.LessOrEqual => "<=",
        OpCode.Greater => ">",
        OpCode.GreaterOrEqual => ">=",
        _ => null,
    };

    public static string Of(UnaryOperatorKind kind) => kind switch
    {
        UnaryOperatorKind.Minus => "-",
        UnaryOperatorKind.Not => "!",
        UnaryOperatorKind.BitwiseNegation => "~",
        UnaryOperatorKind.Hat => "^",
        _ => "+",
    };
}
