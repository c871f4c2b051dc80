namespace FastMeta.Generators.Transforms;

/// <summary>
/// Replaces a small array whose indices are all constant by a variable for each element. An array that is handed on through a
/// variable is copied there, which is the same as long as nothing writes it afterwards.
/// </summary>
internal sealed class SplitArrays
{
    public const int MostElements = 36;

    private readonly Memories _memories;
    private readonly Dictionary<Local, Op> _definitions;
    private readonly HashSet<Local> _whole = [];
    private readonly Dictionary<Local, int> _lengths = [];
    private readonly Dictionary<Local, Loop?> _allocatedIn = [];
    private readonly HashSet<Local> _handedOn = [], _writtenInInnerLoop = [];

    /// <summary>The elements of each memory: variables, or the values that were read from them.</summary>
    private readonly Dictionary<Local, IReadOnlyList<Local>> _elements = [];
    private readonly Builder _code = new();

    private SplitArrays(Routine routine)
    {
        _memories = new Memories(routine);
        _definitions = routine.Body.Definitions();
        _whole.UnionWith(routine.Parameters.Select(parameter => _memories.GroupOf(parameter.Local)));
    }

    /// <summary>It gives the same routine if there is no array to split.</summary>
    public static Routine Run(Routine routine)
    {
        var pass = new SplitArrays(routine);
        pass.Survey(routine.Body, null);
        pass._whole.UnionWith(pass._handedOn.Intersect(pass._writtenInInnerLoop).Select(pass._memories.GroupOf));
        return pass._lengths.Keys.All(pass._whole.Contains) ? routine : routine with { Body = pass.Split(routine.Body) };
    }

    private void Survey(IReadOnlyList<Statement> block, Loop? loop)
    {
        foreach (var statement in block)
        {
            IEnumerable<Local> stored = statement is Store store ? [store.Variable] : [];
            var memories = statement.Inputs().Concat(statement.Declared()).Concat(stored).Where(operand => operand.Type.IsMemory).ToList();
            if (memories.Count > 0 && !CanSplit(statement, loop))
            {
                _whole.UnionWith(memories.Select(_memories.GroupOf));
            }

            statement.Blocks().ToList().ForEach(inner => Survey(inner, statement as Loop ?? loop));
        }
    }

    private bool CanSplit(Statement statement, Loop? loop)
    {
        switch (statement)
        {
            case Let { Op: { Code: OpCode.Allocate, Operands: [_, Constant { Value: long length and >= 0 and <= MostElements }] } } allocation:
                _allocatedIn[allocation.Result] = loop;
                return _lengths.GetOrAdd(_memories.GroupOf(allocation.Result), () => (int)length) == length;
            case Store { Value: Local value }:
                _handedOn.Add(value);
                return Root(value) == value;
            case Let { Op: { Code: OpCode.Write, Operands: [Local memory, ..] } write }:
                var root = Root(memory);
                _writtenInInnerLoop.UnionWith(_allocatedIn.TryGetValue(root, out var home) && home == loop ? [] : [root]);
                return _allocatedIn.ContainsKey(root) && !_handedOn.Contains(root) && IsInRange(write);
            case Let { Op: { Code: OpCode.Load or OpCode.Slice } access }:
                return IsInRange(access);
            default:
                return statement is Let { Op.Code: OpCode.Read };
        }
    }

    /// <summary>The memory that a slice is cut from.</summary>
    private Local Root(Local memory) =>
        _definitions.Get(memory) is { Code: OpCode.Slice, Operands: [Local whole, ..] } ? Root(whole) : memory;

    private bool IsInRange(Op access)
    {
        if (access[0] is not Local memory || !_lengths.TryGetValue(_memories.GroupOf(memory), out int whole))
        {
            return false;
        }

        long length = _definitions.Get(memory) is { Code: OpCode.Slice, Operands: [_, _, Constant { Value: long part }] } ? part : whole;
        return (access[1], access.Code == OpCode.Slice ? access[2] : Constant.Of(1)) is (Constant { Value: long start and >= 0 }, Constant { Value: long count and >= 0 })
            && start + count <= length;
    }

    private bool IsSplit(Operand operand) => operand is Local { Type.IsMemory: true }
        && _lengths.ContainsKey(_memories.GroupOf(operand))
        && !_whole.Contains(_memories.GroupOf(operand));

    private IReadOnlyList<Statement> Split(IReadOnlyList<Statement> block) => _code.Nested(() =>
    {
        foreach (var statement in block)
        {
            if (statement is Store store && IsSplit(store.Variable))
            {
                var values = _elements[(Local)store.Value].Select(ValueOf).ToList();
                Variables(store.Variable).Zip(values).ToList().ForEach(pair => _code.Store(pair.First, pair.Second));
            }
            else if (statement is Let let && (let.Results.Any(IsSplit) || let.Op.Operands.Any(IsSplit)))
            {
                Split(let);
            }
            else
            {
                _code.Add(statement.MapBlocks(Split));
            }
        }
    });

    private void Split(Let let)
    {
        var op = let.Op;
        int Number(int operand) => (int)(long)((Constant)op[operand]).Value!;

        switch (op.Code)
        {
            case OpCode.Allocate:
                Variables(let.Result).ToList().ForEach(element => _code.Store(element, Constant.Default(element.Type)));
                break;
            case OpCode.Read:
                _elements[let.Result] = [.. Variables((Local)op[0]).Select(_code.Read)];
                break;
            case OpCode.Slice:
                _elements[let.Result] = [.. _elements[(Local)op[0]].Skip(Number(1)).Take(Number(2))];
                break;
            case OpCode.Write:
                _code.Store(_elements[(Local)op[0]][Number(1)], op[2]);
                break;
            default:
                // A copy through a variable, which the next pass removes.
                var copy = Local.Variable(op.Type, null);
                _code.Store(copy, ValueOf(_elements[(Local)op[0]][Number(1)]));
                _code.Add(let with { Op = new Op(OpCode.Read, op.Type, [copy]) });
                break;
        }
    }

    private IReadOnlyList<Local> Variables(Local memory) => _elements.GetOrAdd(memory, () =>
        [.. Enumerable.Range(0, _lengths[_memories.GroupOf(memory)])
            .Select(i => Local.Variable(memory.Type.Element!, $"{memory.Hint ?? "element"}_{i}"))]);

    private Local ValueOf(Local element) => element.IsVariable ? _code.Read(element) : element;
}
