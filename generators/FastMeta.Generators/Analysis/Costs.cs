namespace FastMeta.Generators.Analysis;

/// <summary>Rough costs of operations on a processor with AVX2, for choosing between ways to write the same result.</summary>
internal static class Costs
{
    /// <summary>The work of a sine, which also stands for functions that the table lacks.</summary>
    private const int TypicalFunction = 40;

    private static readonly Dictionary<string, int> Functions = new()
    {
        ["Exp"] = 35,
        ["Exp2"] = 30,
        ["Log"] = 50,
        ["Pow"] = 130,
        ["SinCos"] = 50,
        ["Hypot"] = 45,
        ["Remainder"] = 30,
    };

    /// <summary>How long it keeps the arithmetic units busy, in units of one addition.</summary>
    public static int Work(Op op) => op.Code switch
    {
        OpCode.Read or OpCode.Length or OpCode.Reinterpret or OpCode.Hide or OpCode.Return or OpCode.Throw => 0,
        OpCode.Divide or OpCode.Remainder when op.Type.IsInteger => op[1] is Constant && !op.Type.InLanes ? 3 : 20,
        OpCode.Divide => 12,
        OpCode.Exact => op.Detail switch { "Sqrt" => 20, "Min" or "Max" when op.Type.IsReal => 4, _ => 1 },
        OpCode.Convert when op.Type.InLanes && op.Type.IsInteger && op[0].Type.IsReal => 7,
        OpCode.Function =>
            Functions.TryGetValue(((LaneFunction)op.Detail!).Name, out int work) ? work : TypicalFunction * op.Operands.Count,
        OpCode.Snippet => op.Snippet!.Cost,
        OpCode.Element => op.Type.InLanes ? 12 : op.Detail is Table.Unknown ? 6 : 2,
        OpCode.Load or OpCode.Write when op[1].Type.InLanes => 14,
        OpCode.Allocate or OpCode.Remember => 20,
        OpCode.PoolColumn or OpCode.Recall => 6,
        OpCode.Sort or OpCode.InnerObjective or OpCode.Call => 500,
        _ => 1,
    };

    /// <summary>The cycles from its operands to its result.</summary>
    public static int Latency(Op op) => op.Code switch
    {
        OpCode.Add or OpCode.Subtract or OpCode.Multiply => op.Type.IsReal ? 3 : 1,
        OpCode.Function => 2 * Work(op),
        OpCode.Element or OpCode.Load when op.Operands.Any(operand => operand.Type.InLanes) => 20,
        OpCode.Convert => 5,
        _ => Work(op),
    };

    /// <summary>The work of a block, with each loop and each arm counted once.</summary>
    public static int Work(IEnumerable<Statement> block) =>
        block.All().Sum(statement => statement is Let let ? Work(let.Op) : statement is Store ? 0 : 1);

    /// <summary>
    /// The locals that the JIT needs for it. The JIT stops inlining at about 900 in a method, and stops optimizing at 2,000, and
    /// either makes a kernel many times slower.
    /// </summary>
    public static double JitLocals(Op op) => op.Code switch
    {
        OpCode.Function => Work(op) * 0.7,
        OpCode.Member when op.Detail is Member { Owner: Owner.Vector } => 1,
        OpCode.Member => op.MayThrow ? 44 : ((Member)op.Detail!).Name is "Select" or "And" or "Larger" or "Smaller" ? 3 : 10,
        OpCode.Element or OpCode.Load or OpCode.Write when op.Operands.Skip(1).Take(1).Any(index => index.Type.InLanes) => 44,
        OpCode.Convert or OpCode.Exact or OpCode.Divide when op.Type.InLanes && (op.Code != OpCode.Divide || op.Type.IsInteger) => 8,
        OpCode.Element or OpCode.Snippet or OpCode.Slice or OpCode.Select or OpCode.Any => 2,
        OpCode.Allocate => 8,
        OpCode.Read => 0,
        _ => 0.5,
    };
}
