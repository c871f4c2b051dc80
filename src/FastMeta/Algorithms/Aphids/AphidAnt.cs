using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>The two readings of the AAM paper's eq. 10.</summary>
public enum AntMove
{
    /// <summary>Ants gather around their colony's best aphid, as the prose says.</summary>
    Amended,

    /// <summary>The equation as printed has no base point, so the ants gather at the origin.</summary>
    Printed,
}

/// <summary>
/// Aphid-ant mutualism (AAM): colonies of aphids search, ants close in on each colony's best aphid, and a best aphid that
/// is stuck flies toward the next colony. One move's chance is the raw objective value, so scaling the objective changes the search.
/// </summary>
[Algorithm("aam", "Aphid-ant mutualism", "Eslami, Yazdani, Mirzaei and Hadavandi, Mathematics and Computers in Simulation 201 (2022)")]
public partial struct AphidAnt : IAlgorithm
{
    // Arithmetic on subnormal numbers is slow, and the pheromone would reach them in every long run.
    private const double LeastPheromone = 1e-200;

    private Population _members;
    private Population _trials;
    private Colonies _colonies;
    private double[] _pheromones;
    private int[] _leaders;
    private int[] _flyingColonies;
    private int _flights;

    /// <summary>The number of aphids and ants together.</summary>
    [Setting(50, Min = 6)]
    public partial int Population { get; init; }

    /// <summary>The selection pressure: how much larger than average the best colony is.</summary>
    [Setting(1.1, Min = 1, Max = 2)]
    public partial double SP { get; init; }

    /// <summary>The chance that an aphid takes a step of its own.</summary>
    [Setting(0.3, Min = 0, Max = 1)]
    public partial double Mu { get; init; }

    /// <summary>The chance that it otherwise follows an ant.</summary>
    [Setting(0.5, Min = 0, Max = 1)]
    public partial double Lambda { get; init; }

    /// <summary>The size of an aphid's own step in the first iteration, in box widths.</summary>
    [Setting(0.5, Min = 0, Max = 100)]
    public partial double Alpha1 { get; init; }

    /// <summary>The size of a step from another aphid, relative to the distance between the two.</summary>
    [Setting(0.5, Min = 0, Max = 100)]
    public partial double Alpha2 { get; init; }

    /// <summary>Whether ants move as the paper describes it or as it prints it, which pulls them to the origin.</summary>
    [Setting(AntMove.Amended)]
    public partial AntMove Ants { get; init; }

    void IAlgorithm.Reserve(Workspace workspace)
    {
        _members = workspace.StartingPopulation(Population);
        _trials = workspace.Population(Population);
        _colonies = new Colonies(workspace, Population);
        _pheromones = workspace.Array<double>(Population - _colonies.FirstAnt);
        _leaders = workspace.Array<int>(_colonies.Count);
        _flyingColonies = workspace.Array<int>(_colonies.Count);
        workspace.PromiseToStayInBounds();
    }

    void IAlgorithm.Start(SearchContext search)
    {
        _colonies.Found(_members.Rank(), SP, search.Random);
        foreach (ref double pheromone in _pheromones.AsSpan())
        {
            pheromone = (2 * search.Random.Uniform()) - 1;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    Batch IAlgorithm.Propose(SearchContext search)
    {
        if (_flights > 0)
        {
            return Fly(search);
        }

        for (int colony = 0; colony < _leaders.Length; colony++)
        {
            _leaders[colony] = _colonies.Leader(colony, search, _members.Scores);
        }

        MoveAphids(search);
        MoveAnts(search);
        return _trials;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    Step IAlgorithm.Accept(SearchContext search)
    {
        if (_flights > 0)
        {
            Land(search);
            return Step.Complete;
        }

        for (int colony = 0; colony < _leaders.Length; colony++)
        {
            if (!search.Better(_trials.Scores[_leaders[colony]], _members.Scores[_leaders[colony]]))
            {
                _flyingColonies[_flights++] = colony;
            }
        }

        _members.KeepBetter(_trials);
        return _flights > 0 ? Step.Partial : Step.Complete;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MoveAphids(SearchContext search)
    {
        RandomSource random = search.Random;
        Row lower = search.Lower, upper = search.Upper;
        double t = search.Iteration, mu = Mu, lambda = Lambda, stride = Alpha1 / t;
        for (int i = 0; i < _colonies.FirstAnt; i++)
        {
            bool alone = random.Uniform() < mu;
            if (!alone & random.Uniform() < lambda)
            {
                int ant = _colonies.FirstAnt + _colonies.Ants.DrawFrom(_colonies.Aphids.GroupOf[i], random);
                AphidRules.FollowAnt(_trials[i], _members[i], _members[ant], lower, upper, random);
            }
            else if (!alone & 100 * t * random.Uniform() <= search.Fitness(_members.Scores[i]))
            {
                AphidRules.FollowAphid(
                    _trials[i], _members[i], _members[_colonies.Aphids.DrawFellow(i, random)], lower, upper, Alpha2, random);
            }
            else
            {
                NormalStep.Take(_trials[i], _members[i], lower, upper, stride, random); // eq. 5
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MoveAnts(SearchContext search)
    {
        double evaporation = search.Share * (1 - (0.1 / search.Iteration)); // eq. 8
        bool amended = Ants == AntMove.Amended;
        for (int ant = 0, i = _colonies.FirstAnt; ant < _pheromones.Length; ant++, i++)
        {
            double pheromone = (1 - evaporation) * _pheromones[ant]; // eq. 9
            _pheromones[ant] = Math.Abs(pheromone) < LeastPheromone ? 0 : pheromone;
            Row leader = _members[_leaders[_colonies.Ants.GroupOf[ant]]];
            AphidRules.Tend(_trials[i], _members[i], leader, search.Lower, search.Upper, amended, _pheromones[ant]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly Batch Fly(SearchContext search)
    {
        for (int k = 0; k < _flights; k++)
        {
            // The colonies stand in a ring.
            int colony = _flyingColonies[k];
            int neighbour = (colony + _leaders.Length + (int)search.Random.Sign()) % _leaders.Length;
            AphidRules.Fly(
                _trials[k], _members[_leaders[colony]], _members[_leaders[neighbour]], search.Lower, search.Upper, search.Random);
        }

        return _trials.Slice(0, _flights);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Land(SearchContext search)
    {
        for (int k = 0; k < _flights; k++)
        {
            int leader = _leaders[_flyingColonies[k]];
            if (search.Better(_trials.Scores[k], _members.Scores[leader]))
            {
                _members.Set(leader, _trials, k);
            }
        }

        _flights = 0;
    }
}
