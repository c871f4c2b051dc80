using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>
/// The moths and flames that MFO and SA-MFO share; they differ only in which candidates a moth takes. Equation numbers are
/// those of the SA-MFO paper, and the details that it leaves out follow Mirjalili's code.
/// </summary>
[AlgorithmState]
internal partial struct MothSwarm
{
    private Population _moths;
    private Population _candidates;
    private Population _waiting;
    private Population _flames;
    private Population _nextFlames;

    public MothSwarm(Workspace workspace, int size)
    {
        _moths = workspace.StartingPopulation(size);
        _candidates = workspace.Population(size);
        _waiting = workspace.Population(size);
        _flames = workspace.Population(size);
        _nextFlames = workspace.Population(size);
        workspace.PromiseToStayInBounds();
    }

    public readonly Population Moths => _moths;

    public readonly Population Candidates => _candidates;

    public readonly void Start()
    {
        _waiting.CopyFrom(_moths);
        _flames.CopyFrom(_moths);
        _flames.Sort();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly Batch Fly(SearchContext search, double b)
    {
        int size = _moths.Count;
        int burning = (int)(size - ((size - 1) * search.Share) + 0.5); // eq. 4
        double a = -1 - search.Share;
        for (int i = 0; i < size; i++)
        {
            Spiral(
                _candidates[i], _moths[i], _flames[i], _flames[Math.Min(i, burning - 1)], search.Lower, search.Upper, a, b,
                search.Random);
        }

        return _candidates;
    }

    /// <summary>Merges the previous batch into the flames, and lets this one wait: the flames lag by an iteration.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void RenewFlames(SearchContext search)
    {
        if (search.Equalities > 0)
        {
            _flames.Sort(); // Their order changes as the equalities tighten.
        }

        ReadOnlySpan<int> arrivals = _waiting.Rank();
        ReadOnlySpan<Score> offered = _waiting.Scores, held = _flames.Scores;
        for (int slot = 0, arrived = 0; slot < held.Length; slot++)
        {
            int kept = slot - arrived;
            if (search.NoWorse(offered[arrivals[arrived]], held[kept]))
            {
                _nextFlames.Set(slot, _waiting, arrivals[arrived++]);
            }
            else
            {
                _nextFlames.Set(slot, _flames, kept);
            }
        }

        (_flames, _nextFlames) = (_nextFlames, _flames);
        (_waiting, _candidates) = (_candidates, _waiting);
    }

    /// <summary>Eqs. 2 and 3. The distance is to the moth's own flame, even once that has gone out and another is the centre.</summary>
    [UpdateRule]
    internal static double Spiral(
        [Each] double moth, [Each] double flame, [Each] double centre, [Each] double lower, [Each] double upper, double a, double b, [Draw] double u)
    {
        double t = ((a - 1) * u) + 1;
        return BoxRules.Clamp((Math.Abs(flame - moth) * KernelMath.Exp(b * t) * KernelMath.CosPi(2 * t)) + centre, lower, upper);
    }
}
