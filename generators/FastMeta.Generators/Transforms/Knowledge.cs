namespace FastMeta.Generators.Transforms;

/// <summary>What holds at one point of a routine. What a nested block adds is rolled back at its end.</summary>
internal sealed class Knowledge
{
    private readonly Dictionary<object, object> _facts = [];
    private readonly List<(object Key, object? Before)> _trail = [];

    public int Mark => _trail.Count;

    public void RollBack(int mark)
    {
        while (_trail.Count > mark)
        {
            var (key, before) = _trail.Pop();
            if (before is null)
            {
                _facts.Remove(key);
            }
            else
            {
                _facts[key] = before;
            }
        }
    }

    /// <summary>Gives a variable or a memory a new version, so that nothing that was read from it matches any more.</summary>
    public void NoteChange(object state) => Set(("version", state), new object());

    public IReadOnlyList<Operand>? ResultsOf(Op op, IEnumerable<object> state) => (IReadOnlyList<Operand>?)_facts.Get(KeyOf(op, state));

    public void Remember(Op op, IEnumerable<object> state, IReadOnlyList<Operand> results) => Set(KeyOf(op, state), results);

    public void Assume(Operand condition, bool truth) => Set(("truth", condition), Constant.Of(truth));

    public Operand? TruthOf(Operand condition) => (Operand?)_facts.Get(("truth", condition));

    /// <summary>Notes that a memory has at least this length from here on, and tells whether that was known.</summary>
    public bool Require(Operand memory, long length)
    {
        bool isKnown = (_facts.Get(("length", memory)) as long? ?? 0) >= length;
        if (!isKnown)
        {
            Set(("length", memory), length);
        }

        return isKnown;
    }

    /// <summary>Notes that an index is in range from here on, and tells whether that was known.</summary>
    public bool RequireIndex(Operand memory, Operand index)
    {
        bool isKnown = _facts.ContainsKey(("index", memory, index));
        Set(("index", memory, index), true);
        return isKnown;
    }

    private object KeyOf(Op op, IEnumerable<object> state)
    {
        var versions = state.Select(each => _facts.Get(("version", each)) ?? each);
        return (op.Code, op.Type, op.Detail, new EquatableArray<object>([.. op.Inputs, .. versions]));
    }

    private void Set(object key, object value)
    {
        _trail.Add((key, _facts.Get(key)));
        _facts[key] = value;
    }
}
