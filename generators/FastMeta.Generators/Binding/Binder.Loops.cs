using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace FastMeta.Generators.Binding;

// Loops, and the ways to walk a collection.
internal sealed partial class Binder
{
    private void BindLoop(ILoopOperation loop)
    {
        var end = _frame.Jumps[loop.ExitLabel] = new Label("looping");
        switch (loop)
        {
            case IForEachLoopOperation { IsAsynchronous: false } items:
                var collection = Bind(items.Collection is IConversionOperation { IsImplicit: true } widened
                    ? widened.Operand
                    : items.Collection);
                ForEach(collection, end, items, item => BindIteration(items, item));
                break;
            case IForLoopOperation steps:
                DeclareLocals(steps.Locals);
                BindStatements(steps.Before);
                Repeat(end, () =>
                {
                    DeclareLocals(steps.ConditionLocals);
                    ExitUnless(steps.Condition, end);
                    BindIteration(loop);
                    BindStatements(steps.AtLoopBottom);
                });
                break;
            case IWhileLoopOperation tested:
                Repeat(end, () =>
                {
                    DeclareLocals(tested.Locals);
                    ExitUnless(tested.ConditionIsTop ? tested.Condition : null, end);
                    BindIteration(loop);
                    ExitUnless(tested.ConditionIsTop ? null : tested.Condition, end);
                });
                break;
            default:
                throw new Refusal(Reasons.NoForm);
        }
    }

    private void Repeat(Label end, Action body, Each? each = null) =>
        _timeline.Conditionally(repeats: true, () => _code.Add(new Loop(end, Nested(end, body), each)));

    private void ExitUnless(IOperation? condition, Label end)
    {
        if (condition is not null)
        {
            If(Not(Bind(condition)), () => Exit(end));
        }
    }

    /// <summary>A loop from 0 to a count.</summary>
    private void Count(Operand count, Action<Operand> body, Label? end = null)
    {
        end ??= new Label("looping");
        var counter = Local.Variable(DataType.Int32, "index");
        _code.Store(counter, Constant.Of(0));
        Repeat(end, () =>
        {
            var index = _code.Read(counter);
            If(new Scalar(Bool, _code.Apply(OpCode.GreaterOrEqual, index, count)), () => Exit(end));
            body(index);
            _code.Store(counter, _code.Apply(OpCode.Add, index, Constant.Of(1)));
        });
    }

    private void BindIteration(ILoopOperation loop)
    {
        var next = _frame.Jumps[loop.ContinueLabel] = new Label("iterating");
        _code.Add(new Scope(next, Nested(next, () => BindStatement(loop.Body))));
    }

    private void BindIteration(IForEachLoopOperation loop, Place item)
    {
        switch (loop.LoopControlVariable)
        {
            case IVariableDeclaratorOperation { Symbol: { IsRef: true } local }:
                _frame.Variables[local] = item;
                break;
            case IVariableDeclaratorOperation { Symbol: var local }:
                Declare(local, Types[local.Type], Read(item));
                break;
            default:
                DeclareLocals(loop.Locals);
                LocateTargets(loop.LoopControlVariable)(Read(item));
                break;
        }

        BindIteration(loop);
    }

    private void ForEach(Value collection, Label end, IForEachLoopOperation loop, Action<Place> body)
    {
        if (collection is Buffer buffer)
        {
            Count(SizeOf(buffer), index => body(new ElementPlace(buffer, index)), end);
        }
        else if (collection is Scalar table && table.Type.IsIndexable())
        {
            Count(LengthOf(table), index => body(ElementOf(table, [new Scalar(Int32, index)], table.Type.ElementType()!)), end);
        }
        else if ((collection as Sequence ?? IteratorOf(collection, loop)) is { } sequence)
        {
            _code.Add(new Scope(end, Nested(end, () => Iterate(sequence, item => body(new FixedPlace(item))))));
        }
        else
        {
            Enumerate(collection, end, loop, body);
        }
    }

    /// <summary>The items of an object whose <c>GetEnumerator</c> is an iterator; null for any other.</summary>
    private Sequence? IteratorOf(Value collection, IForEachLoopOperation loop)
    {
        var type = ExactClassOf(collection) ?? collection.Type;
        var method = type.GetMembers("GetEnumerator").OfType<IMethodSymbol>().FirstOrDefault(each => each.Parameters.IsEmpty);
        bool isIterator = method is { OriginalDefinition.IsIterator: true }
            && (ExactClassOf(collection) is not null || !Purity.IsVirtual(method, type));
        return isIterator ? Defer(method!, new FixedPlace(collection), [], SiteOf(loop)) : null;
    }

    /// <summary>Leaves a collection to its own enumerator.</summary>
    private void Enumerate(Value collection, Label end, IForEachLoopOperation loop, Action<Place> body)
    {
        var operand = OperandOf(collection);
        if (_around.Purity.IsOwnCollection(collection.Type) || _around.Purity.MayHideCode(collection.Type))
        {
            throw new Refusal(Reasons.Enumerator);
        }

        RequireNoWayToKeptState(isTheUsers: false, [collection]);
        var type = Types[loop.SemanticModel!.GetForEachStatementInfo((CommonForEachStatementSyntax)loop.Syntax).ElementType!];
        var item = new Local(ExactTypeOf(type)) { Hint = "item" };
        Repeat(end, () => body(new FixedPlace(FromExact(type, item), "")), new Each(item, operand, _code.Origin));
    }
}
