using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Operations;
using Operator = Microsoft.CodeAnalysis.Operations.BinaryOperatorKind;

namespace FastMeta.Generators.Binding;

// Operators, in the source's order and never fused, so that arithmetic keeps its bits.
internal sealed partial class Binder
{
    /// <summary>Each operator's operation in the tree, and its name in metadata.</summary>
    private static readonly Dictionary<Operator, (OpCode Code, string Name)> Operators = new()
    {
        [Operator.Add] = (OpCode.Add, "Addition"),
        [Operator.Subtract] = (OpCode.Subtract, "Subtraction"),
        [Operator.Multiply] = (OpCode.Multiply, "Multiply"),
        [Operator.Divide] = (OpCode.Divide, "Division"),
        [Operator.Remainder] = (OpCode.Remainder, "Modulus"),
        [Operator.And] = (OpCode.And, "BitwiseAnd"),
        [Operator.Or] = (OpCode.Or, "BitwiseOr"),
        [Operator.ExclusiveOr] = (OpCode.Xor, "ExclusiveOr"),
        [Operator.LeftShift] = (OpCode.ShiftLeft, "LeftShift"),
        [Operator.RightShift] = (OpCode.ShiftRight, "RightShift"),
        [Operator.UnsignedRightShift] = (OpCode.ShiftRightUnsigned, "UnsignedRightShift"),
        [Operator.Equals] = (OpCode.Equal, "Equality"),
        [Operator.NotEquals] = (OpCode.NotEqual, "Inequality"),
        [Operator.LessThan] = (OpCode.Less, "LessThan"),
        [Operator.LessThanOrEqual] = (OpCode.LessOrEqual, "LessThanOrEqual"),
        [Operator.GreaterThan] = (OpCode.Greater, "GreaterThan"),
        [Operator.GreaterThanOrEqual] = (OpCode.GreaterOrEqual, "GreaterThanOrEqual"),
    };

    private Value BindBinary(IBinaryOperation binary)
    {
        // A long sum nests to the left, too deeply for recursion.
        var chain = new Stack<IBinaryOperation>([binary]);
        while (chain.Peek().LeftOperand is IBinaryOperation { ConstantValue.HasValue: false } inner && !IsNullTest(chain.Peek()))
        {
            chain.Push(inner);
        }

        if (chain.Any(link => link is { OperatorKind: Operator.ConditionalAnd or Operator.ConditionalOr, OperatorMethod: not null }))
        {
            return Copy(binary);
        }

        var first = chain.Peek().LeftOperand;
        var value = Bind(IsNullTest(chain.Peek()) && first is IConversionOperation { IsImplicit: true } widened ? widened.Operand : first);
        return chain.Aggregate(value, (left, link) => At(link, () => BindBinary(link, left)));
    }

    private static bool IsNullTest(IBinaryOperation binary) => binary is { OperatorKind: Operator.Equals or Operator.NotEquals, OperatorMethod: null }
        && binary.RightOperand.Syntax.IsKind(SyntaxKind.NullLiteralExpression);

    private Value BindBinary(IBinaryOperation binary, Value left)
    {
        switch (binary.OperatorKind)
        {
            case Operator.ConditionalAnd:
                return AndAlso(left, () => Bind(binary.RightOperand));
            case Operator.ConditionalOr:
                return OrElse(left, () => Bind(binary.RightOperand));
            case var kind when IsNullTest(binary):
                return kind == Operator.Equals ? IsNull(left) : Not(IsNull(left));
        }

        var right = Bind(binary.RightOperand);
        return UserOperator(binary.OperatorMethod, binary.ConstrainedToType, binary.IsLifted, [left, right], binary) ?? Binary(
            Operators[binary.OperatorKind].Code,
            Exactly(left, Types[binary.LeftOperand.Type ?? left.Type]),
            Exactly(right, Types[binary.RightOperand.Type ?? right.Type]),
            Types[binary.Type!],
            binary.IsChecked);
    }

    /// <summary>Calls an operator that a type declares; null if the operator is the language's own.</summary>
    private Value? UserOperator(
        IMethodSymbol? method, ITypeSymbol? constrainedTo, bool isLifted, IReadOnlyList<Value> operands, IOperation site)
    {
        if (method is null || (constrainedTo is not null && Types[constrainedTo].IsPrimitive()) || (isLifted && !Sources.Declares(method)))
        {
            return null;
        }

        if (isLifted || !method.IsStatic)
        {
            throw new Refusal(Reasons.LiftedOperator);
        }

        method = Resolve(method, constrainedTo);
        return Call(
            method, null, [.. operands.Select((operand, i) => new FixedPlace(Convert(operand, method.Parameters[i].Type)))],
            SiteOf(site));
    }

    private Value Binary(OpCode code, Value left, Value right, ITypeSymbol type, bool isChecked = false)
    {
        bool mayOverflow = isChecked
            && type.Primitive() is not { IsReal: true }
            && code is OpCode.Add or OpCode.Subtract or OpCode.Multiply;
        if (mayOverflow || !left.Type.IsPrimitive() || !right.Type.IsPrimitive())
        {
            string infix = $"{HoleFor(left, 0)} {Tokens.Of(code)} {HoleFor(right, 1)}";
            var snippet = new Snippet(
                mayOverflow ? $"checked({infix})" : infix, left.Type.IsPrimitive() || left.Type.IsNullable() ? 1 : Snippet.CallCost);
            return Run(snippet, type, [left, right]);
        }

        if (code == OpCode.Remainder && TypeOf(type).IsReal)
        {
            return Convert(Elementary("Remainder", Convert(left, Double), Convert(right, Double)), type);
        }

        var common = Promoted(left.Type);
        bool shifts = code is OpCode.ShiftLeft or OpCode.ShiftRight or OpCode.ShiftRightUnsigned;
        var result = _code.Apply(code, OperandOf(Convert(left, common)), OperandOf(Convert(right, shifts ? Int32 : common)));
        return Convert(new Scalar(result.Type == DataType.Bool ? Bool : common, result), type);
    }

    private Value Binary(OpCode code, Value left, Value right) => Binary(code, left, right, code >= OpCode.Equal ? Bool : left.Type);

    /// <summary>The type in which C# does arithmetic on this one.</summary>
    private ITypeSymbol Promoted(ITypeSymbol type) => type.Primitive() switch
    {
        null => type,
        { Kind: >= Kind.SByte and <= Kind.Char } => Int32,
        _ => Special(type.Underlying()),
    };

    private Value BindUnary(IUnaryOperation unary)
    {
        var operand = Bind(unary.Operand);
        var type = Types[unary.Type!];
        var kind = unary.OperatorKind;
        if (kind != UnaryOperatorKind.Hat
            && UserOperator(unary.OperatorMethod, unary.ConstrainedToType, unary.IsLifted, [operand], unary) is { } called)
        {
            return called;
        }

        bool mayOverflow = unary.IsChecked && kind == UnaryOperatorKind.Minus && type.Primitive() is not { IsReal: true };
        if (mayOverflow || !type.IsPrimitive())
        {
            string prefix = Tokens.Of(kind) + HoleFor(operand, 0);
            return Run(new Snippet(mayOverflow ? $"checked({prefix})" : prefix, Cost: 1), type, [operand]);
        }

        var promoted = Convert(operand, Promoted(type));
        return kind switch
        {
            UnaryOperatorKind.Plus => Convert(operand, type),
            UnaryOperatorKind.Not => Not(operand),
            _ => Convert(
                new Scalar(promoted.Type, _code.Apply(kind == UnaryOperatorKind.Minus ? OpCode.Negate : OpCode.Not, OperandOf(promoted))),
                type),
        };
    }

    private Value BindTupleComparison(ITupleBinaryOperation comparison)
    {
        var (left, right) = (Bind(comparison.LeftOperand), Bind(comparison.RightOperand));
        bool areNumbers = Layouts.Leaves(left.Type).All(TypeFacts.IsPrimitive) && left.Type.IsTupleType && right.Type.IsTupleType
            && Split(left).Zip(Split(right)).All(pair => pair.First.Type.IsPrimitive() && pair.First.Type.Same(pair.Second.Type));
        if (!areNumbers)
        {
            return Binary(Operators[comparison.OperatorKind].Code, left, right, Bool);
        }

        var same = Split(left).Zip(Split(right), (a, b) => Binary(OpCode.Equal, a, b)).Aggregate((a, b) => Binary(OpCode.And, a, b));
        return comparison.OperatorKind == Operator.Equals ? same : Not(same);
    }
}
