using Microsoft.CodeAnalysis.Operations;

namespace FastMeta.Generators.Binding;

// State that outlives an evaluation but that no later one depends on: counters, and fields that each evaluation writes before it
// reads them. The kernel holds it in variables, and at its very end leaves in the fields what scalar code would have.
internal sealed partial class Binder
{
    private const string OverwrittenAttribute = "FastMeta.OverwrittenAttribute";

    private readonly Dictionary<Route, Place> _kept = [];
    private readonly List<Action> _commits = [];

    private bool MayKeep => _around.Kind == KernelKind.Objective;

    /// <summary>What the user wrote for a field: itself, a property, or a parameter of a primary constructor.</summary>
    private static ISymbol DeclarationOf(ISymbol member) => (member as IFieldSymbol)?.AssociatedSymbol
        ?? member.ContainingType.InstanceConstructors.Where(SymbolText.IsPrimary)
            .SelectMany(each => each.Parameters)
            .FirstOrDefault(each => CaptureField(each) == member.Name)
        ?? member;

    private static bool IsPromised(ISymbol member) =>
        (member.Attribute(OverwrittenAttribute) ?? DeclarationOf(member).Attribute(OverwrittenAttribute)) is not null;

    /// <summary>The place for a field or a captured variable of the user's.</summary>
    /// <param name="route">Null if it is not the same one in every evaluation.</param>
    private Place Outside(Route? route, ISymbol member, Func<Value> read, string? foreignName)
    {
        if (route is not null && _kept.Get(route) is { } kept)
        {
            return kept;
        }

        // Arrays are told apart as the kernel runs.
        if (_kept.Any(other => other.Value.Type.IsPrimitive() && other.Key.Member!.OriginalDefinition.Same(member.OriginalDefinition)))
        {
            throw new Refusal(Reasons.ReachedTwice(SourceName(member.Name)));
        }

        var value = read();
        GiveUpIfKept(value);
        bool canKeep = MayKeep && route is { IsVariable: true } && value.Type.IsPrimitive();
        return new FixedPlace(value is Scalar scalar ? scalar with { Route = route } : value, foreignName) { Keepable = canKeep ? (route!, Keeping.Value) : null };
    }

    private Rebind Learn(Route route, Keeping keeping)
    {
        _lessons.Kept.Add((route, keeping, _code.Origin));
        return new Rebind();
    }

    /// <summary>Binds <c>count++</c> or <c>count += n</c> on a counter, if the target is one and the result is unused.</summary>
    private bool TryCount(Place target, IOperation step, Func<Value> amount)
    {
        if (step.Parent is not IExpressionStatementOperation
            || target.Type.Underlying() is not (SpecialType.System_Int32 or SpecialType.System_Int64))
        {
            return false;
        }

        if (target is FixedPlace { Keepable: (var route, Keeping.Value) } && !IsPromised(route.Member!))
        {
            throw Learn(route, Keeping.Counter);
        }

        if (target is not CounterPlace counter)
        {
            return false;
        }

        // C# reads the counter first, and so loses whatever working out the amount adds to it.
        var before = Read(counter.Added);
        var added = Convert(amount(), counter.Added.Type);
        Write(counter.Added, Binary(OpCode.Add, before, added));
        return true;
    }

    /// <summary>A captured variable can have no attribute.</summary>
    private string Carried(ISymbol member) => member is IFieldSymbol
        ? _around.Mends.Offer(Reasons.Carried(SourceName(member.Name)), Mend.MarkOverwritten, DeclarationOf(member))
        : Reasons.Writes($"'{member.Name}'");

    private void BeginKeptState()
    {
        var outer = _code.Origin;
        foreach (var (route, keeping, origin) in _lessons.Kept)
        {
            _code.Origin = origin;
            var owner = route.Owner is null ? null : Follow(route.Owner);
            var start = (Scalar)ReadMember(owner, route.Member!);
            _kept[route] = keeping switch
            {
                Keeping.Counter => KeepCounter(route, owner, start.Type),
                Keeping.Value => KeepValue(route, owner, start),
                _ => KeepArray(route.Member!, start),
            };
        }

        _code.Origin = outer;
    }

    private Scalar Follow(Route route) =>
        (Scalar)(route.Member is null ? Read(Self) : ReadMember(route.Owner is null ? null : Follow(route.Owner), route.Member));

    private Value ReadMember(Scalar? owner, ISymbol member) =>
        member is IFieldSymbol field ? ForeignField(owner, field, field.Name) : ReadCaptured(member);

    private CounterPlace KeepCounter(Route route, Scalar? owner, ITypeSymbol type)
    {
        var added = Hold(route, LocalName(route.Member!.Name), Special(SpecialType.System_Int64), Integer(0));
        _commits.Add(() =>
        {
            var sum = new Scalar(added.Type, _code.Let(OpCode.SumOfLanes, DataType.Int64, OperandOf(Read(added)), _scratch));
            Commit(route, owner, "+=", Convert(sum, type));
        });
        return new CounterPlace(type, added, route.Member);
    }

    /// <summary>The value that the source starts with is an obstacle, which disappears if every read follows a write.</summary>
    private AccessorPlace KeepValue(Route route, Scalar? owner, Scalar start)
    {
        string name = LocalName(route.Member!.Name);
        var first = Trivial(Snippet.Hole(0)) with { Obstacle = IsPromised(route.Member) ? null : Carried(route.Member) };
        var seen = Hold(
            (route, "seen"),
            name,
            start.Type,
            new Scalar(start.Type, _code.Let(new Op(OpCode.Snippet, TypeOf(start.Type), [start.Operand], first))));
        var left = Hold((route, "left"), name, start.Type, Default(start.Type));
        var isWritten = Hold((route, "written"), name + "IsWritten", Bool, Truth(false));
        _commits.Add(() => Commit(route, owner, "=", LastWritten(Read(isWritten), Read(left), start)));
        return new AccessorPlace(start.Type, () => Read(seen), value =>
        {
            Write(seen, value);
            Write(left, value);
            Write(isWritten, Truth(true));
        });
    }

    /// <summary>What the last candidate to write something left there. Spare lanes repeat the last candidate, and so do no harm.</summary>
    private Value LastWritten(Value isWritten, Value value, Value otherwise)
    {
        bool isTruth = TypeOf(value.Type) == DataType.Bool;
        var wide = isTruth || TypeOf(value.Type).IsReal ? Double : Special(SpecialType.System_Int64);
        Operand Widen(Value narrow) =>
            OperandOf(isTruth ? Choose(narrow, Double, "truth", () => Number(1), () => Number(0)) : Convert(narrow, wide));

        var last = new Scalar(wide, _code.Let(OpCode.LastLane, TypeOf(wide), OperandOf(isWritten), Widen(value), Widen(otherwise)));
        return isTruth ? Binary(OpCode.Greater, last, Number(0)) : Convert(last, value.Type);
    }

    private void Commit(Route route, Scalar? owner, string assignment, Value value)
    {
        var target = route.Member is IFieldSymbol field
            ? Access.Field(field, owner is null ? null : Snippet.Hole(1), writing: true)
            : new FieldAccess(_around.Capture(route.Member!));

        // A kernel is a read-only method, also where the source is not.
        var write = new Snippet(
            $"global::System.Runtime.CompilerServices.Unsafe.AsRef(in {target.Template}) {assignment} {HoleFor(value, 0)}", Cost: 1)
        {
            IsStatement = true,
            HasEffect = true,
            Accessors = new(target.Accessor is null ? [] : [target.Accessor]),
            Obstacle = target.Obstacle,
        };
        _code.Do(new Op(OpCode.Snippet, DataType.Void, owner is null ? [OperandOf(value)] : [OperandOf(value), owner.Operand], write));
    }

    /// <summary>Code that is kept as it stands sees the fields, and not the variables that stand for them. So it must have no way to them.</summary>
    /// <param name="isTheUsers">Whether any of that code is.</param>
    private void RequireNoWayToKeptState(bool isTheUsers, IEnumerable<Value> operands)
    {
        foreach (var (route, place) in _kept.Select(pair => (pair.Key, pair.Value)))
        {
            if (isTheUsers || operands.Any(operand => operand is Scalar && MayCallBack(operand.Type)))
            {
                throw new Refusal(Reasons.ReachedTwice(SourceName(route.Member!.Name)));
            }

            if (!place.Type.IsPrimitive()
                && !IsPromised(route.Member!)
                && operands.Any(operand => operand is Scalar && MayWrapArray(operand.Type)))
            {
                throw new Refusal(Carried(route.Member!));
            }
        }
    }

    private bool MayCallBack(ITypeSymbol type) => type switch
    {
        _ when type.IsPrimitive() => false,
        _ when type.ElementType() is { } element => MayCallBack(element),
        _ => Sources.Declares(type)
            || type.TypeKind is TypeKind.Delegate or TypeKind.Interface
            || type.SpecialType == SpecialType.System_Object,
    };
}
