namespace FastMeta.Algorithms;

/// <summary>Vector arithmetic on whole rows.</summary>
internal static partial class RowAlgebra
{
    [UpdateRule]
    public static double Fill(double value) => value;

    [UpdateRule]
    public static double Scale([Each] double x, double factor) => factor * x;

    [UpdateRule]
    public static double Multiply([Each] double x, [Each] double y) => x * y;

    [UpdateRule]
    public static double AddScaled([Each] double x, double factor, [Each] double y) => x + (factor * y);

    [SumRule]
    public static double Dot([Each] double x, [Each] double y) => x * y;

    [SumRule]
    public static double WeightedDot([Each] double x, [Each] double y, [Each] double weight) => x * y * weight;

    /// <summary>The largest magnitude, or NaN if there is one.</summary>
    public static double MaxAbs(Row row)
    {
        double largest = 0;
        foreach (double x in row.Span)
        {
            largest = Math.Max(largest, Math.Abs(x));
        }

        return largest;
    }
}
