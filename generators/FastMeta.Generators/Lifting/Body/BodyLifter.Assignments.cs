using Microsoft.CodeAnalysis.Operations;

namespace FastMeta.Generators.Lifting;

// Assignments of every kind, and the order in which their parts are evaluated.
internal sealed partial class BodyLifter
{
    private readonly Dictionary<IOperation, bool> _mayWrite = [];

    private static bool IsUsed(IOperation expression) => expression.Parent is not (IExpressionStatementOperation or IObjectOrCollectionInitializerOperation);

    /// <summary>Whether evaluating it could change an operand that was evaluated before it.</summary>
    private bool MayWrite(IOperation operation)
    {
        if (!_mayWrite.TryGetValue(operation, out bool writes))
        {
            _mayWrite[operation] = writes = operation.ChildOperations.Any(MayWrite) || operation switch
            {
                IAssignmentOperation or IIncrementOrDecrementOperation => true,
                IArgumentOperation { Parameter: { } parameter } => parameter.RefKind is RefKind.Ref or RefKind.Out || MayHoldBuffer(parameter.Type),
                IInvocationOperation call => call.TargetMethod.MethodKind == MethodKind.LocalFunction || MayChange(call.Instance),
                IPropertyReferenceOperation use => use.Property.GetMethod is { } getter && Sources.Body(getter) is not null && MayChange(use.Instance),
                IBinaryOperation { OperatorMethod: { } method } => method.Parameters.Any(parameter => MayHoldBuffer(parameter.Type)),
                _ => false,
            };
        }

        return writes;

        bool MayChange(IOperation? receiver) => receiver?.Type is { } type
            && !(receiver is IInstanceReferenceOperation && _request.OnHost) && (type is { IsValueType: true, IsReadOnly: false } || MayHoldBuffer(type));
    }

    private bool MayHoldBuffer(ITypeSymbol type) => type.IsBoxed() && !type.IsReadOnlySpan() && !Shapes.FitsBuffer(Types[type]);

    /// <summary>Lifts operands from left to right.</summary>
    private List<Value> LiftAll(IReadOnlyList<IOperation> operands) =>
        [.. operands.Select((operand, i) => operands.Skip(i + 1).Any(MayWrite) ? Snapshot(Lift(operand)) : Lift(operand))];

    private Target LiftTarget(IOperation operation, bool pinned)
    {
        if (operation is IDiscardOperation)
        {
            return new(operation.Type is null ? Nothing.Type : Types[operation.Type], () => Nothing, value => Share(value, "unused"));
        }

        Place place;
        if (operation is IPropertyReferenceOperation { Property.RefKind: RefKind.None } use && Sources.Declares(use.Property))
        {
            var property = Types.Member(use.Property);
            var owner = use.Instance is null ? null : Locate(use.Instance, pinned);
            if (property.SetMethod is { } setter && Sources.Body(setter) is not null)
            {
                var indices = LiftArguments(use.Arguments).Select(index => new Argument(Snapshot(index.Value))).ToList();
                Argument? Receiver() => owner is null ? null : new(Read(owner), owner);
                return new(property.Type, () => Call(property.GetMethod!, Receiver(), indices, use), value => Call(setter, Receiver(), [.. indices, new(value)], use));
            }

            place = LocateField(owner, Sources.BackingField(property) ?? throw SideEffect(property.Name));
        }
        else
        {
            place = Locate(operation, pinned);
        }

        return new(place.Type, () => Read(place), value => Store(place, value));
    }

    private Value Assign(Target target, Value value, IOperation assignment)
    {
        value = IsUsed(assignment) ? Snapshot(value) : value;
        target.Write(value);
        return IsUsed(assignment) ? value : Nothing;
    }

    private Value LiftAssignment(ISimpleAssignmentOperation assignment)
    {
        if (assignment.IsRef)
        {
            throw new Refusal("it points a ref local at something else. Keep an index instead.");
        }

        var target = LiftTarget(assignment.Target, MayWrite(assignment.Value));
        return Assign(target, Lift(assignment.Value), assignment);
    }

    private Value LiftCompoundAssignment(ICompoundAssignmentOperation assignment)
    {
        bool pinned = MayWrite(assignment.Value);
        var target = LiftTarget(assignment.Target, pinned);
        var left = pinned ? Snapshot(target.Read()) : target.Read();
        var right = Lift(assignment.Value);

        // The compiler has converted the right side to the operator's type, except in a shift.
        bool shifts = assignment.OperatorKind is BinaryOperatorKind.LeftShift or BinaryOperatorKind.RightShift or BinaryOperatorKind.UnsignedRightShift;
        var type = shifts ? Promoted(left.Type) : left.Type.IsReferenceType ? left.Type : right.Type;
        var result = UserOperator(assignment.OperatorMethod, assignment.ConstrainedToType, assignment.IsLifted, [left, right], assignment)
            ?? Binary(assignment.OperatorKind, Convert(left, type), right, type, assignment.IsChecked);
        return Assign(target, Convert(result, target.Type, assignment.IsChecked), assignment);
    }

    private Value LiftCoalesceAssignment(ICoalesceAssignmentOperation assignment)
    {
        var target = LiftTarget(assignment.Target, pinned: true);
        var old = Snapshot(target.Read());
        var type = Types[assignment.Type!];
        return Choose(IsNull(old), type, Replace, () => old);

        Value Replace()
        {
            var value = Snapshot(Lift(assignment.Value));
            target.Write(value);
            return value;
        }
    }

    private Value LiftIncrement(IIncrementOrDecrementOperation step)
    {
        var target = LiftTarget(step.Target, pinned: IsUsed(step));
        bool givesOld = step.IsPostfix && IsUsed(step);
        var old = givesOld ? Snapshot(target.Read(), "old") : target.Read();
        var type = Promoted(old.Type);
        var kind = step.Kind == OperationKind.Increment ? BinaryOperatorKind.Add : BinaryOperatorKind.Subtract;
        var next = UserOperator(step.OperatorMethod, step.ConstrainedToType, step.IsLifted, [old], step)
            ?? Convert(Binary(kind, Convert(old, type), Convert(Integer(1), type), type, step.IsChecked), target.Type, step.IsChecked);
        if (!givesOld)
        {
            return Assign(target, next, step);
        }

        target.Write(next);
        return old;
    }

    /// <summary>The type in which C# does arithmetic on this one.</summary>
    private ITypeSymbol Promoted(ITypeSymbol type) =>
        type.Underlying() is >= SpecialType.System_Char and <= SpecialType.System_UInt16 ? Int32 : type.IsBoxed() ? type : Special(type.Underlying());

    private Value LiftDeconstruction(IDeconstructionAssignmentOperation assignment)
    {
        var target = LiftTargets(assignment.Target);
        var value = Snapshot(Lift(assignment.Value));
        target(value);
        return IsUsed(assignment) ? Convert(value, Types[assignment.Type!]) : Nothing;
    }

    private Action<Value> LiftTargets(IOperation operation)
    {
        if (operation is IDeclarationExpressionOperation declaration)
        {
            return LiftTargets(declaration.Expression);
        }

        if (operation is not ITupleOperation tuple)
        {
            return LiftTarget(operation, pinned: true).Write;
        }

        var targets = tuple.Elements.Select(LiftTargets).ToList();
        return value =>
        {
            foreach (var (write, part) in targets.Zip(Deconstruct(value, targets.Count, tuple), (write, part) => (write, part)))
            {
                write(part);
            }
        };
    }

    private IReadOnlyList<Value> Deconstruct(Value value, int count, IOperation site)
    {
        if (value.Type.IsTupleType)
        {
            return Split(value).Parts;
        }

        var method = value.Type.GetMembers("Deconstruct").OfType<IMethodSymbol>().FirstOrDefault(each => each.Parameters.Length == count)
            ?? throw new Refusal($"it deconstructs a '{value.Type.Name}' through a method of another type. Read the members one by one.");
        var properties = method.Parameters.Select(parameter => value.Type.GetMembers(parameter.Name).OfType<IPropertySymbol>().FirstOrDefault()).ToList();
        if (method.IsImplicitlyDeclared && properties.All(property => property is not null))
        {
            return [.. properties.Select(property => Call(property!.GetMethod!, new Argument(value), [], site))];
        }

        var parts = method.Parameters.Select(parameter => Declare((site, parameter.Name), parameter.Name, parameter.Type)).ToList();
        Call(method, new Argument(value), [.. parts.Select(part => new Argument(Read(part), part))], site);
        return [.. parts.Select(Read)];
    }
}
