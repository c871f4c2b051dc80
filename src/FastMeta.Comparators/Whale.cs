namespace FastMeta.Comparators;

/// <summary>
/// Whale optimization: a whale spirals around the best point, closes in on it, or roams around other whales. Drawn to the origin.
/// </summary>
[Algorithm("woa", "Whale optimization algorithm", "Mirjalili and Lewis, Advances in Engineering Software 95 (2016)")]
public partial struct Whale : IAlgorithm
{
    private Population _members;

    /// <summary>The number of members.</summary>
    [Setting(50, Min = 1)]
    public partial int Population { get; init; }

    /// <summary>The reach at the start, which falls to 0.</summary>
    [Setting(2.0, Min = 0)]
    public partial double A { get; init; }

    /// <summary>The spiral's rate of growth.</summary>
    [Setting(1.0, Min = 0, Max = 100)]
    public partial double B { get; init; }

    void IAlgorithm.Reserve(Workspace workspace) => _members = workspace.StartingPopulation(Population);

    readonly void IAlgorithm.Start(SearchContext search)
    {
    }

    Batch IAlgorithm.Propose(SearchContext search)
    {
        RandomSource random = search.Random;
        double tau = search.Tau0(_members.Count);
        for (int i = 0; i < _members.Count; i++)
        {
            Row x = _members[i];
            if (random.Uniform() >= 0.5)
            {
                double turn = 1 - ((2 + tau) * random.Uniform());
                Spiral(x, x, search.Best, KernelMath.Exp(B * turn) * KernelMath.Cos(Math.Tau * turn));
                continue;
            }

            double a = A * (1 - tau) * Draws.Signed(random.Uniform()), c = 2 * random.Uniform();
            if (Math.Abs(a) < 1)
            {
                Encircle(x, x, search.Best, a, c);
            }
            else
            {
                Roam(x, x, _members.Points, _members.Count, a, c, random);
            }
        }

        return _members;
    }

    readonly Step IAlgorithm.Accept(SearchContext search) => Step.Complete;

    [UpdateRule]
    internal static double Spiral([Each] double x, [Each] double best, double swing) => best + (Math.Abs(best - x) * swing);

    [UpdateRule]
    internal static double Encircle([Each] double x, [Each] double prey, double a, double c) => prey - (a * Math.Abs((c * prey) - x));

    /// <summary>As in the authors' program, each coordinate follows a whale of its own.</summary>
    [UpdateRule]
    internal static double Roam([Each] double x, Rows pod, int count, double a, double c, [Coordinate] int j, [Draw] double pick) =>
        Encircle(x, pod[(int)(pick * count), j], a, c);
}
