namespace FastMeta.Generators.Transforms;

/// <summary>
/// Moves what a loop does not change out of it. What may throw is moved only if the first round surely runs it, and then behind
/// a copy of the loop's own test.
/// </summary>
internal sealed class Hoist
{
    private readonly Memories _memories;
    private readonly bool _mayReorderExceptions;
    private readonly HashSet<Local> _changing;
    private readonly HashSet<Local> _writtenGroups;

    /// <summary>Memories whose bounds are checked by something that stays in the loop. A later access may rely on that.</summary>
    private readonly HashSet<Operand> _checkedInside = [];
    private readonly List<Statement> _hoisted = [];
    private Statement? _test;
    private bool _surelyRuns, _isPastTest, _needsTest;

    private Hoist(Routine routine, Memories memories, Loop loop)
    {
        _memories = memories;
        _mayReorderExceptions = !routine.ShowsExceptions;
        _changing = [.. loop.All().SelectMany(Walk.Declared), .. loop.Body.Stored()];
        _writtenGroups = [.. memories.WrittenIn(loop.Body)];
        _surelyRuns = loop.Each is null;
    }

    public static Routine Run(Routine routine)
    {
        var memories = new Memories(routine);
        return routine with
        {
            Body = routine.Body.Rewrite(statement =>
            statement is Loop loop ? new Hoist(routine, memories, loop).From(loop) : [statement])
        };
    }

    private IEnumerable<Statement> From(Loop loop)
    {
        IReadOnlyList<Statement> header = [.. loop.Body.TakeWhile(statement => statement is Let { Op.HasEffect: false })];
        _test = loop.Body.ElementAtOrDefault(header.Count) is If { Then: [Exit exit], Else: [], Condition: Local } test
            && exit.Target == loop.Label
            ? test
            : null;
        _hoisted.Add(loop with { Body = Remaining(loop.Body) });
        if (!_needsTest)
        {
            return _hoisted;
        }

        var copies = new Dictionary<Local, Local>();
        header = header.Clone(copies);
        var endsAtOnce = (Local)((If)_test!).Condition;
        return [.. header, new If(copies.Get(endsAtOnce) ?? endsAtOnce, [], _hoisted)];
    }

    private List<Statement> Remaining(IReadOnlyList<Statement> block)
    {
        var remaining = new List<Statement>();
        foreach (var statement in block)
        {
            if (statement is Let let && CanMove(let.Op))
            {
                _hoisted.Add(let);
                _changing.ExceptWith(let.Results);
                _needsTest |= _isPastTest && let.Op.MayThrow;
                continue;
            }

            if (statement is Let { Op: { Code: OpCode.Load or OpCode.Write or OpCode.Slice, MayThrow: true } access })
            {
                _checkedInside.Add(access[0]);
            }

            remaining.Add(statement is If or Scope { StaysApart: false } ? Inside(statement) : statement);
            _isPastTest |= statement == _test;
            _surelyRuns &= statement == _test || !statement.Escapes();
        }

        return remaining;
    }

    private Statement Inside(Statement statement)
    {
        bool surelyRan = _surelyRuns;
        _surelyRuns &= statement is Scope;
        statement = statement.MapBlocks(Remaining);
        _surelyRuns = surelyRan;
        return statement;
    }

    private bool CanMove(Op op)
    {
        bool isInvariant = op.IsRepeatable
            && !op.Inputs.OfType<Local>().Any(_changing.Contains)
            && !(op.ReadsMemory && _memories.GroupsOf(op).Any(_writtenGroups.Contains));
        bool reliesOnCheck = op.IsSafe && _checkedInside.Contains(op[0]);
        bool isRisky = op.MayThrow || reliesOnCheck || op.Snippet is { Cost: >= Snippet.CallCost };
        if (isInvariant && isRisky && _surelyRuns && _mayReorderExceptions && !reliesOnCheck)
        {
            return true;
        }

        return isInvariant && !isRisky;
    }
}
