using Microsoft.CodeAnalysis.Operations;
using static FastMeta.Generators.Model.Gaps;
using Op = Microsoft.CodeAnalysis.Operations.BinaryOperatorKind;

namespace FastMeta.Generators.Lifting;

// Operators, in the source's order and never fused, so that arithmetic keeps its bits.
internal sealed partial class BodyLifter
{
    /// <summary>Each operator's token, its name in metadata and, for a comparison, its vector method.</summary>
    private static readonly Dictionary<Op, (string Token, string Name, string? Comparison)> Operators = new()
    {
        [Op.Add] = ("+", "Addition", null),
        [Op.Subtract] = ("-", "Subtraction", null),
        [Op.Multiply] = ("*", "Multiply", null),
        [Op.Divide] = ("/", "Division", null),
        [Op.Remainder] = ("%", "Modulus", null),
        [Op.And] = ("&", "BitwiseAnd", null),
        [Op.Or] = ("|", "BitwiseOr", null),
        [Op.ExclusiveOr] = ("^", "ExclusiveOr", null),
        [Op.LeftShift] = ("<<", "LeftShift", null),
        [Op.RightShift] = (">>", "RightShift", null),
        [Op.UnsignedRightShift] = (">>>", "UnsignedRightShift", null),
        [Op.Equals] = ("==", "Equality", "Equals"),
        [Op.NotEquals] = ("!=", "Inequality", "Equals"),
        [Op.LessThan] = ("<", "LessThan", "LessThan"),
        [Op.LessThanOrEqual] = ("<=", "LessThanOrEqual", "LessThanOrEqual"),
        [Op.GreaterThan] = (">", "GreaterThan", "GreaterThan"),
        [Op.GreaterThanOrEqual] = (">=", "GreaterThanOrEqual", "GreaterThanOrEqual"),
    };

    private Value LiftBinary(IBinaryOperation binary)
    {
        if (binary.OperatorKind is Op.ConditionalAnd or Op.ConditionalOr)
        {
            return binary.OperatorMethod is not null ? CopyUniform(binary)
                : binary.OperatorKind == Op.ConditionalAnd ? AndAlso(Lift(binary.LeftOperand), () => Lift(binary.RightOperand))
                : OrElse(Lift(binary.LeftOperand), () => Lift(binary.RightOperand));
        }

        if (binary.OperatorKind is Op.Equals or Op.NotEquals && binary.OperatorMethod is null && binary.RightOperand.Syntax.IsKind(Microsoft.CodeAnalysis.CSharp.SyntaxKind.NullLiteralExpression))
        {
            var isNull = IsNull(Share(Lift(binary.LeftOperand is IConversionOperation { IsImplicit: true } widened ? widened.Operand : binary.LeftOperand)));
            return binary.OperatorKind == Op.Equals ? isNull : Not(isNull);
        }

        var operands = LiftAll([binary.LeftOperand, binary.RightOperand]);
        return UserOperator(binary.OperatorMethod, binary.ConstrainedToType, binary.IsLifted, operands, binary)
            ?? Binary(binary.OperatorKind, operands[0], operands[1], Types[binary.Type!], binary.IsChecked);
    }

    /// <summary>Calls an operator that a type declares; null if the operator is the language's own.</summary>
    private Value? UserOperator(IMethodSymbol? method, ITypeSymbol? constrainedTo, bool isLifted, IReadOnlyList<Value> operands, IOperation site)
    {
        if (method is null || (constrainedTo is not null && !Types[constrainedTo].IsBoxed()) || (isLifted && !Sources.Declares(method)))
        {
            return null;
        }

        if (isLifted || !method.IsStatic)
        {
            throw new Refusal("this operator works on nullable values, or in place. Use a static operator on plain values.");
        }

        method = Resolve(method, constrainedTo);
        return Call(method, null, [.. operands.Select((operand, i) => new Argument(Convert(operand, method.Parameters[i].Type)))], site);
    }

    private Value Binary(Op kind, Value left, Value right, ITypeSymbol type, bool isChecked = false)
    {
        bool mayThrow = isChecked && !type.IsReal() && kind is Op.Add or Op.Subtract or Op.Multiply;
        bool divides = kind is Op.Divide or Op.Remainder && !type.IsReal();
        var rank = mayThrow ? Rank.Primary : RankOf(kind);
        if (left.IsUniform && right.IsUniform && !mayThrow && !divides && !left.Type.IsBoxed())
        {
            return Uniform(type, Infix(kind, left, right), rank);
        }

        var lifted = (left.IsUniform && right.IsUniform) || mayThrow || left.Type.IsBoxed() ? null : VectorBinary(kind, left, right, type);
        return lifted ?? Apply(type, [left, right], operands => mayThrow ? $"checked({Infix(kind, operands[0], operands[1])})" : Infix(kind, operands[0], operands[1]), rank);
    }

    private static Rank RankOf(Op kind) => kind is Op.Add or Op.Subtract ? Rank.Sum : kind is Op.Multiply or Op.Divide or Op.Remainder ? Rank.Product : Rank.Loose;

    private static string Infix(Op kind, Value left, Value right)
    {
        var rank = RankOf(kind);
        return $"{left.Within(rank == Rank.Loose ? Rank.Sum : rank)} {Operators[kind].Token} {right.Within(rank - 1)}";
    }

    /// <summary>Null where vectors have no such operation.</summary>
    private Value? VectorBinary(Op kind, Value left, Value right, ITypeSymbol type)
    {
        var lanes = left.Type.LaneKind();
        Value Same() => Vector(type, Infix(kind, Spread(left), Spread(right)), RankOf(kind));
        Value Differ() => Vector(type, $"{Lanes}.Xor({Spread(left).Argument}, {Spread(right).Argument})");
        return (kind, lanes) switch
        {
            (Op.And, LaneKind.Bool) => Vector(type, Both(Spread(left).Argument, Spread(right).Argument)),
            (Op.NotEquals or Op.ExclusiveOr, LaneKind.Bool) => Differ(),
            (Op.Equals, LaneKind.Bool) => Not(Differ()),
            (Op.And or Op.Or or Op.ExclusiveOr, _) => Same(),
            (not (Op.Equals or Op.NotEquals), _) when left.Type.Underlying() == SpecialType.System_UInt64 => null,
            _ when Operators[kind].Comparison is { } method => Comparison(method, left, right, negated: kind == Op.NotEquals),
            (_, LaneKind.OtherInteger) => null,
            (Op.Remainder, LaneKind.Double or LaneKind.Single) => Elementary("Remainder", left, right) with { Type = type },
            (Op.Divide or Op.Remainder, LaneKind.Int32) => DivideInt32(kind, Share(left), Share(right)),
            (Op.Divide or Op.Remainder, LaneKind.Int64) => null,
            (Op.LeftShift or Op.RightShift or Op.UnsignedRightShift, _) => right.IsUniform ? Shift(kind, Spread(left), right) : null,
            _ => Fit(Same()),
        };
    }

    private Value Comparison(string method, Value left, Value right, bool negated)
    {
        string text = $"{Vec}.{method}<{left.Type.LaneElement()}>({Spread(left).Argument}, {Spread(right).Argument})";
        var mask = Vector(Bool, left.Type.IsInteger() ? $"{Vec}.As<long, double>({text})" : text);
        return negated ? Not(mask) : mask;
    }

    /// <summary>Rounds or wraps a 64-bit result to its 32-bit type.</summary>
    private static Value Fit(Value wide) => wide.Type.LaneKind() switch
    {
        LaneKind.Single => Vector(wide.Type, $"{Lanes}.ToSingle({wide.Text})"),
        LaneKind.Int32 => Vector(wide.Type, $"{wide.Atom} << 32 >> 32", Rank.Loose),
        _ => wide,
    };

    private Value Shift(Op kind, Value value, Value count)
    {
        bool narrow = value.Type.LaneKind() == LaneKind.Int32;
        int most = narrow ? 31 : 63;
        var places = count.Constant is int constant ? Integer(constant & most) : Binary(Op.And, count, Integer(most), Int32);
        var bits = narrow && kind == Op.UnsignedRightShift ? Vector(value.Type, $"{value.Argument} & {Vec}.Create<long>(uint.MaxValue)", Rank.Loose) : value;
        var shifted = Vector(value.Type, Infix(kind, bits, places), Rank.Loose);
        return kind == Op.RightShift ? shifted : Fit(shifted);
    }

    /// <summary>A quotient of 32-bit integers is never so near a whole number that dividing doubles would round it up.</summary>
    private Value DivideInt32(Op kind, Value left, Value right)
    {
        if (right.Constant is not (int and not (0 or -1)))
        {
            ThrowIfAny(Binary(Op.Equals, right, Integer(0), Bool), "DivisionByZero");
            ThrowIfAny(Binary(Op.And, Binary(Op.Equals, left, Integer(int.MinValue), Bool), Binary(Op.Equals, right, Integer(-1), Bool), Bool), "Overflow");
        }

        var quotient = Vector(left.Type, $"{Vec}.ConvertToInt64({Binary(Op.Divide, Convert(left, Double), Convert(right, Double), Double).Text})");
        return kind == Op.Divide ? quotient : Vector(left.Type, $"{Spread(left).Argument} - {quotient.Text} * {Spread(right).Atom}", Rank.Sum);
    }

    private Value LiftUnary(IUnaryOperation unary)
    {
        var operand = Lift(unary.Operand);
        var type = Types[unary.Type!];
        if (unary.OperatorKind != UnaryOperatorKind.Hat && UserOperator(unary.OperatorMethod, unary.ConstrainedToType, unary.IsLifted, [operand], unary) is { } called)
        {
            return called;
        }

        string token = unary.OperatorKind switch
        {
            UnaryOperatorKind.Minus => "-",
            UnaryOperatorKind.Not => "!",
            UnaryOperatorKind.BitwiseNegation => "~",
            UnaryOperatorKind.Hat => "^",
            _ => "+",
        };
        bool mayThrow = unary.IsChecked && !type.IsReal() && token == "-";
        if (mayThrow || type.LaneKind() is LaneKind.Boxed or LaneKind.OtherInteger)
        {
            return Apply(type, [operand], operands => mayThrow ? $"checked(-{operands[0].Atom})" : token + operands[0].Atom, Rank.Unary);
        }

        if (token == "!" || operand.IsUniform)
        {
            return token == "!" ? Not(operand) : Uniform(type, token + operand.Atom, Rank.Unary);
        }

        var result = Vector(type, token + Spread(operand).Atom, Rank.Unary);
        return token == "-" && type.IsInteger() ? Fit(result) : result;
    }

    private Value LiftTupleComparison(ITupleBinaryOperation comparison)
    {
        var sides = LiftAll([comparison.LeftOperand, comparison.RightOperand]);
        return Binary(comparison.OperatorKind, sides[0], sides[1], Bool);
    }
}
