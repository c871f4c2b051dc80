using FastMeta.Generators.Model;
using Microsoft.CodeAnalysis.Operations;
using static FastMeta.Generators.Model.Gaps;

namespace FastMeta.Generators.Lifting;

// Loops. One runs as long as its slowest lane, and stays a plain C# loop if the lanes agree.
internal sealed partial class BodyLifter
{
    /// <summary>Every assignment so far to a variable that holds a buffer.</summary>
    private readonly List<Variable> _reboundBuffers = [];

    /// <summary>Counts the scratch space taken and not yet freed.</summary>
    private int _takings;

    private bool _hasLoop;

    private void LiftLoop(ILoopOperation loop)
    {
        (_hasLoop, _risks) = (true, _risks + 1);
        var collection = loop is IForEachLoopOperation each ? LiftCollection(each.Collection) : null;
        var region = Enter(RegionKind.Loop, loop, "looping");
        if (loop is IForLoopOperation counted)
        {
            LiftStatements(counted.Before);
        }

        int takings = _takings, rebound = _reboundBuffers.Count;
        var (header, body) = loop switch
        {
            IForEachLoopOperation items => LiftForEach(items, region, collection!),
            IForLoopOperation steps => LiftRepetition(loop, region, steps.Condition, () => LiftStatements(steps.AtLoopBottom)),
            IWhileLoopOperation { ConditionIsTop: true } tested => LiftRepetition(loop, region, tested.Condition, () => { }),
            IWhileLoopOperation tested => LiftRepetition(loop, region, null, () => EmitExit(region, Lift(tested.Condition!))),
            _ => throw new Refusal("this loop has no SIMD form. Use a for loop."),
        };
        if (_takings != takings)
        {
            ReuseScratch(body, [.. _reboundBuffers.Skip(rebound).Where(variable => variable.Depth < _regions.Count).Distinct()]);
        }

        EmitBlock(header, body);
        Leave();
    }

    private (string Header, List<Statement> Body) LiftRepetition(ILoopOperation loop, Region region, IOperation? condition, Action step)
    {
        var test = Truth(true);
        var body = Capture(() => test = condition is null ? test : Lift(condition));
        bool testInHeader = body.Count == 0 && test.IsUniform;
        if (!testInHeader)
        {
            Capture(() => EmitExit(region, test), body);
        }

        var steps = Capture(step);
        bool stepsInHeader = steps.All(statement => statement.IsExpression);
        Capture(() => LiftIteration(loop, () => { }, needsLabel: !stepsInHeader), body);
        body.AddRange(stepsInHeader ? [] : steps);
        string goesOn = testInHeader ? test.Text : "true";
        return (stepsInHeader && steps.Count > 0 ? $"for (; {goesOn}; {string.Join(", ", steps.Select(statement => statement.Text.TrimEnd(';')))})" : $"while ({goesOn})", body);
    }

    /// <summary>Ends the loop for the lanes where its condition is false.</summary>
    private void EmitExit(Region loop, Value goesOn)
    {
        if (goesOn.IsUniform)
        {
            Emit($"if ({Not(goesOn).Text}) break;");
            return;
        }

        _facts.Diverge((loop.Site, loop.Kind));
        Emit($"{loop.Mask} &= {goesOn.Text};");
        Emit($"if (!{Any(MaskOrAll)}) break;");
    }

    private void LiftIteration(ILoopOperation loop, Action bindItem, bool needsLabel)
    {
        bool losesLanes = LosesLanes(() =>
        {
            var iteration = Enter(RegionKind.Iteration, loop, "iterating");
            iteration.Label = needsLabel ? _names.Local("next") : null;
            bindItem();
            LiftStatement(loop.Body);
            Leave();
            EmitLabel(iteration);
        });
        if (losesLanes)
        {
            Emit($"if (!{Any(MaskOrAll)}) break;");
        }
    }

    private Value LiftCollection(IOperation collection)
    {
        var value = Lift(collection is IConversionOperation { IsImplicit: true } conversion ? conversion.Operand : collection);
        if (value.Form == Form.Buffer || (value.Form == Form.Lanes && HasIndexer(value.Type)))
        {
            return Snapshot(value, "items");
        }

        return value.IsUniform && !_lifter.Purity.IsOwnCollection(collection)
            ? Assemble(value)
            : throw new Refusal("'foreach' runs over a collection whose enumerator has no SIMD form. Use a for loop with an index.");
    }

    private (string Header, List<Statement> Body) LiftForEach(IForEachLoopOperation loop, Region region, Value collection)
    {
        var local = (loop.LoopControlVariable as IVariableDeclaratorOperation)?.Symbol;
        string name = _names.Local(collection.IsUniform ? "item" : "index");
        var index = new Value(Int32, Form.Uniform, name, Life: Life.Fixed);
        var body = new List<Statement>();
        string header;
        Place item;
        if (collection.Form == Form.Buffer)
        {
            header = $"for (int {name} = 0; {name} < {LengthOf(collection).Text}; {name}++)";
            item = Element(collection, index);
        }
        else if (collection.Form == Form.Lanes)
        {
            // Each lane has a row of its own.
            var length = Snapshot(LengthOf(collection), "length");
            header = $"for (int {name} = 0; ; {name}++)";
            item = null!;
            Capture(() => EmitExit(region, Binary(BinaryOperatorKind.LessThan, index, length, Bool)), body);
            Capture(() => item = Unwritable(Snapshot(Apply(ElementAt(collection, index).Type, [collection], row => ElementAt(row[0], index).Text), "item"), Ownership.Foreign), body);
        }
        else
        {
            var type = Types[local?.Type ?? Microsoft.CodeAnalysis.CSharp.CSharpExtensions
                .GetForEachStatementInfo(loop.SemanticModel, (Microsoft.CodeAnalysis.CSharp.Syntax.CommonForEachStatementSyntax)loop.Syntax).ElementType!];
            header = $"foreach ({Access.Name(type)} {name} in {collection.Text})";
            item = Unwritable(new Value(type, Form.Uniform, name, Life: Life.Fixed), Ownership.Foreign, local?.Name ?? "");
        }

        return (header, Capture(() => LiftIteration(loop, BindItem, needsLabel: false), body));

        void BindItem()
        {
            if (local is null)
            {
                DeclareExpressionVariables(loop.LoopControlVariable);
                LiftTargets(loop.LoopControlVariable)(Snapshot(Read(item)));
            }
            else if (local.IsRef || collection.IsUniform)
            {
                _places[local] = item;
            }
            else
            {
                Declare(local, local.Name, Types[local.Type], Read(item));
            }
        }
    }

    /// <summary>Frees each iteration's scratch space. One buffer that is handed to the next iteration moves to the front.</summary>
    private void ReuseScratch(List<Statement> body, List<Variable> survivors)
    {
        var columns = survivors.SelectMany(variable => variable.Value.Leaves).Where(leaf => leaf.Form is Form.Column or Form.ReadOnlyColumn).ToList();
        if (columns.Count > 1 || columns.Any(column => column.Form != Form.Column) || survivors.Any(variable => variable.Key == ResultKey))
        {
            return;
        }

        string mark = _names.Local("mark");
        Emit($"int {mark} = {Scratch}.Mark;");
        body.Insert(0, new Statement(columns.Count == 0 ? $"{Scratch}.Mark = {mark};" : $"{columns[0].Text} = {Scratch}.FreeExcept({mark}, {columns[0].Text});"));
    }

    /// <summary>Emits a plain counted loop.</summary>
    private void Repeat(Value count, Action<Value> body, int first = 0)
    {
        string name = _names.Local("k");
        (_hasLoop, _risks) = (true, _risks + 1);
        EmitBlock($"for (int {name} = {first}; {name} < {count.Argument}; {name}++)", Capture(() => body(new Value(Int32, Form.Uniform, name, Life: Life.Fixed))));
    }
}
