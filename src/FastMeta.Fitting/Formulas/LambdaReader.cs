using System.Linq.Expressions;
using System.Reflection;
using Code = System.Linq.Expressions.Expression;

namespace FastMeta.Fitting.Formulas;

/// <summary>Reads a C# lambda as a formula, if it holds only what a formula can.</summary>
internal sealed class LambdaReader
{
    private static readonly Type[] MathTypes = [typeof(Math), typeof(double), typeof(KernelMath), typeof(Special)];

    private static readonly Dictionary<string, string> FormulaNames = new()
    {
        ["Ceiling"] = "ceil",
        ["LogP1"] = "log1p",
        ["LogGamma"] = "lgamma",
    };

    private static readonly Dictionary<ExpressionType, Operation> Arithmetic = new()
    {
        [ExpressionType.Add] = Operation.Add,
        [ExpressionType.Subtract] = Operation.Subtract,
        [ExpressionType.Multiply] = Operation.Multiply,
        [ExpressionType.Divide] = Operation.Divide,
    };

    private static readonly Dictionary<ExpressionType, string> Comparisons = new()
    {
        [ExpressionType.LessThan] = "<",
        [ExpressionType.LessThanOrEqual] = "<=",
        [ExpressionType.GreaterThan] = ">",
        [ExpressionType.GreaterThanOrEqual] = ">=",
        [ExpressionType.Equal] = "==",
        [ExpressionType.NotEqual] = "!=",
    };

    private readonly ExpressionBuilder _builder = new();
    private bool _isFormula = true;

    /// <summary>The lambda's body, with the present values of what it captures; or null if it is not a formula.</summary>
    public static Expression? Read(LambdaExpression lambda)
    {
        var reader = new LambdaReader();
        int result = reader.Read(lambda.Body);
        return reader._isFormula ? reader._builder.Build(result) : null;
    }

    /// <summary>Whether code only reads constants and captured variables, so that it has one value for the whole fit.</summary>
    private static bool IsCaptured(Code? code) => code switch
    {
        null or ConstantExpression => true,
        MemberExpression member => IsCaptured(member.Expression),
        UnaryExpression unary => IsCaptured(unary.Operand),
        BinaryExpression binary => IsCaptured(binary.Left) && IsCaptured(binary.Right),
        _ => false,
    };

    private static double ValueOf(Code code)
    {
        object? value = code is ConstantExpression constant
            ? constant.Value
            : Code.Lambda(code).Compile(preferInterpretation: true).DynamicInvoke();
        return Convert.ToDouble(value, System.Globalization.CultureInfo.InvariantCulture);
    }

    private static Operation? FunctionOf(MethodInfo method) =>
        MathTypes.Contains(method.DeclaringType) ? Operation.Find(FormulaNames.GetValueOrDefault(method.Name, method.Name)) : null;

    private int Read(Code code)
    {
        if (code.Type != typeof(double) && code.Type != typeof(bool))
        {
            return Refuse();
        }

        return code switch
        {
            _ when IsCaptured(code) => _builder.Constant(ValueOf(code)),
            ParameterExpression parameter => _builder.Name(parameter.Name!),
            UnaryExpression { NodeType: ExpressionType.Negate } unary => _builder.Apply(Operation.Negate, Read(unary.Operand)),
            UnaryExpression { NodeType: ExpressionType.Not } unary => _builder.Compare(Read(unary.Operand), "==", _builder.Constant(0)),
            UnaryExpression { NodeType: ExpressionType.Convert, Operand: ConditionalExpression choice } => ReadWholeChoice(choice),
            ConditionalExpression choice => _builder.Apply(Operation.If, Read(choice.Test), Read(choice.IfTrue), Read(choice.IfFalse)),
            BinaryExpression binary => ReadBinary(binary.NodeType, Read(binary.Left), Read(binary.Right)),
            MethodCallExpression call when FunctionOf(call.Method) is { } function && function.Arity == call.Arguments.Count =>
                _builder.Apply(function, [.. call.Arguments.Select(Read)]),
            _ => Refuse(),
        };
    }

    // As in a * (x > k ? 1 : 0), where C# chooses between whole numbers and then converts.
    private int ReadWholeChoice(ConditionalExpression choice) =>
        Read(Code.Condition(choice.Test, Code.Convert(choice.IfTrue, typeof(double)), Code.Convert(choice.IfFalse, typeof(double))));

    private int ReadBinary(ExpressionType kind, int left, int right) => kind switch
    {
        ExpressionType.AndAlso or ExpressionType.And => _builder.And(left, right),
        ExpressionType.OrElse or ExpressionType.Or => _builder.Or(left, right),
        _ when Arithmetic.TryGetValue(kind, out Operation? operation) => _builder.Apply(operation, left, right),
        _ when Comparisons.TryGetValue(kind, out string? sign) => _builder.Compare(left, sign, right),
        _ => Refuse(),
    };

    private int Refuse()
    {
        _isFormula = false;
        return _builder.Constant(0);
    }
}
