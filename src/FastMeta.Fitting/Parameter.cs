namespace FastMeta.Fitting;

/// <summary>What is known of a parameter beforehand. A parameter of which nothing is known needs no entry.</summary>
public sealed record Parameter
{
    /// <summary>Stands for a missing bound: the largest that a <see cref="Variable"/> takes.</summary>
    private const double Unbounded = 1e300;

    /// <summary>A real parameter. Either bound may be left out or infinite, and equal bounds fix it.</summary>
    public Parameter(string name, double lower = double.NegativeInfinity, double upper = double.PositiveInfinity)
        : this(Variable.Real(name, Math.Max(lower, -Unbounded), Math.Min(upper, Unbounded)))
    {
    }

    /// <summary>A parameter that takes the values of a variable, which may be whole, stepped, listed or fixed.</summary>
    public Parameter(Variable values)
    {
        ArgumentException.ThrowIfNullOrEmpty(values.Name, nameof(values));
        Values = values;
    }

    /// <summary>Its name and the values that it may take. A missing bound is ±1e300.</summary>
    public Variable Values { get; }

    /// <summary>A value to try besides those of the search.</summary>
    public double? Start { get; init; }
}
