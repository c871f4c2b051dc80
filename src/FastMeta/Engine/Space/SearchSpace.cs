using System.Text.Json.Serialization;
using FastMeta.Json;
using static System.FormattableString;

namespace FastMeta;

/// <summary>The variables to search, in the order that the objective receives them. It is immutable.</summary>
[JsonConverter(typeof(FastMetaJsonConverter))]
public sealed class SearchSpace
{
    private readonly Variable[] _variables;
    private readonly Dictionary<string, int> _indices = new(StringComparer.Ordinal);

    /// <summary>A space of variables of any kinds, with distinct names.</summary>
    public SearchSpace(params IEnumerable<Variable> variables)
    {
        ArgumentNullException.ThrowIfNull(variables);
        _variables = [.. variables.Take(Limits.Dimension + 1)];
        CheckDimension(_variables.Length, nameof(variables));
        for (int j = 0; j < _variables.Length; j++)
        {
            string name = _variables[j].Name
                ?? throw new ArgumentException(
                    Invariant($"The variable at index {j} is empty; make it with Variable.Real or its kin."), nameof(variables));
            if (!_indices.TryAdd(name, j))
            {
                throw new ArgumentException(
                    Invariant($"The variables at index {_indices[name]} and {j} are both named '{name}'; names must differ."),
                    nameof(variables));
            }
        }

        Names = Array.ConvertAll(_variables, variable => variable.Name).AsReadOnly();
    }

    /// <summary>The number of variables, fixed ones included.</summary>
    public int Dimension => _variables.Length;

    /// <summary>The variables, in order.</summary>
    public IReadOnlyList<Variable> Variables => _variables.AsReadOnly();

    internal IReadOnlyList<string> Names { get; }

    /// <summary>One variable.</summary>
    public Variable this[int index] => _variables[index];

    /// <summary>Real variables named x0, x1 and so on, each with its own bounds. Equal bounds fix a variable.</summary>
    public static SearchSpace Box(ReadOnlySpan<double> lower, ReadOnlySpan<double> upper)
    {
        if (lower.Length != upper.Length)
        {
            throw new ArgumentException(
                Invariant($"lower has {lower.Length} bounds and upper has {upper.Length}; their lengths must be equal."), nameof(upper));
        }

        CheckDimension(lower.Length, nameof(lower));
        var variables = new Variable[lower.Length];
        for (int j = 0; j < variables.Length; j++)
        {
            variables[j] = Variable.Make(VariableNames.Default(j), VariableKind.Real, lower[j], upper[j], index: j);
        }

        return new SearchSpace(variables);
    }

    /// <summary>Real variables named x0, x1 and so on, all with the same bounds.</summary>
    public static SearchSpace Box(int dimension, double lower, double upper)
    {
        CheckDimension(dimension, nameof(dimension));
        return Box(Enumerable.Repeat(lower, dimension).ToArray(), Enumerable.Repeat(upper, dimension).ToArray());
    }

    /// <summary>The place of the variable with this name.</summary>
    public int IndexOf(string name) => _indices.TryGetValue(name, out int index) ? index : throw VariableNames.Unknown(name, Names);

    /// <summary>The number of variables, and the first of them, on one line.</summary>
    public override string ToString()
    {
        string variables = VariableNames.Abridge(_variables.Select(variable => variable.ToString()), "; ");
        return Dimension == 1 ? $"1 variable: {variables}" : $"{Dimension} variables: {variables}";
    }

    private static void CheckDimension(int dimension, string parameter)
    {
        if (dimension < 1 || dimension > Limits.Dimension)
        {
            throw new ArgumentException(
                Invariant($"The dimension is {dimension}; a space must have from 1 to {Limits.Dimension} variables."), parameter);
        }
    }
}
