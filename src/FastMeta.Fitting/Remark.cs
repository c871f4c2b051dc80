namespace FastMeta.Fitting;

/// <summary>What a <see cref="Remark"/> is about.</summary>
public enum RemarkKind
{
    /// <summary>The curve explains no more than a constant does.</summary>
    NoBetterThanMean,

    /// <summary>The search ran out of its budget before it had settled.</summary>
    Unfinished,

    /// <summary>Parameters ended on their bounds.</summary>
    OnBound,

    /// <summary>Other values of the parameters fit as well.</summary>
    Undetermined,

    /// <summary>The numbers are beyond the range or the digits of a double, as when an input lies far from 0.</summary>
    Rounding,

    /// <summary>The curve changes with the parameters only by jumps, so they have no standard errors.</summary>
    Stepwise,

    /// <summary>The rows are evenly spaced, and waves of higher frequencies fit as well.</summary>
    Aliases,

    /// <summary>The search saw a sample of the rows. The result was refined and measured on all.</summary>
    Sampled,
}

/// <summary>Something that a reader of a fit should know.</summary>
public sealed class Remark
{
    internal Remark(RemarkKind kind, FormattableString message, params IEnumerable<string> parameters)
    {
        Kind = kind;
        Message = FormattableString.Invariant(message);
        Parameters = [.. parameters];
    }

    /// <summary>What it is about.</summary>
    public RemarkKind Kind { get; }

    /// <summary>The remark in words.</summary>
    public string Message { get; }

    /// <summary>The parameters that it concerns, if any.</summary>
    public IReadOnlyList<string> Parameters { get; }

    /// <summary>Whether it casts doubt on the result.</summary>
    public bool IsWarning => Kind <= RemarkKind.Rounding;

    /// <inheritdoc/>
    public override string ToString() => Message;
}
