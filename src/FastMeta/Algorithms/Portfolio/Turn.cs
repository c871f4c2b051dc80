namespace FastMeta.Algorithms;

/// <summary>One row of a <see cref="Schedule"/>: a method, where it starts, and how many evaluations it gets.</summary>
/// <param name="Method">What runs before the finish.</param>
/// <param name="From">Where each run starts.</param>
/// <param name="Length">The evaluations for the whole turn; under 1 to skip it.</param>
internal sealed record Turn(Method Method, Origin From, Func<Situation, double> Length)
{
    /// <summary>If set, the turn is filled with runs of so many evaluations per variable. Otherwise it is one run.</summary>
    public double? Each { get; init; }

    /// <summary>Whether the turn is given again for as long as it makes progress.</summary>
    public bool WhileItPays { get; init; }

    public Finishing Finish { get; init; }

    /// <summary>Whether the population is larger than usual, and doubles each round.</summary>
    public bool Grows { get; init; }
}

/// <summary>The methods of the <see cref="Toolbox"/>.</summary>
internal enum Method
{
    /// <summary>The start point goes straight to the finish.</summary>
    None,
    Cma,
    Classic,
    Shade,
    Srtde,
    Sweeps,
    Hop,
    Genetic,
    TrustRegion,
}

/// <summary>The places where a run can start. <see cref="Origins"/> draws them.</summary>
internal enum Origin
{
    /// <summary>The whole box; in the first round, with the user's start point.</summary>
    Everywhere,

    /// <summary>The whole box; in the first round, with the best point so far.</summary>
    RecordAndBox,

    /// <summary>The whole box alone.</summary>
    Afresh,

    /// <summary>The user's start point, or else the middle of the box.</summary>
    Middle,

    /// <summary>A small part of the box, anywhere.</summary>
    Anywhere,

    /// <summary>Close around the best point so far.</summary>
    Record,

    /// <summary>The best point so far, shrunk toward 0 by one to four orders of magnitude.</summary>
    Inward,

    /// <summary>The minimum that the turn has walked to from the best point, by Metropolis's rule.</summary>
    Walk,

    /// <summary>By turns, a random point, and the turn's best minimum with a few variables changed.</summary>
    Kick,

    /// <summary>As <see cref="Kick"/>, but beginning with the best point so far.</summary>
    RecordThenKick,
}

/// <summary>How far the finish takes a run that has not found the best point so far.</summary>
internal enum Finishing
{
    Full,

    /// <summary>Until it seems unable to catch up.</summary>
    Loose,

    /// <summary>For 20 evaluations per variable.</summary>
    Brief,

    /// <summary>Nowhere.</summary>
    OnlyRecord,

    /// <summary>There is no finish, not even of a run that has found the best point.</summary>
    Skipped,
}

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
