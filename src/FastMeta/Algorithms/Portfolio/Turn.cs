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
