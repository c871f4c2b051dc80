using FastMeta.Generators.Legalizing;

namespace FastMeta.Generators.Printing;

/// <summary>Writes legal operands as C#.</summary>
/// <param name="nameOf">The name of a local, or of the method for a routine.</param>
internal sealed class ExpressionPrinter(Dialect dialect, int vectors, Func<object, string> nameOf)
{
    /// <summary>How tightly an expression binds. Looser operators are always bracketed among themselves.</summary>
    private enum Rank
    {
        Primary,
        Unary,
        Product,
        Sum,
        Loose,
    }

    public string Text(Operand operand) => Print(operand).Text;

    /// <summary>The text, safe in a list of arguments, where a bare comparison could parse as type arguments.</summary>
    public string Argument(Operand operand) => operand is Op { IsComparison: true } ? $"({Text(operand)})" : Text(operand);

    public string Arguments(IEnumerable<Operand> operands) => string.Join(", ", operands.Select(Argument));

    public string Atom(Operand operand) => Within(operand, Rank.Primary);

    public string TypeOf(DataType type) => dialect.TypeOf(type, vectors);

    public string Element(Op access) =>
        $"{Atom(access[0])}[{Text(access[1])}]{(access.Part is { } part ? $".{Interleave.PartNames[part]}" : "")}";

    /// <summary>The name of the method that a call with several results goes to.</summary>
    public string Callee(Op op) =>
        op.Detail is LaneFunction function ? $"{dialect.Shorten(function.Owner)}.{function.Name}" : nameOf(op.Detail!);

    /// <param name="results">The locals that the snippet takes by reference.</param>
    public string Snippet(Op op, IReadOnlyList<Local> results) =>
        op.Snippet!.Fill(hole => hole < op.Operands.Count ? Atom(op[hole]) : nameOf(results[hole - op.Operands.Count]));

    private string Within(Operand operand, Rank loosest)
    {
        var (text, rank) = Print(operand);
        return rank > loosest ? $"({text})" : text;
    }

    private (string Text, Rank Rank) Print(Operand operand) => operand switch
    {
        Local local => (nameOf(local), Rank.Primary),
        Constant { Value: null } => (operand.Type.Name is null ? "default" : $"default({TypeOf(operand.Type)})", Rank.Primary),
        Constant { Type.InLanes: true } constant => (Splat(constant with { Type = constant.Type.Scalar }), Rank.Primary),
        Constant constant => Ranked(Literals.Spell(constant)),
        _ => Print((Op)operand),
    };

    private static (string, Rank) Ranked(string literal) => (literal, literal[0] is '-' or '(' ? Rank.Unary : Rank.Primary);

    private (string Text, Rank Rank) Print(Op op) => op.Code switch
    {
        OpCode.Read or OpCode.Hide => Print(op[0]),
        OpCode.Reinterpret when op.Type.InLanes && Dialect.LaneOf(op.Type) == Dialect.LaneOf(op[0].Type) => Print(op[0]),
        OpCode.Reinterpret when op.Type.InLanes && op[0] is Op { Code: OpCode.Reinterpret } inner =>
            Print(op with { Operands = inner.Operands }),
        OpCode.Negate => ("-" + Atom(op[0]), Rank.Unary),
        OpCode.Not => ((op.Type == DataType.Bool ? "!" : "~") + Atom(op[0]), Rank.Unary),
        OpCode.Convert => ($"({op.Type.Name}){Atom(op[0])}", Rank.Unary),
        OpCode.Select => ($"{Within(op[0], Rank.Sum)} ? {Within(op[1], Rank.Sum)} : {Within(op[2], Rank.Sum)}", Rank.Loose),
        OpCode.Snippet => (Snippet(op, []), op.Snippet!.IsPrimary ? Rank.Primary : Rank.Loose),
        _ when Tokens.Of(op.Code) is { } token => Binary(op, token),
        _ => (Primary(op), Rank.Primary),
    };

    private (string, Rank) Binary(Op op, string token)
    {
        var rank = op.Code switch
        {
            OpCode.Add or OpCode.Subtract => Rank.Sum,
            OpCode.Multiply or OpCode.Divide or OpCode.Remainder => Rank.Product,
            _ => Rank.Loose,
        };
        bool isLogic = op.Code is OpCode.And or OpCode.Or && op.Type == DataType.Bool;
        string left = op[0] is Op { Code: OpCode.Or } && op.Code == OpCode.Or
            ? Text(op[0])
            : Within(op[0], rank == Rank.Loose ? Rank.Sum : rank);
        return ($"{left} {token}{(isLogic ? token : "")} {Within(op[1], rank - 1)}", rank);
    }

    private string Primary(Op op) => op.Code switch
    {
        OpCode.Reinterpret when op.Type.InLanes =>
            $"{dialect.Vector}.As<{Dialect.LaneOf(op[0].Type)}, {Dialect.LaneOf(op.Type)}>({Text(op[0])})",
        OpCode.Reinterpret => $"global::System.Runtime.CompilerServices.Unsafe.BitCast<{op[0].Type.Name}, {op.Type.Name}>({Text(op[0])})",
        OpCode.Exact => $"{op[0].Type.Name}.{op.Detail}({Arguments(op.Operands)})",
        OpCode.Function or OpCode.Call => $"{Callee(op)}({Arguments(op.Operands)})",
        OpCode.Element => $"{Atom(op[0])}[{Arguments(op.Operands.Skip(1))}]",
        OpCode.Allocate => $"{Atom(op[0])}.{(op.Type.Element!.IsPrimitive ? "Take" : "TakeObjects")}<{dialect.ElementOf(op.Type, vectors)}>({Text(op[1])})",
        OpCode.NewObject => $"{Atom(op[0])}.NewObject()",
        OpCode.PoolColumn => $"{Atom(op[0])}.{(op.Type.Element!.IsPrimitive ? "Column" : "ColumnOfObjects")}<{dialect.ElementOf(op.Type, vectors)}>({((Shelf)op.Detail!).Key})",
        OpCode.Remember => $"{Atom(op[0])}.Remember({Text(op[1])})",
        OpCode.Recall => $"{Atom(op[0])}.Recall<{dialect.ElementOf(op.Type, vectors)}>({Text(op[1])})",
        OpCode.Length => $"{Atom(op[0])}.Length",
        OpCode.Slice => $"{Atom(op[0])}.Slice({Arguments(op.Operands.Skip(1))})",
        OpCode.Load => Element(op),
        OpCode.Sort => $"global::System.MemoryExtensions.Sort({Text(op[0])})",
        OpCode.Any => $"{dialect.Lanes}.Any({Text(op[0])})",
        OpCode.LastLane => $"{dialect.Lanes}.Last({Arguments(op.Operands)})",
        OpCode.SumOfLanes => $"{Atom(op[1])}.SumOfCandidates({Text(op[0])}, {op.Part ?? 0})",
        OpCode.Splat => Splat(op[0]),
        OpCode.Column => $"{dialect.Lanes}.Column({Text(op[0])}, {op.Part ?? 0}, {vectors})",
        OpCode.Member => Member(op, (Member)op.Detail!),
        _ => throw new InvalidOperationException($"{op.Code} is not legal here."),
    };

    private string Member(Op op, Member member) => member.Owner switch
    {
        Owner.Vector =>
            $"{dialect.Vector}.{(member.Name == "Sqrt" && !dialect.IsWide ? "SquareRoot" : member.Name)}({Arguments(op.Operands)})",
        Owner.Lanes when member.Name == "KeepOnStack" => $"{dialect.Lanes}.{member.Name}(ref {Text(op[0])})",
        Owner.Receiver => $"{Atom(op[0])}.{member.Name}({Arguments(op.Operands.Skip(1))})",
        _ => $"{dialect.Lanes}.{member.Name}{(member.Owner == Owner.LanesOfWidth ? dialect.Suffix : "")}({Arguments(op.Operands)})",
    };

    private string Splat(Operand value) => value switch
    {
        Constant { Value: bool truth } => $"{dialect.Doubles}.{(truth ? "AllBitsSet" : "Zero")}",
        { Type.Kind: Kind.Bool } => $"{dialect.Lanes}.Mask{dialect.Suffix}({Text(value)})",
        { Type.Kind: Kind.Other } => $"{dialect.Lanes}.Repeat<{value.Type.Name}>({Text(value)})",
        Constant { Type.Kind: Kind.Double } or Local { Type.Kind: Kind.Double } => $"{dialect.Vector}.Create({Text(value)})",
        _ => $"{dialect.Vector}.Create<{Dialect.LaneOf(value.Type)}>({Text(value)})",
    };
}
