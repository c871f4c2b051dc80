using Microsoft.CodeAnalysis.Operations;

namespace FastMeta.Generators.Binding;

// Assignments of every kind.
internal sealed partial class Binder
{
    private Place LocateTarget(IOperation target) => target switch
    {
        IPropertyReferenceOperation property when AutomaticField(property) is { } field =>
            LocateField(property.Instance is null ? null : LocateReceiver(property.Instance), field),
        IPropertyReferenceOperation { Property.RefKind: RefKind.None } property => LocateElement(property) ?? LocateProperty(property),
        _ => Locate(target),
    };

    /// <summary>The field that a property surely is; null if it has code, or may have in another class.</summary>
    private IFieldSymbol? AutomaticField(IPropertyReferenceOperation use)
    {
        var accessors = new[] { use.Property.GetMethod, use.Property.SetMethod }.OfType<IMethodSymbol>();
        bool isAutomatic = Sources.Declares(use.Property)
            && accessors.All(accessor => Sources.Body(accessor) is null && !Purity.IsVirtual(accessor, null));
        return isAutomatic ? Sources.BackingField(Types.Member(use.Property)) : null;
    }

    private Value Assign(Place target, Value value)
    {
        Write(target, value);
        return value;
    }

    private Value BindAssignment(ISimpleAssignmentOperation assignment)
    {
        if (assignment.IsRef)
        {
            throw new Refusal(Reasons.RefAssignment);
        }

        return assignment.Target is IDiscardOperation
            ? Bind(assignment.Value)
            : Assign(LocateTarget(assignment.Target), Bind(assignment.Value));
    }

    private Value BindCompoundAssignment(ICompoundAssignmentOperation assignment)
    {
        var target = LocateTarget(assignment.Target);
        if (assignment is { OperatorKind: BinaryOperatorKind.Add, IsChecked: false }
            && TryCount(target, assignment, () => Bind(assignment.Value)))
        {
            return Nothing;
        }

        var left = Read(target);
        var right = Bind(assignment.Value);

        // The compiler has converted the right side to the operator's type, except in a shift.
        var code = Operators[assignment.OperatorKind].Code;
        bool shifts = code is OpCode.ShiftLeft or OpCode.ShiftRight or OpCode.ShiftRightUnsigned;
        var type = shifts ? Promoted(target.Type) : target.Type.IsReferenceType ? target.Type : right.Type;
        var result = UserOperator(assignment.OperatorMethod, assignment.ConstrainedToType, assignment.IsLifted, [left, right], assignment)
            ?? Binary(code, Exactly(left, type), right, type, assignment.IsChecked);
        return Assign(target, Convert(result, target.Type, assignment.IsChecked));
    }

    private Value BindCoalesceAssignment(ICoalesceAssignmentOperation assignment)
    {
        var target = LocateTarget(assignment.Target);
        var old = Read(target);
        return Choose(IsNull(old), assignment, () => Assign(target, Bind(assignment.Value)), () => old);
    }

    private Value BindIncrement(IIncrementOrDecrementOperation step)
    {
        var target = LocateTarget(step.Target);
        if (!step.IsChecked && TryCount(target, step, () => Integer(step.Kind == OperationKind.Increment ? 1 : -1)))
        {
            return Nothing;
        }

        var old = Read(target);
        var type = Promoted(old.Type);
        var code = step.Kind == OperationKind.Increment ? OpCode.Add : OpCode.Subtract;
        var next = UserOperator(step.OperatorMethod, step.ConstrainedToType, step.IsLifted, [old], step)
            ?? Convert(Binary(code, Convert(old, type), Convert(Integer(1), type), type, step.IsChecked), target.Type, step.IsChecked);
        Write(target, next);
        return step.IsPostfix ? old : next;
    }

    private Value BindDeconstruction(IDeconstructionAssignmentOperation assignment)
    {
        var write = LocateTargets(assignment.Target);
        var value = Bind(assignment.Value);
        write(value);
        return assignment.Parent is IExpressionStatementOperation ? Nothing : Convert(value, Types[assignment.Type!]);
    }

    private Action<Value> LocateTargets(IOperation operation)
    {
        switch (operation)
        {
            case IDeclarationExpressionOperation declaration:
                return LocateTargets(declaration.Expression);
            case IDiscardOperation:
                return _ => { };
            case ITupleOperation tuple:
                var targets = tuple.Elements.Select(LocateTargets).ToList();
                return value => targets.Zip(Deconstruct(value, targets.Count, tuple)).ToList().ForEach(pair => pair.First(pair.Second));
            default:
                var target = LocateTarget(operation);
                return value => Write(target, value);
        }
    }

    private IReadOnlyList<Value> Deconstruct(Value value, int count, IOperation site)
    {
        if (value.Type.IsTupleType || value.Type.Is("System.Collections.Generic.KeyValuePair"))
        {
            return Split(value);
        }

        var method = value.Type.GetMembers("Deconstruct").OfType<IMethodSymbol>().FirstOrDefault(each => each.Parameters.Length == count)
            ?? throw new Refusal(Reasons.Deconstruction(value.Type.Name));
        var properties = method.Parameters.Select(parameter =>
            value.Type.GetMembers(parameter.Name).OfType<IPropertySymbol>().FirstOrDefault())
            .ToList();
        if (method.IsImplicitlyDeclared && properties.All(property => property is not null))
        {
            return [.. properties.Select(property => Call(property!.GetMethod!, new FixedPlace(value), [], SiteOf(site)))];
        }

        var parts = method.Parameters.Select(parameter => NewCell((site.Syntax, parameter.Name), parameter.Name, parameter.Type)).ToList();
        Call(method, new FixedPlace(value), parts, SiteOf(site));
        return [.. parts.Select(Read)];
    }
}
