namespace FastMeta.Algorithms;

/// <summary>The random walk of simulated annealing, which is also an aphid's own step in AAM.</summary>
internal static partial class NormalStep
{
    /// <summary>A normal step with a deviation of <paramref name="scale"/> box widths, clamped to the box.</summary>
    [UpdateRule]
    public static double Take(
        [Each] double x, [Each] double lower, [Each] double upper, double scale, [Draw(Distribution.Normal)] double z) =>
        BoxRules.Clamp(x + (scale * z * (upper - lower)), lower, upper);
}
