namespace FastMeta.Generators.Binding;

/// <summary>
/// Turns a method into a scalar <see cref="Routine"/>. It inlines every call whose code is in sight, and dissolves structs,
/// objects, delegates and iterators into variables. It knows nothing of lanes. The other files of this class each bind one kind of code.
/// </summary>
internal sealed partial class Binder
{
    private readonly Surroundings _around;
    private readonly Lessons _lessons;
    private readonly Builder _code = new();
    private readonly Timeline _timeline = new();
    private readonly Local _scratch = new(DataType.Scratch) { Hint = "scratch" };
    private readonly Frame _root;
    private Frame _frame;

    private Binder(Surroundings around, Lessons lessons)
    {
        _around = around;
        _lessons = lessons;
        var root = around.Root;
        var self = new Constant(TypeOf(root.ContainingType), around.Home == Home.Beside ? This : Surroundings.SelfField);
        var types = new TypeMap(Sources.Compilation);
        bool hasSelf = root is not { IsStatic: true, MethodKind: MethodKind.Ordinary };
        _frame = _root = new Frame(Sources.Definition(root), around.Home == Home.Apart ? types.Inside(root) : types, site: null)
        {
            Self = hasSelf ? new FixedPlace(new Scalar(root.ContainingType, self) { Route = Route.This }, This) : null,
        };
    }

    private const string This = "this";

    private Sources Sources => _around.Sources;

    private Layouts Layouts => _around.Layouts;

    private Access Access => _around.Access;

    private TypeMap Types => _frame.Types;

    private ITypeSymbol Double => Special(SpecialType.System_Double);

    private ITypeSymbol Int32 => Special(SpecialType.System_Int32);

    private ITypeSymbol Bool => Special(SpecialType.System_Boolean);

    private Value Nothing => new Fields(Special(SpecialType.System_Void), []);

    /// <exception cref="Refusal">The method has no SIMD form, unless a way out is taken.</exception>
    /// <exception cref="Rebind">The lessons have grown, and the method must be bound again.</exception>
    public static Routine Bind(Surroundings around, Lessons lessons, Func<IParameterSymbol, Role> roleOf)
    {
        var binder = new Binder(around, lessons);
        try
        {
            return binder.BindKernel(roleOf);
        }
        catch (Refusal refusal)
        {
            refusal.Origin ??= binder._code.Origin;
            throw;
        }
    }

    private Routine BindKernel(Func<IParameterSymbol, Role> roleOf)
    {
        var method = _frame.Method;
        if (Sources.Body(method) is null || method.IsAsync)
        {
            throw new Refusal(Reasons.NoForm);
        }

        bool hasSeveralValues = _around.Kind == KernelKind.Objective && method.ReturnsVoid;
        var parameters = hasSeveralValues
            ? ReceiveSeveral(roleOf)
            : [.. method.Parameters.Select(parameter => Receive(parameter, roleOf(parameter)))];
        var values = hasSeveralValues ? (Buffer)Read(_frame.Variables[KeyOf(method.Parameters[1])]) : null;
        BeginKeptState();
        var result = BindBody();
        result = values is null ? result : Read(new ElementPlace(values, Constant.Of(0)));
        _commits.ForEach(commit => commit());
        var written = method.Parameters.Where(parameter => parameter.RefKind is RefKind.Ref or RefKind.Out);
        var results = written.Select(parameter => Read(_frame.Variables[KeyOf(parameter)])).Prepend(result).OfType<Scalar>();
        _code.Do(OpCode.Return, [.. results.Select(value => value.Operand)]);

        var mask = _around.Kind == KernelKind.Rule ? new Local(DataType.Bool) { Hint = "real" } : null;
        IEnumerable<Parameter> extras = mask is null
            ? [new(_scratch, Varies: false)]
            : [new(mask, Varies: true), new(_scratch, Varies: false)];
        return new Routine(_around.Name, [.. parameters, .. extras], result is Scalar ? TypeOf(result.Type) : DataType.Void, _code.Block)
        {
            Outputs = [.. parameters.Skip(1).Select(parameter => parameter.Local).Where(local => local.Type.IsMemory)],
            Mask = mask,
            Scratch = _scratch,
            ShowsExceptions = _around.Kind != KernelKind.Objective,
        };
    }

    /// <summary>A kernel has one span of outputs, with the constraints and then the values. It returns the first value too.</summary>
    private List<Parameter> ReceiveSeveral(Func<IParameterSymbol, Role> roleOf)
    {
        var symbols = _frame.Method.Parameters;
        var spans = symbols.Skip(1).Where(symbol => roleOf(symbol) == Role.Memory).ToList();
        var parameters = symbols.Except(spans.Skip(1)).Select(symbol => Receive(symbol, roleOf(symbol))).ToList();
        var outputs = Read(_frame.Variables[KeyOf(spans[0])]);
        var count = _around.Home == Home.Apart ? Run(Trivial("_counts.Objectives"), Int32, []) : ReadCount("Objectives");
        var constraints = Binary(OpCode.Subtract, new Scalar(Int32, LengthOf(outputs)), count);
        Declare(spans[0], spans[0].Type, Slice(outputs, constraints, count));
        spans.Skip(1).ToList().ForEach(g => Declare(g, g.Type, Slice(outputs, Integer(0), constraints)));
        return parameters;
    }

    private Value ReadCount(string name)
    {
        var member = _around.Root.ContainingType.GetMembers(name)[0];
        string owner = member.IsStatic ? member.ContainingType.FullName() : _around.Home == Home.Beside ? This : Surroundings.SelfField;
        return Run(Trivial($"{owner}.{name}"), Int32, []);
    }

    private Parameter Receive(IParameterSymbol symbol, Role role)
    {
        var type = role == Role.Memory ? DataType.MemoryOf(DataType.Double)
            : role == Role.Uniform ? ExactTypeOf(symbol.Type) : TypeOf(symbol.Type);
        var local = new Local(type) { Hint = symbol.Name };
        Value value = role switch
        {
            Role.Memory => new Buffer(
                Types[symbol.Type], null, [local], [_code.Let(new Op(OpCode.Length, DataType.Int32, [local]), symbol.Name + "Length")]),
            Role.Coordinate => new Scalar(Int32, _code.Let(OpCode.Consecutive, DataType.Int32, local)),
            _ => FromExact(symbol.Type, local),
        };

        // Only scratch space can be known by a number.
        value = value is Buffer && _lessons.NumberedTypes.Contains(value.Type) ? CopyOf(value, value.Type, site: null) : value;
        Declare(symbol, Types[symbol.Type], symbol.RefKind == RefKind.Out ? Default(symbol.Type) : value);

        var passing = symbol.RefKind switch { RefKind.Ref => Passing.Ref, RefKind.Out => Passing.Out, _ => Passing.Value };
        return new Parameter(local, Varies: role is Role.Varying or Role.Memory, passing);
    }

    /// <summary>Binds the body of the present frame's method, and gives its result.</summary>
    private Value BindBody(bool staysApart = false)
    {
        var method = _frame.Method;
        var result = _frame.Result = method.ReturnsVoid || _frame.Yield is not null
            ? null
            : NewCell(method, null, Types[method.ReturnType]);
        var body = Nested(_frame.End, () => BindStatements(Sources.Body(method)?.Operations ?? []));
        _code.Add(new Scope(_frame.End, body) { StaysApart = staysApart });
        return result is null ? Nothing : Read(result);
    }

    /// <summary>Code that an exit to the label may leave.</summary>
    private List<Statement> Nested(Label end, Action bind) => _code.Nested(() => _timeline.Until(end, bind));

    private void Exit(Label target)
    {
        _timeline.NoteExit(target);
        _code.Add(new Exit(target));
    }

    private void If(Value condition, Action then, Action? otherwise = null)
    {
        var test = OperandOf(condition);
        if (test is Constant { Value: bool truth })
        {
            (truth ? then : otherwise)?.Invoke();
            return;
        }

        _timeline.Conditionally(repeats: false, () => _code.If(test, then, otherwise));
    }

    /// <summary>Binds an operation of the source, which any refusal on the way will point at.</summary>
    private T At<T>(IOperation operation, Func<T> bind)
    {
        System.Runtime.CompilerServices.RuntimeHelpers.EnsureSufficientExecutionStack();
        var outer = _code.Origin;
        if (!_frame.IsModel)
        {
            _code.Origin = new Origin(operation.Syntax, outer?.WaysOut);
        }

        var result = bind();
        _code.Origin = outer;
        return result;
    }

    private Site SiteOf(IOperation operation) => new(_frame.Site, (operation.Syntax, operation.Kind));

    private ITypeSymbol Special(SpecialType type) => Sources.Compilation.GetSpecialType(type);
}
