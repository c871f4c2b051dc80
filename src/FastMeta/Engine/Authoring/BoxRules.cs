namespace FastMeta;

/// <summary>The moves that keep a point inside the box.</summary>
internal static partial class BoxRules
{
    // Written so that NaN, which fails every comparison, goes to the lower bound.
    [UpdateRule]
    public static double Clamp([Each] double x, [Each] double lower, [Each] double upper) =>
        x > upper ? upper : x >= lower ? x : lower;

    [UpdateRule]
    public static double Middle([Each] double lower, [Each] double upper) => (lower + upper) / 2;

    [UpdateRule]
    public static double Uniform([Each] double lower, [Each] double upper, [Draw] double u)
    {
        double x = lower + (u * (upper - lower));
        return x > upper ? upper : x;
    }

    /// <summary>Uniform in the part of the box that lies within <paramref name="radius"/> widths, or one grid step, of a centre.</summary>
    [UpdateRule]
    public static double Around(
        [Each] double centre, [Each] double lower, [Each] double upper, [Each] double step, double radius, [Draw] double u)
    {
        double reach = Math.Max(step, radius * (upper - lower));
        return Uniform(Math.Max(lower, centre - reach), Math.Min(upper, centre + reach), u);
    }
}
