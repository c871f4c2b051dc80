using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace FastMeta.Generators.Lifting;

// The list of expressions that are lifted. Any other must not depend on the candidate.
internal sealed partial class BodyLifter
{
    private Value Lift(IOperation expression)
    {
        try
        {
            System.Runtime.CompilerServices.RuntimeHelpers.EnsureSufficientExecutionStack();
            return expression is { ConstantValue.HasValue: true, Type: { } type }
                ? expression.ConstantValue.Value is { } constant ? Constant(Types[type], constant) : Default(Types[type])
                : AtRunTime(LiftByKind(expression), expression);
        }
        catch (Refusal refusal) when (Blame(refusal, expression))
        {
            throw;
        }
    }

    /// <summary>
    /// Keeps what was not a constant in the source from becoming one. The compiler rejects a constant that overflows or
    /// divides by zero, and casts one that is out of range to another value than the processor does.
    /// </summary>
    private Value AtRunTime(Value value, IOperation expression)
    {
        bool ofConstants = expression switch
        {
            IInvocationOperation call => call.Instance is null && call.Arguments.All(argument => argument.Value.ConstantValue.HasValue),
            IIsPatternOperation or ISwitchExpressionOperation => expression.ChildOperations.First().ConstantValue.HasValue,
            _ => false,
        };
        return value.Form == Form.Uniform && !value.Type.IsBoxed() && (ofConstants || value.Constant is not null || value.IsDefault) ? Temporary(value, "value", value) : value;
    }

    private Value LiftByKind(IOperation expression) => expression switch
    {
        IInvalidOperation or { Type.TypeKind: TypeKind.Error } =>
            throw new Refusal("this code has an error, or uses a generated member, which no generator can see. Call the method that it was generated from."),
        { Type.TypeKind: TypeKind.Dynamic or TypeKind.Pointer or TypeKind.FunctionPointer } => throw new Refusal("it uses 'dynamic' or a pointer. Use plain types and spans."),
        ILocalReferenceOperation or IParameterReferenceOperation or IInstanceReferenceOperation or IFieldReferenceOperation => Read(Locate(expression, pinned: false)),
        IArrayElementReferenceOperation or IImplicitIndexerReferenceOperation => Load(LocateElement(expression, pinned: false)!),
        IPropertyReferenceOperation property => LocateElement(property, pinned: false) is { } element ? Load(element) : LiftProperty(property),
        IDefaultValueOperation => Default(Types[expression.Type!]),
        IConversionOperation conversion => LiftConversion(conversion),
        IBinaryOperation binary => LiftBinary(binary),
        IUnaryOperation unary => LiftUnary(unary),
        IConditionalOperation choice => Choose(Lift(choice.Condition), Types[choice.Type!], () => Lift(choice.WhenTrue), () => Lift(choice.WhenFalse!)),
        ICoalesceOperation coalesce => LiftCoalesce(coalesce),
        ISwitchExpressionOperation choice => LiftSwitchArms(choice, Snapshot(Lift(choice.Value), "selector"), 0),
        IIsPatternOperation test => Matches(Snapshot(Lift(test.Value)), test.Pattern),
        ISimpleAssignmentOperation assignment => LiftAssignment(assignment),
        ICompoundAssignmentOperation assignment => LiftCompoundAssignment(assignment),
        ICoalesceAssignmentOperation assignment => LiftCoalesceAssignment(assignment),
        IDeconstructionAssignmentOperation assignment => LiftDeconstruction(assignment),
        IIncrementOrDecrementOperation step => LiftIncrement(step),
        IInvocationOperation call => LiftInvocation(call),
        IObjectCreationOperation creation => LiftCreation(creation),
        IWithOperation copy => Initialize(Lift(copy.Operand), copy.Initializer),
        ITupleOperation tuple => Share(new Value(Types[tuple.Type!], Form.Fields) { Parts = LiftAll(tuple.Elements) }),
        ITupleBinaryOperation comparison => LiftTupleComparison(comparison),
        IArrayCreationOperation creation => LiftArrayCreation(creation),
        ICollectionExpressionOperation collection => LiftCollectionExpression(collection),
        IThrowOperation fault => Throw(fault, Types[fault.Type ?? Double]),
        { Syntax: StackAllocArrayCreationExpressionSyntax or ImplicitStackAllocArrayCreationExpressionSyntax } => LiftStackAlloc(expression, Types[expression.Type!]),
        _ => CopyUniform(expression),
    };

    private Value Throw(IThrowOperation fault, ITypeSymbol type)
    {
        LiftThrow(fault);
        return Default(type);
    }

    private Value LiftCreation(IObjectCreationOperation creation)
    {
        var type = Types[creation.Type!];
        if (creation.Initializer is not null && !Shapes.IsSplittable(type) && !Shapes.IsImmutableClass(type))
        {
            return CopyUniform(creation);
        }

        var created = creation.Constructor is null or { IsImplicitlyDeclared: true, ContainingType.IsValueType: true } ? Default(type)
            : creation is { Initializer: not null, Type.IsReferenceType: true } ? CallLifted(Types.Member(creation.Constructor), null, LiftArguments(creation.Arguments), creation)
            : Call(Types.Member(creation.Constructor), null, LiftArguments(creation.Arguments), creation);
        return creation.Initializer is null ? created : Initialize(created, creation.Initializer);
    }

    /// <summary>Applies an object initializer, or that of a <c>with</c> expression, to a copy.</summary>
    private Value Initialize(Value start, IObjectOrCollectionInitializerOperation initializer)
    {
        if (start.Form != Form.Fields && !Shapes.IsSplittable(start.Type))
        {
            return CopyUniform(initializer.Parent!);
        }

        var outer = _implicit;
        var built = Declare(initializer, "built", start.Type, Split(start));
        _implicit = built;
        foreach (var member in initializer.Initializers)
        {
            Share(Lift(member));
        }

        _implicit = outer;
        return Read(built);
    }

    private Value CopyUniform(IOperation expression)
    {
        if (expression.Type is null || expression.Syntax is not ExpressionSyntax syntax || DeclaresVariable(expression))
        {
            throw new Refusal("this kind of expression has no SIMD form. Write it with plain operators, ifs and loops.");
        }

        if (_lifter.Purity.Of(expression).HasFlag(Traits.Impure))
        {
            throw new Refusal("this expression may have a side effect. Keep state in locals, and write the lambda or query as a loop.");
        }

        _risks++;
        var type = Types[expression.Type];
        string text = new UniformCopy(expression.SemanticModel!, syntax, Access, Types, _names, variable => Capturable(LocateVariable(variable)), () => Capturable(Self())).Text();
        return Uniform(type, $"({Access.Name(type)})({text})", Rank.Unary);

        // A lambda cannot capture a parameter that is passed by reference, so it gets a copy.
        string Capturable(Place place) => Read(place) switch
        {
            { Text: "this" } => "this",
            { IsUniform: true } value when Assemble(value) is var whole => Temporary(whole, place.Root.Name, whole).Text,
            _ => throw new Refusal($"'{place.Root.Name}' depends on the candidate, and is used in a lambda or another expression that has no SIMD form. Write it as a loop, or with plain operators."),
        };
    }

    private static bool DeclaresVariable(IOperation operation) =>
        operation is not IAnonymousFunctionOperation && (DeclaredBy(operation) is not null || operation.ChildOperations.Any(DeclaresVariable));
}
