namespace FastMeta;

/// <summary>How thorough a <see cref="Stage"/> is asked to be. Above <see cref="Usual"/>, an effort multiplies its population or its patience.</summary>
internal static class Efforts
{
    /// <summary>
    /// Only what is cheap, since something else will do the rest. A local finish gives up once it is far behind, SQP only seeks a
    /// feasible point, and L-SHADE leaves the ridges of constraints to the finish.
    /// </summary>
    public const double Least = 0;

    public const double Usual = 1;
}
