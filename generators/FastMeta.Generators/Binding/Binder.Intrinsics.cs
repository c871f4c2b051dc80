using Microsoft.CodeAnalysis.Operations;

namespace FastMeta.Generators.Binding;

// Methods that are operations of the tree: Math and its kin, Complex, and other objectives.
internal sealed partial class Binder
{
    /// <summary>The largest exponent whose multiplications stay within the error bound of Pow.</summary>
    private const int LargestUnrolledPower = 8;

    private static readonly HashSet<string> ExactFunctions =
    [
        "Abs", "Sqrt", "Floor", "Ceiling", "Truncate", "Round", "Min", "Max", "MinNumber", "MaxNumber", "MinMagnitude", "MaxMagnitude",
        "CopySign", "FusedMultiplyAdd", "IsNaN", "IsNegative", "IsPositive", "IsFinite", "IsInfinity", "IsPositiveInfinity",
        "IsNegativeInfinity", "IsInteger", "IsNormal", "IsSubnormal",
    ];

    /// <summary>Null if the method is not one of them.</summary>
    private Value? Intrinsic(IMethodSymbol method, Place? receiver, IReadOnlyList<Place> arguments, Site site)
    {
        if (IsLaneFunction(method))
        {
            return CallLaneFunction(method, arguments);
        }

        string owner = method.ContainingType.Path();
        if ((Sources.Declares(method) && owner != "FastMeta.IObjective")
            || method.Parameters.Any(parameter => parameter.RefKind == RefKind.Out))
        {
            return null;
        }

        List<Value> values = [.. (receiver is null ? arguments : [receiver, .. arguments]).Select(Read)];
        return owner switch
        {
            "System.Math" or "System.MathF" or "System.Double" or "System.Single" or "System.Int32" or "System.Int64" when method.IsStatic && values.Count > 0 =>
                MathFunction(method, values),
            "System.BitConverter" when method.Name is "DoubleToInt64Bits" or "Int64BitsToDouble" or "SingleToInt32Bits" or "Int32BitsToSingle" =>
                new Scalar(method.ReturnType, _code.Let(OpCode.Reinterpret, TypeOf(method.ReturnType), OperandOf(values[0]))),
            "System.Numerics.Complex" => ComplexFunction(method, values, site),
            "FastMeta.IObjective" when method.Name == "EvaluateOne"
                && receiver is { Type: not INamedTypeSymbol { TypeKind: not TypeKind.Struct } } =>
                _lessons.Pooled.Count == 0 ? InnerObjective(method, values) : throw new Refusal(Reasons.NoForm),
            _ => BufferMember(method, values, site),
        };
    }

    private bool IsLaneFunction(IMethodSymbol method) => Sources.Declares(method)
        ? method.Attribute("FastMeta.LaneFunctionAttribute") is not null
        : method.ContainingType.Is("FastMeta.KernelMath") && method.Parameters.All(parameter => parameter.Type.IsDouble());

    private Value CallLaneFunction(IMethodSymbol method, IReadOnlyList<Place> arguments)
    {
        var inputs = arguments.Where((_, i) => method.Parameters[i].RefKind == RefKind.None).Select(Read);
        var outputs = arguments.Where((_, i) => method.Parameters[i].RefKind == RefKind.Out).ToList();
        var results = Function(new LaneFunction(Access.Name(method.ContainingType), method.Name), inputs, Math.Max(1, outputs.Count));
        outputs.Zip(results).ToList().ForEach(pair => Write(pair.First, pair.Second));
        return outputs.Count == 0 ? results[0] : Nothing;
    }

    private List<Value> Function(LaneFunction function, IEnumerable<Value> inputs, int results)
    {
        var op = new Op(OpCode.Function, DataType.Double, [.. inputs.Select(OperandOf)], function);
        return [.. _code.Let(op, Enumerable.Repeat(DataType.Double, results)).Select(result => new Scalar(Double, result))];
    }

    private Value Elementary(string name, params Value[] arguments) =>
        Function(new(LaneFunction.KernelMath, name), arguments, results: 1)[0];

    private static IMethodSymbol? PublicMethod(INamedTypeSymbol? type, string name, int parameters) => type?.GetMembers(name).OfType<IMethodSymbol>()
        .FirstOrDefault(method => method.DeclaredAccessibility == Accessibility.Public && method.Parameters.Length == parameters);

    private Value? MathFunction(IMethodSymbol method, List<Value> values)
    {
        var type = values[0].Type;
        if (type.Primitive() is not { } primitive || type.TypeKind == TypeKind.Enum || !values.All(value => value.Type.Same(type)))
        {
            return null;
        }

        bool isExact = primitive.IsReal
            ? ExactFunctions.Contains(method.Name)
            : method.Name is "Min" or "Max" && primitive.Kind >= Kind.Int32;
        if (isExact)
        {
            return new Scalar(
                method.ReturnType,
                _code.Let(new Op(OpCode.Exact, TypeOf(method.ReturnType), [.. values.Select(OperandOf)], method.Name)));
        }

        int outputs = method.ReturnType.IsTupleType ? 2 : 0;
        if (!primitive.IsReal
            || PublicMethod(Sources.Compilation.GetTypeByMetadataName("FastMeta.KernelMath"), method.Name, values.Count + outputs) is null)
        {
            return null;
        }

        // A function of floats is that of doubles, rounded.
        var results = Function(
            new(LaneFunction.KernelMath, method.Name), values.Select(value => Convert(value, Double)), Math.Max(1, outputs));
        return outputs == 0
            ? Convert(results[0], type)
            : new Fields(method.ReturnType, [.. results.Select(result => Convert(result, type))]);
    }

    /// <summary>
    /// The cheaper forms of <c>Pow</c>; null for any other call. They round differently, so only a constant in the source may choose them,
    /// and never one that a pass finds.
    /// </summary>
    private Value? ConstantPower(IInvocationOperation call, IReadOnlyList<Place> arguments)
    {
        if (call.TargetMethod.Name != "Pow"
            || call.TargetMethod.ContainingType.Path() is not ("System.Math" or "System.Double" or "System.MathF" or "System.Single"))
        {
            return null;
        }

        var (x, y) = (Convert(Read(arguments[0]), Double), Convert(Read(arguments[1]), Double));
        var power = (Written(0), Written(1)) switch
        {
            (_, 0.5) => CallModel("System.Math", "PowHalf", [x], SiteOf(call)),
            (_, { } exponent) when exponent == Math.Floor(exponent) && Math.Abs(exponent) <= LargestUnrolledPower =>
                exponent < 0 ? Binary(OpCode.Divide, Number(1), Power(x, (int)-exponent)) : Power(x, (int)exponent),
            (2, _) => Elementary("Exp2", y),
            (10, _) => Elementary("Exp10", y),
            _ => null,
        };
        return power is null ? null : Convert(power, call.Type!);

        double? Written(int ordinal) => call.Arguments.Single(argument => argument.Parameter!.Ordinal == ordinal).Value.ConstantValue.Value switch
        {
            double number => number,
            float number => number,
            _ => null,
        };
    }

    private Value Power(Value x, int exponent)
    {
        if (exponent <= 1)
        {
            return exponent == 0 ? Number(1) : x;
        }

        var lower = Power(x, exponent % 2 == 1 ? exponent - 1 : exponent / 2);
        return Binary(OpCode.Multiply, lower, exponent % 2 == 1 ? x : lower);
    }

    /// <summary>The runtime's ComplexMath names a function for the member, and then C or D for each complex or double operand.</summary>
    private Value? ComplexFunction(IMethodSymbol method, List<Value> values, Site site)
    {
        const string ComplexMath = "FastMeta.Kernels.ComplexMath";
        string member = method.Name switch
        {
            "Add" => "Addition",
            "Subtract" => "Subtraction",
            "Divide" => "Division",
            "Negate" => "UnaryNegation",
            _ => Models.PlainName(method),
        };
        string name = member + string.Concat(values.Select(value => value.Type.IsComplex() ? 'C' : value.Type.IsDouble() ? 'D' : '?'));
        int outputs = method.ReturnType.IsComplex() ? 2 : 0;
        List<Value> parts = [.. values.SelectMany(value => value.Type.IsComplex() ? Split(value) : [value])];

        // The arithmetic is inlined, so that its uniform parts stay scalar.
        if (PublicMethod(Sources.Models.Compilation.Assembly.GetTypeByMetadataName(ComplexMath), name, parts.Count + outputs) is { } arithmetic)
        {
            Cell[] cells = [NewCell((site, 0), "real", Double), NewCell((site, 1), "imaginary", Double)];
            Inline(arithmetic, null, [.. parts.Select(part => new FixedPlace(part)), .. cells], site);
            return new Fields(method.ReturnType, [.. cells.Select(Read)]);
        }

        if (PublicMethod(Sources.Compilation.GetTypeByMetadataName(ComplexMath), name, parts.Count + outputs) is null)
        {
            return null;
        }

        var results = Function(new(LaneFunction.ComplexMath, name), parts, Math.Max(1, outputs));
        return outputs == 0 ? results[0] : new Fields(method.ReturnType, results);
    }

    /// <summary>An objective that wraps another calls its kernel.</summary>
    private Scalar InnerObjective(IMethodSymbol method, List<Value> values)
    {
        var spans = values.Skip(1).Zip(method.Parameters, (value, parameter) => value switch
        {
            Buffer buffer => buffer,
            Scalar { Operand: Constant } => Allocate(parameter.Type, [Integer(0)], null),
            _ => parameter.Type.IsReadOnlySpan() ? CopyOf(value, parameter.Type, null) : throw SideEffect(""),
        });
        Operand[] operands = [OperandOf(values[0]), .. spans.Select(span => span.Columns[0]), _scratch];
        return new Scalar(Double, _code.Let(new Op(OpCode.InnerObjective, DataType.Double, operands, Access.Name(values[0].Type))));
    }
}
