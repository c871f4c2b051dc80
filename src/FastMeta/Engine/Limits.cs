namespace FastMeta;

/// <summary>The sizes past which FastMeta refuses at once with an <see cref="ArgumentException"/>.</summary>
public static class Limits
{
    /// <summary>The most variables in a search space.</summary>
    public static int Dimension => 100_000;

    /// <summary>The most members in a population.</summary>
    public static int Population => 1_000_000;

    /// <summary>The most constraints on an objective.</summary>
    public static int Constraints => 1_000_000;

    /// <summary>The most values that an objective may have.</summary>
    public static int Objectives => 16;

    /// <summary>The largest <see cref="SearchOptions.FrontSize"/>.</summary>
    public static int FrontSize => 10_000;

    /// <summary>The most threads that evaluate for one optimizer.</summary>
    public static int Threads => 1024;

    /// <summary>The largest <see cref="SearchOptions.BatchSize"/>.</summary>
    public static int BatchSize => 16_384;

    /// <summary>The largest magnitude of a bound, which leaves room to add and scale differences of points.</summary>
    public static double Bound => 1e300;

    /// <summary>The most memory that an algorithm reserves; less in a process that has under twice as much.</summary>
    public static long WorkspaceBytes => 1L << 30;

    /// <summary>The memory that a default population shrinks to fit.</summary>
    internal static long DefaultPopulationBytes => 64L << 20;
}
