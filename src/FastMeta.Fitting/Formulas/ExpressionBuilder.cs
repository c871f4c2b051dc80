namespace FastMeta.Fitting.Formulas;

/// <summary>Gathers the steps of an expression. It folds constants, and shares equal steps.</summary>
internal sealed class ExpressionBuilder
{
    private readonly List<Node> _nodes = [];
    private readonly Dictionary<Node, int> _indices = [];
    private readonly List<(string Name, int Position)> _symbols = [];

    public ExpressionBuilder()
    {
    }

    /// <summary>Goes on from an expression, whose steps keep their numbers.</summary>
    public ExpressionBuilder(Expression start)
    {
        _symbols.AddRange(start.Symbols);
        Array.ForEach(start.Nodes, node => Add(node));
    }

    public Node this[int index] => _nodes[index];

    public Expression Build(int result) => new([.. _nodes], result, [.. _symbols]);

    public int Constant(double value) => Add(new Constant(value));

    public int Name(string name, int position = 0)
    {
        var reference = new Reference(name);
        if (!_indices.ContainsKey(reference))
        {
            _symbols.Add((name, position));
        }

        return Add(reference);
    }

    public int Apply(Operation operation, params ReadOnlySpan<int> arguments)
    {
        var call = new Call(operation, arguments[0], arguments[Math.Min(1, arguments.Length - 1)], arguments[^1]);
        if (operation == Operation.Power && _nodes[call.Second] is Constant { Value: double exponent } && IsSmallWhole(exponent))
        {
            return exponent == 1 ? call.First : Apply(Operation.WholePower((int)exponent), call.First);
        }

        if (_nodes[call.First] is Constant a && _nodes[call.Second] is Constant b && _nodes[call.Third] is Constant c)
        {
            return Constant(operation.Apply(a.Value, b.Value, c.Value));
        }

        return Add(call);
    }

    /// <summary>1 if the comparison holds, and 0 if not.</summary>
    public int Compare(int left, string sign, int right) => sign switch
    {
        "<" => Apply(Operation.Less, left, right),
        ">" => Apply(Operation.Less, right, left),
        "<=" => Apply(Operation.AtMost, left, right),
        ">=" => Apply(Operation.AtMost, right, left),
        "==" => Apply(Operation.Equal, left, right),
        _ => Apply(Operation.Unequal, left, right),
    };

    public int And(int left, int right) => Apply(Operation.If, left, Compare(right, "!=", Constant(0)), Constant(0));

    public int Or(int left, int right) => Apply(Operation.If, left, Constant(1), Compare(right, "!=", Constant(0)));

    /// <summary>Adds another expression, with a step of this one in the place of each of its names.</summary>
    public int Insert(Expression other, Func<string, int> meaning)
    {
        int[] places = new int[other.Nodes.Length];
        for (int i = 0; i < places.Length; i++)
        {
            places[i] = other.Nodes[i] switch
            {
                Reference reference => meaning(reference.Name),
                Call call => Apply(call.Operation, places[call.First], places[call.Second], places[call.Third]),
                var constant => Add(constant),
            };
        }

        return places[other.Result];
    }

    private static bool IsSmallWhole(double exponent) =>
        exponent != 0 && double.IsInteger(exponent) && Math.Abs(exponent) <= Operation.LargestWholePower;

    private int Add(Node node)
    {
        if (_indices.TryAdd(node, _nodes.Count))
        {
            _nodes.Add(node);
        }

        return _indices[node];
    }
}
