namespace FastMeta.Algorithms;

/// <summary>What the runs so far have shown of the objective.</summary>
internal struct Findings
{
    /// <summary>SQP has settled at the best point, as it does not at a kink or a jump.</summary>
    public bool IsSmooth;

    private double _decades;
    private int _hops;

    /// <summary>
    /// Values around a minimum differ by orders of magnitude, as they do where atoms collide. Ranks then tell a population little
    /// but who has hit a wall.
    /// </summary>
    public readonly bool HasWalls => _decades > 1 * _hops;

    public void Add(in Hop hop)
    {
        _decades += hop.Decades;
        _hops++;
    }
}

/// <summary>What the length of a <see cref="Turn"/> may depend on.</summary>
/// <param name="Search">The problem.</param>
/// <param name="Left">The evaluations that the turns may still spend.</param>
/// <param name="Round">How many times the schedule has been gone through.</param>
/// <param name="Findings">What the runs have shown.</param>
internal readonly record struct Situation(SearchContext Search, double Left, int Round, Findings Findings)
{
    /// <summary>The number of variables.</summary>
    public double N => Search.Dimension;

    public bool IsFirst => Round == 0;

    /// <summary>Whether slow algebra is worth the evaluations that it saves: there is no deadline, or a millisecond for each.</summary>
    public bool IsCostly => Search.Seconds >= 1e-3 * Search.Budget;

    /// <summary>Whether the best point is so near 0, for the size of its box, that the bounds seem to say only "any number".</summary>
    public bool HasLooseBounds
    {
        get
        {
            int small = 0;
            for (int j = 0; j < Search.Dimension; j++)
            {
                small += Math.Abs(Search.Best[j]) < 1e-3 * Search.Width[j] ? 1 : 0;
            }

            return 2 * small >= Search.Dimension;
        }
    }

    /// <summary>Whether so many evaluations are left for each variable.</summary>
    public bool Has(double perVariable) => Left >= perVariable * N;

    /// <summary>A share of what is left, but at least so many evaluations for each variable.</summary>
    public double Share(double share, double leastPerVariable = 0) => Math.Max(share * Left, leastPerVariable * N);
}
