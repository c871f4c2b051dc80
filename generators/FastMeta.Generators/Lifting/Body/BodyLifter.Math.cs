using FastMeta.Generators.Finding;
using static FastMeta.Generators.Model.Gaps;
using Op = Microsoft.CodeAnalysis.Operations.BinaryOperatorKind;

namespace FastMeta.Generators.Lifting;

// Methods that have a lane form of their own: Math and its kin, Complex, and other objectives.
internal sealed partial class BodyLifter
{
    /// <summary>The largest exponent whose multiplications stay within the error bound of Pow.</summary>
    private const int LargestUnrolledPower = 8;

    private static readonly HashSet<string> VectorMethods =
        ["Abs", "Floor", "Ceiling", "Truncate", "Min", "Max", "MinNumber", "MaxNumber", "MinMagnitude", "MaxMagnitude", "CopySign", "FusedMultiplyAdd"];

    private static readonly HashSet<string> VectorTests =
        ["IsNaN", "IsNegative", "IsPositive", "IsFinite", "IsInfinity", "IsPositiveInfinity", "IsNegativeInfinity", "IsInteger", "IsNormal", "IsSubnormal"];

    /// <summary>Null if the method is not one of them.</summary>
    private Value? KnownOperation(IMethodSymbol method, Value? receiver, IReadOnlyList<Argument> arguments, IOperation site)
    {
        var values = arguments.Select(argument => argument.Value).ToList();
        return method.ContainingType.Path() switch
        {
            "System.Math" or "System.Double" when method.IsStatic && values.Count > 0 && values[0].Type.IsDouble() => RealFunction(method, values),
            "System.Math" or "System.Int32" or "System.Int64" when method.IsStatic && values.Any(value => !value.IsUniform) => IntegerFunction(method.Name, values),
            "System.BitConverter" when method.Name is "DoubleToInt64Bits" or "Int64BitsToDouble" && !values[0].IsUniform =>
                Vector(method.ReturnType, $"{Vec}.As<{values[0].Type.LaneElement()}, {method.ReturnType.LaneElement()}>({Spread(values[0]).Text})"),
            "System.Numerics.Complex" => ComplexFunction(method, receiver, values),
            "FastMeta.IObjective" when method.Name == "EvaluateOne" && receiver is { IsUniform: true, Type.IsValueType: true } => InnerObjective(method, receiver, values),
            _ when IsLaneFunction(method) => CallLaneFunction(method, arguments),
            _ => BufferOperation(method, receiver, values, site),
        };
    }

    private bool IsLaneFunction(IMethodSymbol method) => Sources.Declares(method)
        ? method.Attribute("FastMeta.LaneFunctionAttribute") is not null
        : method.ContainingType.Path() == "FastMeta.KernelMath" && method.Parameters.All(parameter => parameter.Type.IsDouble());

    private Value CallLaneFunction(IMethodSymbol method, IReadOnlyList<Argument> arguments)
    {
        string name = $"{Access.Name(method.ContainingType)}.{method.Name}";
        var inputs = arguments.Where((_, i) => method.Parameters[i].RefKind == RefKind.None).Select(argument => argument.Value).ToList();
        var outputs = arguments.Where((_, i) => method.Parameters[i].RefKind == RefKind.Out).ToList();
        var results = CallRuntime(name, inputs, outputs.Count);
        foreach (var (output, result) in outputs.Zip(results, (output, result) => (output, result)))
        {
            Store(output.Place!, result);
        }

        return outputs.Count == 0 ? results[0] : Nothing;
    }

    /// <summary>Calls a function that has scalar and vector overloads with the same bits.</summary>
    /// <param name="outputs">The number of its <c>out</c> parameters; with none, it returns its result.</param>
    private List<Value> CallRuntime(string name, IReadOnlyList<Value> inputs, int outputs = 0)
    {
        _risks++;
        var shape = new Value(Double, inputs.All(input => input.IsUniform) ? Form.Uniform : Form.Lanes);
        var texts = inputs.Select(input => Reshape(input, shape).Argument).ToList();
        var results = Enumerable.Range(0, outputs).Select(_ => Name(shape, "part", Life.Fixed)).ToList();
        string call = $"{name}({string.Join(", ", texts.Concat(results.Select(result => $"out {TypeOf(result)} {result.Text}")))})";
        if (outputs > 0)
        {
            Emit(call + ";");
        }

        return outputs > 0 ? results : [shape.Spelled(call)];
    }

    private Value Elementary(string name, params Value[] arguments) => CallRuntime($"{InFastMeta}KernelMath.{name}", arguments)[0];

    private bool RuntimeHas(string type, string name, int parameters) =>
        Sources.Compilation.GetTypeByMetadataName(type)?.GetMembers(name).OfType<IMethodSymbol>()
            .Any(method => method.DeclaredAccessibility == Accessibility.Public && method.Parameters.Length == parameters) ?? false;

    private Value? RealFunction(IMethodSymbol method, List<Value> values)
    {
        string name = method.Name;
        if (name == "Pow" && values[1].Constant is double exponent && ConstantPower(values[0], exponent) is { } power)
        {
            return power;
        }

        if (name == "Pow" && values[0].Constant is 2.0 or 10.0)
        {
            return Elementary(values[0].Constant is 2.0 ? "Exp2" : "Exp10", values[1]);
        }

        if (name is "SinCos" or "SinCosPi")
        {
            return new(method.ReturnType, Form.Fields) { Parts = CallRuntime($"{InFastMeta}KernelMath.{name}", values, outputs: 2) };
        }

        if (values.All(value => value.Type.IsDouble()) && RuntimeHas("FastMeta.KernelMath", name, values.Count))
        {
            return Elementary(name, [.. values]);
        }

        Value Arithmetic(Op kind, Value a, Value b) => Binary(kind, a, b, Double);
        string list() => string.Join(", ", values.Select(value => Spread(value).Argument));
        return name switch
        {
            // The library's own Lerp fuses or not by hardware.
            "Lerp" when Share(values[2]) is var amount =>
                Arithmetic(Op.Add, Arithmetic(Op.Multiply, values[0], Arithmetic(Op.Subtract, Number(1), amount)), Arithmetic(Op.Multiply, values[1], amount)),
            "DegreesToRadians" => Arithmetic(Op.Divide, Arithmetic(Op.Multiply, values[0], Number(Math.PI)), Number(180)),
            "RadiansToDegrees" => Arithmetic(Op.Divide, Arithmetic(Op.Multiply, values[0], Number(180)), Number(Math.PI)),
            "Sqrt" => SquareRoot(values[0]),
            _ when values.All(value => value.IsUniform) => VectorMethods.Contains(name) || VectorTests.Contains(name) ? Spell(method, null, values, method.ReturnType) : null,
            "Round" when values.Count == 1 || (values.Count == 2 && values[1] is { Type.TypeKind: TypeKind.Enum, Constant: 0 }) => Vector(Double, $"{Vec}.Round({values[0].Text})"),
            "Round" when values.Count == 2 && values[1] is { Type.TypeKind: TypeKind.Enum, Constant: 1 } && Share(values[0]) is var x =>
                Vector(Double, $"{Vec}.Truncate({x.Text} + {Vec}.CopySign({Vec}.Create(0.49999999999999994), {x.Text}))"),
            "Clamp" => Clamp(values),
            "Sign" => Sign(Share(values[0])),
            _ when VectorMethods.Contains(name) => Vector(Double, $"{Vec}.{name}({list()})"),
            _ when VectorTests.Contains(name) => Vector(Bool, $"{Vec}.{name}({list()})"),
            _ => null,
        };
    }

    private Value SquareRoot(Value x) => x.IsUniform ? Uniform(Double, $"double.Sqrt({x.Text})") : Vector(Double, $"{Lanes}.Sqrt({x.Text})");

    private Value? ConstantPower(Value value, double exponent)
    {
        if (exponent != 0.5 && (exponent != Math.Floor(exponent) || Math.Abs(exponent) > LargestUnrolledPower))
        {
            return null;
        }

        var x = Share(value, "root");
        if (exponent == 0.5)
        {
            // Pow differs from the square root at -0 and at -infinity.
            return Choose(Binary(Op.Equals, x, Number(double.NegativeInfinity), Bool), Double, () => Number(double.PositiveInfinity), () => SquareRoot(Binary(Op.Add, x, Number(0), Double)));
        }

        return exponent == 0 ? Number(1) : exponent < 0 ? Binary(Op.Divide, Number(1), Power((int)-exponent), Double) : Power((int)exponent);

        Value Power(int n) => n == 1 ? x
            : n % 2 == 1 ? Binary(Op.Multiply, Power(n - 1), x, Double)
            : Share(Power(n / 2), "power") is var half ? Binary(Op.Multiply, half, half, Double) : x;
    }

    private Value? IntegerFunction(string name, List<Value> values)
    {
        var type = values[0].Type;
        if (type.LaneKind() is not (LaneKind.Int32 or LaneKind.Int64))
        {
            return null;
        }

        if (name == "Abs")
        {
            values[0] = Share(values[0]);
            ThrowIfAny(Binary(Op.Equals, values[0], Constant(type, type.LaneKind() == LaneKind.Int32 ? int.MinValue : (object)long.MinValue), Bool), "Overflow");
        }

        return name switch
        {
            "Abs" or "Min" or "Max" => Vector(type, $"{Vec}.{name}({string.Join(", ", values.Select(value => Spread(value).Argument))})"),
            "Clamp" => Clamp(values),
            "Sign" => Sign(Share(values[0])),
            _ => null,
        };
    }

    private Value Clamp(List<Value> values)
    {
        var (x, low, high) = (Share(values[0]), Share(values[1], "low"), Share(values[2], "high"));
        if (!(low.Constant is IComparable least && high.Constant is { } most && least.CompareTo(most) <= 0))
        {
            ThrowIfAny(Binary(Op.GreaterThan, low, high, Bool), "CrossedBounds");
        }

        return Choose(Binary(Op.LessThan, x, low, Bool), x.Type, () => low, () => Choose(Binary(Op.GreaterThan, x, high, Bool), x.Type, () => high, () => x));
    }

    private Value Sign(Value x)
    {
        if (x.Type.IsReal())
        {
            ThrowIfAny(Binary(Op.NotEquals, x, x, Bool), "SignOfNaN");
        }

        var zero = Convert(Integer(0), x.Type);
        return Choose(Binary(Op.LessThan, x, zero, Bool), Int32, () => Integer(-1), () => Choose(Binary(Op.GreaterThan, x, zero, Bool), Int32, () => Integer(1), () => Integer(0)));
    }

    private Value? ComplexFunction(IMethodSymbol method, Value? receiver, List<Value> values)
    {
        if (method.MethodKind == MethodKind.Constructor)
        {
            return Share(new Value(method.ContainingType, Form.Fields) { Parts = values });
        }

        if (method.Name is "get_Real" or "get_Imaginary")
        {
            return Share(Split(receiver!)).Parts[method.Name == "get_Real" ? 0 : 1];
        }

        values = receiver is null ? values : [receiver, .. values];
        string member = method.Name switch { "Add" => "Addition", "Subtract" => "Subtraction", "Divide" => "Division", "Negate" => "UnaryNegation", var other => other };
        string name = member.Replace("op_", "").Replace("get_", "") + string.Concat(values.Select(value => value.Type.IsComplex() ? 'C' : value.Type.IsDouble() ? 'D' : '?'));
        int outputs = method.ReturnType.IsComplex() ? 2 : 0;
        if (!RuntimeHas("FastMeta.Kernels.ComplexMath", name, values.Sum(value => value.Type.IsComplex() ? 2 : 1) + outputs))
        {
            return null;
        }

        var results = CallRuntime($"{InKernels}ComplexMath.{name}", [.. values.SelectMany(value => value.Type.IsComplex() ? Split(value).Parts : [value])], outputs);
        return outputs == 0 ? results[0] : new(method.ReturnType, Form.Fields) { Parts = results };
    }

    /// <summary>An objective that wraps another calls its kernel, which takes no mask.</summary>
    private Value InnerObjective(IMethodSymbol method, Value inner, List<Value> values)
    {
        if (Mask is not null)
        {
            throw new Refusal("it evaluates another objective for some candidates only. Evaluate it before the condition.");
        }

        var spans = values.Select((value, i) => Reshape(value, Shapes.Buffer(method.Parameters[i].Type)).Parts[0].Text).ToList();
        _method.InnerObjectives.Add(Access.Name(inner.Type));
        (_method.Writes, _risks, _takings) = (true, _risks + 1, _takings + 1);
        return Share(Vector(Double, $"{Lanes}.Evaluate({Assemble(inner).Text}, {string.Join(", ", spans)}, {Scratch})"), "inner");
    }
}
