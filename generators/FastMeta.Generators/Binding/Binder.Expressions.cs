using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace FastMeta.Generators.Binding;

// The list of expressions that are understood. Any other is copied as it stands, and must not depend on the candidate.
internal sealed partial class Binder
{
    private Value Bind(IOperation expression) => At(expression, () => expression switch
    {
        { ConstantValue: { HasValue: true, Value: { } constant }, Type: { } type } => Literal(Types[type], constant),
        { ConstantValue.HasValue: true, Type: { } type } => Default(Types[type]),
        _ => BindByKind(expression),
    });

    private List<Value> BindAll(IEnumerable<IOperation> expressions) => [.. expressions.Select(Bind)];

    private Value BindByKind(IOperation expression) => expression switch
    {
        IInvalidOperation or { Type.TypeKind: TypeKind.Error } => throw new Refusal(Reasons.Broken),
        { Type.TypeKind: TypeKind.Dynamic or TypeKind.Pointer or TypeKind.FunctionPointer } => throw new Refusal(Reasons.Dynamic),
        ILocalReferenceOperation or IParameterReferenceOperation or IInstanceReferenceOperation or IFieldReferenceOperation =>
            Read(Locate(expression)),
        IArrayElementReferenceOperation or IImplicitIndexerReferenceOperation => Read(LocateElement(expression)!),
        IPropertyReferenceOperation property => Read(LocateElement(property) ?? LocateProperty(property)),
        IDefaultValueOperation => Default(Types[expression.Type!]),
        IConversionOperation conversion => BindConversion(conversion),
        IBinaryOperation binary => BindBinary(binary),
        IUnaryOperation unary => BindUnary(unary),
        IConditionalOperation choice => Choose(Bind(choice.Condition), choice, () => Bind(choice.WhenTrue), () => Bind(choice.WhenFalse!)),
        ICoalesceOperation coalesce => BindCoalesce(coalesce),
        ISwitchExpressionOperation choice => BindSwitchArms(choice, Bind(choice.Value)),
        IIsPatternOperation test => Matches(Bind(test.Value), test.Pattern),
        ISimpleAssignmentOperation assignment => BindAssignment(assignment),
        ICompoundAssignmentOperation assignment => BindCompoundAssignment(assignment),
        ICoalesceAssignmentOperation assignment => BindCoalesceAssignment(assignment),
        IDeconstructionAssignmentOperation assignment => BindDeconstruction(assignment),
        IIncrementOrDecrementOperation step => BindIncrement(step),
        IInvocationOperation call => BindInvocation(call),
        IObjectCreationOperation creation => BindCreation(creation),
        IAnonymousObjectCreationOperation creation => BindAnonymousObject(creation),
        IDelegateCreationOperation creation => BindDelegate(creation),
        ITranslatedQueryOperation query => Bind(query.Operation),
        IWithOperation copy => BindWith(copy),
        ITupleOperation tuple => new Fields(Types[tuple.Type!], BindAll(tuple.Elements)),
        ITupleBinaryOperation comparison => BindTupleComparison(comparison),
        IArrayCreationOperation creation => BindArrayCreation(creation),
        ICollectionExpressionOperation collection => BindCollectionExpression(collection),
        IThrowOperation fault => Throw(fault, Types[fault.Type ?? Double]),
        _ when IsStackAlloc(expression) => BindStackAlloc(expression, Types[expression.Type!]),
        _ => Copy(expression),
    };

    private static bool IsStackAlloc(IOperation expression) => expression is not IConversionOperation
        && expression.Syntax is StackAllocArrayCreationExpressionSyntax or ImplicitStackAllocArrayCreationExpressionSyntax;

    private Value Throw(IThrowOperation fault, ITypeSymbol type)
    {
        BindThrow(fault);
        return Default(type);
    }

    private Scalar Not(Value condition) => OperandOf(condition) switch
    {
        Constant { Value: bool truth } => Truth(!truth),
        var operand => new(Bool, _code.Apply(OpCode.Not, operand)),
    };

    private Value AndAlso(Value left, Func<Value> right) => Choose(left, Bool, "and", right, () => Truth(false));

    private Value OrElse(Value left, Func<Value> right) => Choose(left, Bool, "or", () => Truth(true), right);

    private Value Choose(Value condition, IOperation choice, Func<Value> whenTrue, Func<Value> whenFalse) =>
        Choose(condition, Types[choice.Type!], choice.Syntax, whenTrue, whenFalse);

    /// <summary>Evaluates one of two expressions.</summary>
    private Value Choose(Value condition, ITypeSymbol type, object code, Func<Value> whenTrue, Func<Value> whenFalse)
    {
        if (OperandOf(condition) is Constant { Value: bool truth })
        {
            return Convert(truth ? whenTrue() : whenFalse(), type);
        }

        var chosen = NewCell(code, null, type);
        If(condition, () => Assign(whenTrue()), () => Assign(whenFalse()));
        return Read(chosen);

        void Assign(Value value)
        {
            // An arm that throws has no value, and must not decide the shape.
            if (!_code.Block.NeverEnds())
            {
                Write(chosen, value);
            }
        }
    }

    private Value BindCoalesce(ICoalesceOperation coalesce)
    {
        var value = Bind(coalesce.Value);
        return Choose(IsNull(value), coalesce, () => Bind(coalesce.WhenNull), () => value);
    }

    private Value IsNull(Value value) => value switch
    {
        Scalar { Operand: Constant { Value: null } } when value.Type.IsReferenceType => Truth(true),
        Scalar when !value.Type.IsValueType || value.Type.IsNullable() => Run(Trivial($"{Snippet.Hole(0)} is null"), Bool, [value]),
        Handle handle => Binary(OpCode.Equal, new Scalar(Int32, handle.Number), Integer(0)),
        _ => Truth(false),
    };

    private void ThrowIfNull(Value value) => If(IsNull(value), () => Throw("Fault"));

    /// <summary>Evaluates the first case whose condition holds.</summary>
    /// <param name="otherwise">The exception for when none does.</param>
    private Value FirstOf(IReadOnlyList<Case> cases, ITypeSymbol type, Site site, string otherwise)
    {
        if (cases.Count == 0)
        {
            Throw(otherwise);
            return type.IsVoid() ? Nothing : Default(type);
        }

        Value Rest() => FirstOf([.. cases.Skip(1)], type, site, otherwise);
        if (!type.IsVoid())
        {
            return Choose(cases[0].Condition(), type, (site, cases.Count), cases[0].Result, Rest);
        }

        If(cases[0].Condition(), () => cases[0].Result(), () => Rest());
        return Nothing;
    }

    private Value BindSwitchArms(ISwitchExpressionOperation choice, Value selector)
    {
        var cases = choice.Arms.Select(arm => new Case(() => Takes(arm), () => Bind(arm.Value)));
        return FirstOf([.. cases], Types[choice.Type!], SiteOf(choice), otherwise: "Unmatched");

        Value Takes(ISwitchExpressionArmOperation arm)
        {
            DeclareLocals(arm.Locals);
            var matches = Matches(selector, arm.Pattern);
            return arm.Guard is null ? matches : AndAlso(matches, () => Bind(arm.Guard));
        }
    }

    private sealed record Case(Func<Value> Condition, Func<Value> Result);
}
