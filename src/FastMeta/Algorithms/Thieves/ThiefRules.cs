using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>The equations of the AFT paper. g is the overall best, y a thief's last position, p its own best and m its partner's.</summary>
internal static partial class ThiefRules
{
    /// <summary>Td, eq. 8.</summary>
    public static double TrackingDistance(double alpha0, double alpha1, double share) =>
        alpha0 * KernelMath.Exp(-alpha1 * KernelMath.Pow(share, alpha1));

    /// <summary>Pp, eq. 9. It is negative at the very start of a long run.</summary>
    public static double PerceptionPotential(double beta0, double beta1, double share) =>
        beta0 * KernelMath.Log(beta1 * KernelMath.Pow(share, beta0));

    /// <summary>The conditions of eqs. 5, 10 and 11, with no branch on these coin tosses.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ThiefMove Choose(double r3, double r4, double perception) =>
        (ThiefMove)((r3 >= 0.5 ? 1 : 0) << (r4 > perception ? 0 : 1));

    /// <summary>Eq. 5, whose draws are shared by all coordinates. <paramref name="td"/> carries the random sign.</summary>
    [UpdateRule]
    public static double Track(
        [Each] double g, [Each] double y, [Each] double p, [Each] double m, [Each] double lower, [Each] double upper,
        double td, double r1, double r2) =>
        BoxRules.Clamp(g + (td * (((p - y) * r1) + ((y - m) * r2))), lower, upper);

    /// <summary>Eq. 10: a random point, scaled toward the origin.</summary>
    [UpdateRule]
    public static double Wander([Each] double lower, [Each] double upper, double td, [Draw] double u) =>
        BoxRules.Clamp(td * (lower + (u * (upper - lower))), lower, upper);

    /// <summary>Eq. 10 scaled toward the best point instead, which makes it the same wherever the origin lies.</summary>
    [UpdateRule]
    public static double WanderNearBest([Each] double g, [Each] double lower, [Each] double upper, double td, [Draw] double u) =>
        BoxRules.Clamp(g + (td * (lower + (u * (upper - lower)) - g)), lower, upper);

    /// <summary>Eq. 11: as eq. 5, but with fresh draws and a fresh sign in each coordinate. One draw gives both the sign and r1.</summary>
    [UpdateRule]
    public static double Scatter(
        [Each] double g, [Each] double y, [Each] double p, [Each] double m, [Each] double lower, [Each] double upper,
        double td, [Draw] double u, [Draw] double r2) =>
        Track(g, y, p, m, lower, upper, u < 0.5 ? -td : td, Math.Abs((2 * u) - 1), r2);

    /// <summary>Eq. 21, HAFT's form of eq. 11. A uniform draw with a random sign is uniform from -1 to 1.</summary>
    [UpdateRule]
    public static double ScatterByPartner(
        [Each] double g, [Each] double y, [Each] double m, [Each] double lower, [Each] double upper, double td, [Draw] double u) =>
        BoxRules.Clamp(g + (td * ((y - m) * ((2 * u) - 1))), lower, upper);
}
