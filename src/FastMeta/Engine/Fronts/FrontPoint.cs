using static System.FormattableString;

namespace FastMeta;

/// <summary>One point of a <see cref="Front"/>.</summary>
public sealed class FrontPoint
{
    private readonly string[] _names;

    internal FrontPoint(string[] names, double[] x, double[] values) => (_names, X, Values) = (names, x, values);

    /// <summary>The variables.</summary>
    public double[] X { get; }

    /// <summary>The objectives, as the objective wrote them.</summary>
    public double[] Values { get; }

    /// <summary>The value of the variable with this name.</summary>
    public double this[string name]
    {
        get
        {
            ArgumentNullException.ThrowIfNull(name);
            int index = Array.IndexOf(_names, name);
            return index >= 0 ? X[index] : throw new ArgumentException($"There is no variable '{name}'. Did you mean '{Spelling.Nearest(name, _names)}'?", nameof(name));
        }
    }

    /// <summary>The values and the first variables, on one line.</summary>
    public override string ToString()
    {
        const int Shown = 10;
        string point = string.Join(", ", X.Take(Shown).Select((x, j) => Invariant($"{_names[j]} = {x}"))) + (X.Length > Shown ? ", ..." : "");
        return $"({string.Join(", ", Values.Select(value => Invariant($"{value}")))}) at {point}";
    }
}
