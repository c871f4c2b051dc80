namespace FastMeta.Fitting.Formulas;

/// <summary>One step of an expression.</summary>
internal abstract record Node;

internal sealed record Constant(double Value) : Node
{
    // By bits, since 0 and -0 compare as equal.
    public bool Equals(Constant? other) =>
        other is not null && BitConverter.DoubleToInt64Bits(Value) == BitConverter.DoubleToInt64Bits(other.Value);

    public override int GetHashCode() => Value.GetHashCode();
}

/// <summary>An input or a parameter.</summary>
internal sealed record Reference(string Name) : Node;

/// <summary>An operation on earlier steps. With fewer than three arguments, the last one is repeated.</summary>
internal sealed record Call(Operation Operation, int First, int Second, int Third) : Node
{
    public int Argument(int index) => index switch
    {
        0 => First,
        1 => Second,
        _ => Third,
    };
}

/// <summary>Arithmetic as a list of steps, each using only earlier ones, so that later stages need not recurse.</summary>
/// <param name="Nodes">The steps. Equal ones appear once.</param>
/// <param name="Result">The step that is the expression's value.</param>
/// <param name="Symbols">Each name, in order of appearance, with its first position in the text.</param>
internal sealed record Expression(Node[] Nodes, int Result, IReadOnlyList<(string Name, int Position)> Symbols)
{
    public IEnumerable<string> Names => Symbols.Select(symbol => symbol.Name);

    /// <summary>For each step, whether it depends on one of the names.</summary>
    public bool[] DependsOn(Func<string, bool> isChosen)
    {
        bool[] depends = new bool[Nodes.Length];
        for (int i = 0; i < depends.Length; i++)
        {
            depends[i] = Nodes[i] switch
            {
                Reference reference => isChosen(reference.Name),
                Call call => depends[call.First] || depends[call.Second] || depends[call.Third],
                _ => false,
            };
        }

        return depends;
    }

    /// <summary>Whether the value is a sum of these names, each times a factor that holds none of them, and a rest that holds none.</summary>
    public bool IsLinearIn(Func<string, bool> isChosen)
    {
        bool[] depends = DependsOn(isChosen);
        return Nodes.OfType<Call>().All(call =>
        {
            Operation operation = call.Operation;
            if (operation == Operation.Multiply)
            {
                return !(depends[call.First] && depends[call.Second]);
            }

            if (operation == Operation.Divide)
            {
                return !depends[call.Second];
            }

            if (operation == Operation.If)
            {
                return !depends[call.First];
            }

            bool isSum = operation == Operation.Add || operation == Operation.Subtract || operation == Operation.Negate;
            return isSum || !(depends[call.First] || depends[call.Second]);
        });
    }
}
