namespace FastMeta.Comparators;

/// <summary>
/// Dragonfly algorithm: flocking by separation, alignment and cohesion, toward food (the best point) and away from an enemy (the
/// worst). Mildly drawn to the origin.
/// </summary>
[Algorithm("da", "Dragonfly algorithm", "Mirjalili, Neural Computing and Applications 27 (2016)")]
public partial struct Dragonfly : IAlgorithm
{
    private Population _members;
    private Population _enemy;
    private Rows _velocities;
    private int[] _neighbours;
    private Row _centre;
    private Row _heading;

    /// <summary>The number of members.</summary>
    [Setting(50, Min = 1)]
    public partial int Population { get; init; }

    /// <summary>The inertia weight at the start.</summary>
    [Setting(0.9, Min = 0, Max = 2)]
    public partial double FirstInertia { get; init; }

    /// <summary>The inertia weight at the end.</summary>
    [Setting(0.4, Min = 0, Max = 2)]
    public partial double LastInertia { get; init; }

    void IAlgorithm.Reserve(Workspace workspace)
    {
        _members = workspace.StartingPopulation(Population);
        _enemy = workspace.Population(1);
        _velocities = workspace.Rows(Population);
        _neighbours = workspace.Array<int>(Population);
        (_centre, _heading) = (workspace.Row(), workspace.Row());
    }

    void IAlgorithm.Start(SearchContext search)
    {
        _enemy.Count = 0;
        for (int i = 0; i < _members.Count; i++)
        {
            search.Sample(_velocities[i]);
        }
    }

    Batch IAlgorithm.Propose(SearchContext search)
    {
        UpdateEnemy(search);
        RandomSource random = search.Random;
        double tau = search.Tau(_members.Count);
        double radius = 0.25 + (2 * tau), inertia = FirstInertia + (tau * (LastInertia - FirstInertia)), e = Math.Max(0, 0.1 - (0.2 * tau));
        double s = 2 * e * random.Uniform(), a = 2 * e * random.Uniform(), c = 2 * e * random.Uniform(), hunger = 2 * random.Uniform();
        for (int i = 0; i < _members.Count; i++)
        {
            Row x = _members[i], v = _velocities[i];
            int count = Survey(search, x, v, radius);
            if (Far(x, search.Best, search.Width, radius, orEqual: false) == 0)
            {
                bool threatened = _enemy.Count > 0 && Far(x, _enemy[0], search.Width, radius, orEqual: false) == 0;
                Feed(
                    x,
                    v,
                    _centre,
                    _heading,
                    search.Best,
                    threatened ? _enemy[0] : x,
                    search.Width,
                    inertia,
                    c - (s * count),
                    a,
                    hunger,
                    threatened ? e : 0);
            }
            else if (count >= 2)
            {
                Flock(x, v, _centre, _heading, search.Width, inertia, count, random);
            }
            else
            {
                Stray(x, v, random);
            }

            search.Clamp(x);
        }

        return _members;
    }

    readonly Step IAlgorithm.Accept(SearchContext search) => Step.Complete;

    /// <summary>Separation from n neighbours is -n times cohesion, so one weight holds both. The sum enemy + x is the paper's.</summary>
    [UpdateRule]
    internal static void Feed(
        [Each] ref double x, [Each] ref double v, [Each] double centre, [Each] double heading, [Each] double food, [Each] double enemy,
        [Each] double width, double inertia, double cohesion, double alignment, double hunger, double fear)
    {
        v = Limited(
            (inertia * v) + (cohesion * (centre - x)) + (alignment * heading) + (hunger * (food - x)) + (fear * (enemy + x)), width);
        x += v;
    }

    [UpdateRule]
    internal static void Flock(
        [Each] ref double x, [Each] ref double v, [Each] double centre, [Each] double heading, [Each] double width, double inertia, int count,
        [Draw] double alignment, [Draw] double cohesion, [Draw] double separation)
    {
        v = Limited((inertia * v) + (alignment * heading) + ((cohesion - (separation * count)) * (centre - x)), width);
        x += v;
    }

    [UpdateRule]
    internal static void Stray(
        [Each] ref double x, [Each] ref double v, [Draw(Distribution.Normal)] double z1, [Draw(Distribution.Normal)] double z2)
    {
        x += 0.01 * Draws.Levy(z1, z2) * x;
        v = 0;
    }

    /// <summary>Counts the coordinates that are further apart than the radius, in box widths, or optionally equal.</summary>
    [SumRule]
    internal static double Far([Each] double x, [Each] double other, [Each] double width, double radius, bool orEqual) =>
        Math.Abs(x - other) > radius * width | (orEqual & x == other) ? 1 : 0;

    [SumRule]
    internal static double OnBounds([Each] double x, [Each] double lower, [Each] double upper) => x <= lower | x >= upper ? 1 : 0;

    [UpdateRule]
    internal static double MeanOf(Rows rows, int[] chosen, int count, [Coordinate] int j)
    {
        double sum = 0;
        for (int k = 0; k < count; k++)
        {
            sum += rows[chosen[k], j];
        }

        return sum / count;
    }

    private static double Limited(double step, double width) => Geometry.Clamp(step, -0.1 * width, 0.1 * width);

    /// <summary>Counts the neighbours of x, and sets their centre and heading: its own, if there are fewer than two.</summary>
    private readonly int Survey(SearchContext search, Row x, Row v, double radius)
    {
        int count = 0;
        for (int k = 0; k < _members.Count; k++)
        {
            _neighbours[count] = k;
            count += Far(x, _members[k], search.Width, radius, orEqual: true) == 0 ? 1 : 0;
        }

        if (count >= 2)
        {
            MeanOf(_centre, _members.Points, _neighbours, count);
            MeanOf(_heading, _velocities, _neighbours, count);
        }
        else
        {
            x.CopyTo(_centre);
            v.CopyTo(_heading);
        }

        return count;
    }

    /// <summary>The enemy is the worst point seen strictly inside the box.</summary>
    private readonly void UpdateEnemy(SearchContext search)
    {
        for (int i = 0; i < _members.Count; i++)
        {
            bool isWorst = _enemy.Count == 0 || search.Better(_enemy.Scores[0], _members.Scores[i]);
            if (isWorst && OnBounds(_members[i], search.Lower, search.Upper) == 0)
            {
                _enemy.Count = 1;
                _enemy.Set(0, _members, i);
            }
        }
    }
}
