namespace FastMeta.Fitting.Models;

/// <summary>The solver's loops over a block of rows. The generator adds the overloads that take whole rows.</summary>
internal static partial class RowMath
{
    [SumRule]
    public static double Dot([Each] double a, [Each] double b) => a * b;

    [SumRule]
    public static double Size([Each] double a) => Math.Abs(a);

    [SumRule]
    public static double Distance([Each] double a, [Each] double b) => Math.Abs(a - b);

    [SumRule]
    public static double Bend([Each] double before, [Each] double middle, [Each] double after) =>
        Math.Abs((after - middle) - (middle - before));

    [UpdateRule]
    public static double Scaled([Each] double a, double factor) => a * factor;

    [UpdateRule]
    public static double Product([Each] double a, [Each] double b) => a * b;

    [UpdateRule]
    public static double PlusMultiple([Each] double a, [Each] double b, double factor) => a + factor * b;

    [UpdateRule]
    public static double Residual([Each] double observed, [Each] double predicted, [Each] double weight) => weight * (observed - predicted);

    /// <summary>A difference quotient, or 0 where there is none.</summary>
    [UpdateRule]
    public static double Quotient([Each] double above, [Each] double below, double width)
    {
        double slope = (above - below) / width;
        return Math.Abs(slope) <= double.MaxValue ? slope : 0;
    }
}
