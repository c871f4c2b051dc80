namespace FastMeta.Comparators;

/// <summary>
/// Grasshopper optimization: each member lands near the best point, displaced by the social forces of all the others. It draws
/// nothing after the start.
/// </summary>
[Algorithm("goa", "Grasshopper optimization algorithm", "Saremi, Mirjalili and Lewis, Advances in Engineering Software 105 (2017)")]
public partial struct Grasshopper : IAlgorithm
{
    private Population _members;
    private Population _before;
    private Row _forces;

    /// <summary>The number of members.</summary>
    [Setting(50, Min = 2)]
    public partial int Population { get; init; }

    /// <summary>The comfort coefficient c at the start.</summary>
    [Setting(1.0, Min = 0)]
    public partial double FirstComfort { get; init; }

    /// <summary>The comfort coefficient c at the end.</summary>
    [Setting(0.00004, Min = 0)]
    public partial double LastComfort { get; init; }

    /// <summary>The intensity of attraction.</summary>
    [Setting(0.5, Min = 0)]
    public partial double Intensity { get; init; }

    /// <summary>The length scale of attraction.</summary>
    [Setting(1.5, Min = 0.001)]
    public partial double LengthScale { get; init; }

    void IAlgorithm.Reserve(Workspace workspace)
    {
        _members = workspace.StartingPopulation(Population);
        _before = workspace.Population(Population);
        _forces = workspace.Rows(1, Population)[0];
    }

    readonly void IAlgorithm.Start(SearchContext search)
    {
    }

    Batch IAlgorithm.Propose(SearchContext search)
    {
        int size = _members.Count;
        double c = FirstComfort + (search.Tau(size) * (LastComfort - FirstComfort));
        _before.CopyFrom(_members);
        for (int i = 0; i < size; i++)
        {
            for (int k = 0; k < size; k++)
            {
                _forces[k] = Geometry.SquaredDistance(_before[i], _before[k]);
            }

            Force(_forces, _forces, Intensity, LengthScale);
            Hop(_members[i], _before[i], search.Best, search.Width, _before.Points, _forces, c);
        }

        return _members;
    }

    readonly Step IAlgorithm.Accept(SearchContext search) => Step.Complete;

    /// <summary>The social force for each unit of distance. It runs along a row with one entry for each member.</summary>
    [UpdateRule]
    internal static double Force([Each] double squaredDistance, double intensity, double lengthScale)
    {
        double distance = Math.Sqrt(squaredDistance);
        double r = 2 + (distance - (2 * Math.Floor(distance * 0.5)));
        return ((intensity * KernelMath.Exp(-r / lengthScale)) - KernelMath.Exp(-r)) / (distance + Geometry.Epsilon);
    }

    [UpdateRule]
    internal static double Hop(
        [Each] double x, [Each] double best, [Each] double width, Rows swarm, Row forces, double c, [Coordinate] int j)
    {
        double push = 0;
        for (int k = 0; k < forces.Length; k++)
        {
            push += forces[k] * (swarm[k, j] - x);
        }

        return best + (c * c * 0.5 * width * push);
    }
}
