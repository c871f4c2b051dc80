namespace FastMeta.Algorithms;

/// <summary>The moves of the AAM paper but for eq. 5, which is <see cref="NormalStep"/>. Each ends by clamping to the box.</summary>
internal static partial class AphidRules
{
    /// <summary>Eq. 6: an ant carries the aphid.</summary>
    [UpdateRule]
    public static double FollowAnt(
        [Each] double x, [Each] double ant, [Each] double lower, [Each] double upper, [Draw(Distribution.Normal)] double beta, [Draw] double u) =>
        BoxRules.Clamp(ant + (beta * u * Math.Abs(x - ant)), lower, upper);

    /// <summary>Eq. 7, which as printed only ever moves upward from the other aphid.</summary>
    [UpdateRule]
    public static double FollowAphid(
        [Each] double x, [Each] double other, [Each] double lower, [Each] double upper, double alpha2, [Draw] double u) =>
        BoxRules.Clamp(other + (alpha2 * u * Math.Abs(x - other)), lower, upper);

    /// <summary>Eq. 10: an ant tends its colony's best aphid. As printed, the equation lacks that base point.</summary>
    [UpdateRule]
    public static double Tend(
        [Each] double x, [Each] double leader, [Each] double lower, [Each] double upper, bool amended, double pheromone) =>
        BoxRules.Clamp((amended ? leader : 0) + (pheromone * Math.Abs(leader - x)), lower, upper);

    /// <summary>Eq. 11: a winged aphid spirals around the best aphid of a neighbouring colony.</summary>
    [UpdateRule]
    public static double Fly(
        [Each] double x, [Each] double host, [Each] double lower, [Each] double upper, [Draw] double u, [Draw] double v)
    {
        double b = 1 - u, l = (2 * v) - 1;
        return BoxRules.Clamp(host + (Math.Abs(host - x) * KernelMath.Exp(b * l) * KernelMath.CosPi(2 * l)), lower, upper);
    }
}
