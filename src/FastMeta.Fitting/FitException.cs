namespace FastMeta.Fitting;

/// <summary>No parameters that were tried give the curve a finite sum of squares.</summary>
public sealed class FitException : Exception
{
    internal FitException(int? row, string values)
        : base("No parameters that were tried give the formula a finite sum of squares. " + (row is null
            ? "The squares overflow: rescale the data, or narrow the bounds."
            : FormattableString.Invariant($"It has no finite value at index {row}, where {values}.")))
    {
        Row = row;
        Values = values;
    }

    /// <summary>The index of a row in which the curve has no value; null if it is the squares that overflow.</summary>
    public int? Row { get; }

    /// <summary>That row's inputs and the parameters that were tried, in words.</summary>
    public string Values { get; }
}
