namespace FastMeta.Algorithms;

/// <summary>Draws that are close enough to normal for a search, at a fifth of the cost.</summary>
internal static partial class NearNormal
{
    private const double Field = 1 << 13, RootOfThree = 1.7320508075688772;

    /// <summary>The bits of one uniform draw make four, whose sum is scaled to mean 0 and variance 1.</summary>
    [UpdateRule]
    public static double Draw([Draw] double u)
    {
        double second = Fraction(u * Field), third = Fraction(u * (Field * Field)), fourth = Fraction(u * (Field * Field * Field));
        return RootOfThree * (u + second + third + fourth - 2);
    }

    private static double Fraction(double x) => x - Math.Floor(x);
}
