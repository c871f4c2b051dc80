namespace FastMeta.Cli.Formulas;

/// <summary>One step of an expression.</summary>
internal abstract record Node;

internal sealed record Constant(double Value) : Node;

/// <summary>A column or a parameter.</summary>
internal sealed record Reference(string Name) : Node;

/// <summary>An operation on earlier steps. With one argument, both indices are the same.</summary>
internal sealed record Call(Operation Operation, int First, int Second) : Node;

/// <summary>Arithmetic as a list of steps, each using only earlier ones, so that no later stage recurses.</summary>
/// <param name="Nodes">The steps. Equal ones appear once.</param>
/// <param name="Result">The step that is the expression's value.</param>
/// <param name="Symbols">Each name, in order of appearance, with its first position in the text.</param>
internal sealed record Expression(IReadOnlyList<Node> Nodes, int Result, IReadOnlyList<(string Name, int Position)> Symbols)
{
    public IEnumerable<string> Names => Symbols.Select(symbol => symbol.Name);

    /// <summary>The names in each term of the outermost sum.</summary>
    public IEnumerable<HashSet<string>> NamesByTerm()
    {
        var uses = Names.ToDictionary(name => name, name => DependsOn(other => other == name));
        var (open, seen) = (new Stack<int>([Result]), new HashSet<int>());
        while (open.TryPop(out int node))
        {
            if (!seen.Add(node))
            {
                continue;
            }

            if (Nodes[node] is Call call && (call.Operation == Operation.Add || call.Operation == Operation.Subtract))
            {
                open.Push(call.Second);
                open.Push(call.First);
            }
            else
            {
                yield return [.. Names.Where(name => uses[name][node])];
            }
        }
    }

    /// <summary>For each step, whether it depends on one of the names.</summary>
    public bool[] DependsOn(Func<string, bool> isChosen)
    {
        bool[] depends = new bool[Nodes.Count];
        for (int i = 0; i < depends.Length; i++)
        {
            depends[i] = Nodes[i] switch
            {
                Reference reference => isChosen(reference.Name),
                Call call => depends[call.First] || depends[call.Second],
                _ => false,
            };
        }

        return depends;
    }
}
