using FastMeta.Kernels;

namespace FastMeta.Algorithms;

/// <summary>Draws the points where runs start. For hops and kicks it keeps the minimum that they start from.</summary>
[AlgorithmState]
internal partial struct Origins(Workspace workspace)
{
    /// <summary>In box widths: how far a run first looks from a point that is already good.</summary>
    public const double CloseRadius = 0.05;

    private const int MostTries = 20;

    private readonly Row _point = workspace.Row();
    private readonly Row _minimum = workspace.Row();
    private readonly ulong[] _choices = workspace.Array<ulong>(workspace.Search.Box.Discrete.IsEmpty ? 0 : 256);
    private int _choiceCount;
    private Score _minimumScore = Score.Worst;
    private double _usualRise;

    /// <summary>Draws the start of the agenda's present run.</summary>
    /// <returns>The point, or null for the whole box; and how far around it to look, in box widths.</returns>
    public (Row? Point, double Radius) Draw(SearchContext search, in Agenda agenda)
    {
        Origin origin = agenda.Turn.From;
        if (agenda.Runs == 0)
        {
            search.Best.CopyTo(_minimum);
            _minimumScore = search.BestScore;
            _choiceCount = 0;
        }

        bool hasMinimum = _minimumScore.Value < double.PositiveInfinity;
        switch (origin)
        {
            case Origin.Everywhere or Origin.Middle when agenda.Round == 0 && search.StartPoint is { } start:
                return (start, search.StartRadius);
            case Origin.RecordAndBox when agenda.Round == 0:
                return (search.Best, 1);
            case Origin.Everywhere or Origin.RecordAndBox or Origin.Afresh:
                return (null, 1);
            case Origin.Middle when agenda.Round == 0:
                BoxRules.Middle(_point, search.Lower, search.Upper);
                return (_point, 1);
            case Origin.Record:
            case Origin.RecordThenKick when agenda.Runs == 0:
                return (search.Best, CloseRadius);
            case Origin.Inward:
                RowAlgebra.Scale(_point, search.Best, KernelMath.Exp10(-1 - (3 * search.Random.Uniform())));
                return (_point, 1);
            case Origin.Walk when hasMinimum:
                return (_minimum, 1);
            case Origin.Kick or Origin.RecordThenKick when hasMinimum && IsKick(search, agenda.Runs):
                Kick(search);
                return (_point, RadiusAfterKick(search));
            default:
                search.Sample(_point);
                foreach (int j in search.Box.Discrete)
                {
                    _point[j] = search.Box.AtLevel(j, search.Box.LevelOf(j, _point[j]));
                }

                return (_point, origin == Origin.Anywhere ? 0.2 * KernelMath.Exp10(-search.Random.Uniform()) : 1);
        }
    }

    /// <summary>Takes the end of a finish. A hop may also move to a worse minimum, by Metropolis's rule.</summary>
    public void Consider(SearchContext search, SearchContext finish, bool isHopping)
    {
        double rise = finish.BestScore.Value - _minimumScore.Value;
        bool moves = search.NoWorse(finish.BestScore, _minimumScore);
        if (isHopping && !moves && double.IsFinite(rise))
        {
            _usualRise = _usualRise == 0 ? rise : Math.Min(2 * _usualRise, (0.7 * _usualRise) + (0.3 * rise));
            moves = search.Random.Uniform() < KernelMath.Exp(-rise / (0.3 * _usualRise));
        }

        if (moves)
        {
            finish.Best.CopyTo(_minimum);
            _minimumScore = finish.BestScore;
        }
    }

    // Discrete variables have far more neighbours worth trying than a smooth problem has basins.
    private static bool IsKick(SearchContext search, int runs) => runs % (search.Box.Discrete.IsEmpty ? 2 : 4) != 0;

    /// <summary>Another count moves the best real values a little, and a switch or a label may move them across the box.</summary>
    private readonly double RadiusAfterKick(SearchContext search)
    {
        double radius = CloseRadius;
        foreach (int j in search.Box.Discrete)
        {
            bool isSwitched = _point[j] != _minimum[j] && (search.Box.Levels(j) <= 2 || search.Box.IsCategory(j));
            radius = Math.Max(radius, isSwitched ? 1 : 0.2);
        }

        return radius;
    }

    private void Kick(SearchContext search)
    {
        _minimum.CopyTo(_point);
        RandomSource random = search.Random;
        ReadOnlySpan<int> discrete = search.Box.Discrete;
        if (discrete.IsEmpty)
        {
            for (int left = 1 + random.Index(3); left > 0; left--)
            {
                int j = random.Index(search.Dimension);
                _point[j] = BoxRules.Uniform(search.Lower[j], search.Upper[j], random.Uniform());
            }

            return;
        }

        IsNewChoice(search);
        for (int tries = 0; tries < MostTries; tries++)
        {
            _minimum.CopyTo(_point);
            DiscreteMoves.ChangeOneOrTwo(search, _point);
            if (IsNewChoice(search))
            {
                return;
            }
        }
    }

    /// <summary>Whether the point's discrete variables have values that no recent kick gave them. They count as recent from now on.</summary>
    private bool IsNewChoice(SearchContext search)
    {
        ulong key = 0;
        foreach (int j in search.Box.Discrete)
        {
            key = Variates.Mix(key + (ulong)search.Box.LevelOf(j, _point[j]));
        }

        if (_choices.AsSpan(0, Math.Min(_choiceCount, _choices.Length)).Contains(key))
        {
            return false;
        }

        _choices[_choiceCount++ % _choices.Length] = key;
        return true;
    }
}
