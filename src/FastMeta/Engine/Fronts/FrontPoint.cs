using System.Text.Json.Serialization;
using FastMeta.Json;
using static System.FormattableString;

namespace FastMeta;

/// <summary>One point of a <see cref="Front"/>.</summary>
[JsonConverter(typeof(FastMetaJsonConverter))]
public sealed class FrontPoint
{
    internal FrontPoint(IReadOnlyList<string> names, double[] x, double[] values) => (Names, X, Values) = (names, x, values);

    /// <summary>The variables.</summary>
    public double[] X { get; }

    /// <summary>The objectives, as the objective wrote them.</summary>
    public double[] Values { get; }

    /// <summary>The names of the variables, in the order of <see cref="X"/>.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>The value of the variable with this name.</summary>
    public double this[string name] => X[VariableNames.IndexOf(Names, name)];

    /// <summary>The values and the first variables, on one line.</summary>
    public override string ToString()
    {
        string values = string.Join(", ", Values.Select(value => Invariant($"{value}")));
        return $"({values}) at {VariableNames.Describe(Names, X)}";
    }
}
