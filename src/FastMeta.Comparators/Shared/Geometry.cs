namespace FastMeta.Comparators;

/// <summary>Distances, means and repairs of points.</summary>
internal static partial class Geometry
{
    /// <summary>2⁻⁵², which the papers add to a distance before dividing by it.</summary>
    public const double Epsilon = 1.0 / (1L << 52);

    /// <summary>Moves a stray coordinate to its bound, and a NaN to the lower one.</summary>
    public static double Clamp(double x, double lower, double upper) => x > upper ? upper : x >= lower ? x : lower;

    /// <summary>Puts a stray coordinate halfway between its parent and the bound that it crossed.</summary>
    [UpdateRule]
    public static double Midpoint([Each] double x, [Each] double parent, [Each] double lower, [Each] double upper) =>
        x > upper ? (upper + parent) * 0.5 : x >= lower ? x : (lower + parent) * 0.5;

    [SumRule]
    public static double SquaredDistance([Each] double a, [Each] double b) => (a - b) * (a - b);

    /// <summary>The mean of the first <paramref name="count"/> rows.</summary>
    [UpdateRule]
    public static double Mean(Rows points, int count, [Coordinate] int j)
    {
        double sum = 0;
        for (int k = 0; k < count; k++)
        {
            sum += points[k, j];
        }

        return sum / count;
    }

    public static void Clear(this Rows rows)
    {
        for (int i = 0; i < rows.Count; i++)
        {
            rows[i].Span.Clear();
        }
    }
}
