namespace FastMeta.Comparators;

/// <summary>Crow search: a crow flies toward another's hiding place, or to a uniform point if it is noticed.</summary>
/// <remarks>
/// A crow whose flight would leave the box stays put. That flight costs an evaluation, as in the author's program, but of the
/// clamped point.
/// </remarks>
[Algorithm("csa", "Crow search algorithm", "Askarzadeh, Computers and Structures 169 (2016)")]
public partial struct CrowSearch : IAlgorithm
{
    private Population _members;
    private Population _trials;
    private Population _hidingPlaces;
    private bool[] _inside;

    /// <summary>The number of members.</summary>
    [Setting(50, Min = 2)]
    public partial int Population { get; init; }

    /// <summary>The awareness probability: the chance that a crow is noticed.</summary>
    [Setting(0.1, Min = 0, Max = 1)]
    public partial double Awareness { get; init; }

    /// <summary>The longest flight, as a multiple of the distance to the hiding place.</summary>
    [Setting(2.0, Min = 0)]
    public partial double FlightLength { get; init; }

    void IAlgorithm.Reserve(Workspace workspace)
    {
        _members = workspace.StartingPopulation(Population);
        _trials = workspace.Population(Population);
        _hidingPlaces = workspace.Population(Population);
        _inside = workspace.Array<bool>(Population);
    }

    readonly void IAlgorithm.Start(SearchContext search) => _hidingPlaces.CopyFrom(_members);

    Batch IAlgorithm.Propose(SearchContext search)
    {
        RandomSource random = search.Random;
        for (int i = 0; i < _members.Count; i++)
        {
            if (random.Uniform() >= Awareness)
            {
                Follow(_trials[i], _members[i], _hidingPlaces[random.Index(_members.Count)], FlightLength * random.Uniform());
            }
            else
            {
                search.Sample(_trials[i]);
            }

            _inside[i] = Outside(_trials[i], search.Lower, search.Upper) == 0;
        }

        return _trials;
    }

    Step IAlgorithm.Accept(SearchContext search)
    {
        for (int i = 0; i < _members.Count; i++)
        {
            if (_inside[i])
            {
                _members.Set(i, _trials, i);
                search.KeepIfBetter(_hidingPlaces, i, _trials, i);
            }
        }

        return Step.Complete;
    }

    [UpdateRule]
    internal static double Follow([Each] double x, [Each] double hidingPlace, double flight) => x + (flight * (hidingPlace - x));

    [SumRule]
    internal static double Outside([Each] double x, [Each] double lower, [Each] double upper) => x >= lower & x <= upper ? 0 : 1;
}
