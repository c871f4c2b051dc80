namespace FastMeta.Generators.Legalizing;

/// <summary>
/// Rewrites each operation on lanes as what the vector types and the runtime have. Every lane is 64 bits wide, so that one mask
/// serves all types. A 32-bit value is held twice in its lane, so that AVX2's 32-bit instructions work on it as it is.
/// </summary>
internal sealed partial class Legalize
{
    private static readonly DataType MaskType = DataType.Bool.Lanes;

    private readonly Routine _routine;
    private readonly Dictionary<Local, Op> _definitions;

    /// <summary>Other forms of uniform values. Each is made once, beside its value, however often and deep in loops it is used.</summary>
    private readonly Dictionary<(Local Value, DataType Form), Let> _forms = [];
    private readonly Builder _code = new();

    private Legalize(Routine routine) => (_routine, _definitions) = (routine, routine.Body.Definitions());

    public static Routine Run(Routine routine)
    {
        var pass = new Legalize(routine);
        var body = routine.Body.Rewrite(pass.Lower);
        var forms = pass._forms.ToLookup(form => form.Key.Value, form => form.Value);
        IEnumerable<Statement> FormsOf(IEnumerable<Local> locals) => locals.SelectMany(local => forms[local]);

        body = body.Rewrite(statement => statement is Loop loop
            ? [loop with { Body = [.. FormsOf(loop.Declared()), .. loop.Body] }]
            : [statement, .. FormsOf(statement.Declared())]);
        return routine with { Body = [.. FormsOf(routine.Parameters.Select(parameter => parameter.Local)), .. body] };
    }

    /// <param name="form">An operation on one uniform value, which cannot throw.</param>
    private Operand Beside(Op form, string suffix) => form[0] is not Local value
        ? form
        : _forms.GetOrAdd((value, form.Type), () => new Let([new Local(form.Type) { Hint = value.Hint is null ? null : value.Hint + suffix }], form)).Result;

    private IEnumerable<Statement> Lower(Statement statement) => statement switch
    {
        Let let => _code.Nested(() => _code.Add(let with { Op = Lower(let.Op) })),
        Store { Variable.Type.InLanes: true } store => [store with { Value = Spread(store.Value) }],
        _ => [statement],
    };

    /// <summary>The operand with a value in each lane.</summary>
    private Operand Spread(Operand operand) => operand switch
    {
        { Type.InLanes: true } => operand,
        Constant { Type.IsPrimitive: true } constant => constant with { Type = constant.Type.Lanes },
        _ => Beside(new Op(OpCode.Splat, operand.Type.Lanes, [operand]), "All"),
    };

    private Operand MaskOf(Op op) => Spread(op.Mask ?? Constant.True);

    private Operand[] SpreadAll(Op op) => [.. op.Operands.Select(Spread)];

    private Op Lower(Op op) => op.Code switch
    {
        OpCode.Return => op with
        {
            Operands = [.. op.Operands.Select(result => _routine.Parameters.Any(parameter => parameter.Varies)
            ? Spread(result)
            : result)]
        },
        OpCode.Write when op[0].Type.HoldsLanes => op[1].Type.InLanes || op.Mask is not null
            ? Runtime.Effect("Scatter", Runtime.Column(op[0]), Spread(op[1]), Spread(op[2]), MaskOf(op))
            : op with { Operands = [op[0], op[1], Spread(op[2])] },
        OpCode.Sort when op[0].Type.HoldsLanes && op.Mask is null => Runtime.Effect("Sort", op[0], op[1]),
        OpCode.Sort when op[0].Type.HoldsLanes => Runtime.Effect("Sort", Runtime.Column(op[0]), MaskOf(op), op[1]),
        OpCode.LastLane when !op.Operands.Any(operand => operand.Type.InLanes) => KeepFromCompiler(op with { Code = OpCode.Select }),
        OpCode.LastLane => op with { Operands = [Spread(op[0]), Spread(op[1]), op[2]] },
        OpCode.SumOfLanes when _routine.Parameters.Any(parameter => parameter.Varies) => op with { Operands = [Spread(op[0]), op[1]] },
        OpCode.Any => op with { Operands = SpreadAll(op) },
        OpCode.Member => op,
        _ => op.Type.InLanes ? LowerLanes(op) : KeepFromCompiler(op),
    };

    /// <summary>
    /// Keeps what was not a constant in the source from becoming one. The C# compiler rejects a constant that overflows or divides
    /// by zero, and casts one that is out of range to another value than the processor does.
    /// </summary>
    private Op KeepFromCompiler(Op op)
    {
        bool isOperator = op.Code is (>= OpCode.Add and <= OpCode.Convert) or OpCode.Snippet or OpCode.Select;
        bool isConstant = op.Operands.All(operand => operand is Constant { Value: not (null or "this") });
        bool dividesByZero = op.Code is OpCode.Divide or OpCode.Remainder && op[1] is Constant { Value: 0L };
        return isOperator && (isConstant || dividesByZero)
            ? op.Map(operand => operand is Constant ? _code.Let(OpCode.Hide, operand.Type, operand) : operand)
            : op;
    }

    private Op LowerLanes(Op op) => op.Code switch
    {
        OpCode.Read => op,
        OpCode.Hide when op.Type.IsBoxed && op[0].Type.InLanes => op,
        OpCode.Select => Select(op),
        OpCode.Convert => Convert(Spread(op[0]), op.Type),
        OpCode.Reinterpret => op with { Operands = SpreadAll(op) },
        OpCode.Exact => Exact(op, (string)op.Detail!),
        OpCode.Element => LookUp(op),
        OpCode.Load => Load(op),
        OpCode.Consecutive => new Op(OpCode.Member, op.Type, op.Operands, new Member(Owner.LanesOfWidth, "Consecutive")),
        OpCode.InnerObjective => Runtime.Effect("Evaluate", [.. op.Operands]) with { Type = op.Type },
        OpCode.Divide or OpCode.Remainder when op.Type.IsInteger => DivideIntegers(op),
        OpCode.ShiftLeft or OpCode.ShiftRight or OpCode.ShiftRightUnsigned => op with { Operands = [Spread(op[0]), ShiftCount(op)] },
        OpCode.And or OpCode.Xor when op.Type.Kind == Kind.Bool => Logic(op),
        _ when op.IsComparison => Compare(op),
        _ => op with { Operands = SpreadAll(op) },
    };

    private Local Emit(Op op) => _code.Let(op);

    private Operand As(Operand vector, DataType type) => Printing.Dialect.LaneOf(vector.Type) == Printing.Dialect.LaneOf(type)
        ? vector
        : Emit(new Op(OpCode.Reinterpret, type.Lanes, [vector]));

    private static Op Retyped(Operand vector, DataType type) => new(OpCode.Reinterpret, type.Lanes, [vector]);

    private static Constant Lanes(DataType type, object value) => new(type.Lanes, value);
}
