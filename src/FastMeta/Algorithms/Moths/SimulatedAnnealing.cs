using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>
/// Simulated annealing in independent chains, with normal steps that shrink as the square root of the temperature.
/// One chain is the textbook method. The step and the defaults are FastMeta's, since the SA-MFO paper gives none.
/// </summary>
[Algorithm("sa", "Simulated annealing", "Kirkpatrick, Gelatt and Vecchi, Science 220 (1983)")]
public partial struct SimulatedAnnealing : IAlgorithm
{
    private Population _chains;
    private Population _candidates;
    private double _cooled;

    /// <summary>The number of chains.</summary>
    [Setting(30, Min = 1)]
    public partial int Population { get; init; }

    /// <summary>The starting temperature, in the units of the objective.</summary>
    [Setting(1.0, Min = 0)]
    public partial double Temperature { get; init; }

    /// <summary>The powers of ten by which the temperature falls over the run.</summary>
    [Setting(6.0, Min = 0, Max = 300)]
    public partial double Decades { get; init; }

    /// <summary>The standard deviation of the first step, in box widths.</summary>
    [Setting(0.1, Min = 0, Max = 100)]
    public partial double StepSize { get; init; }

    void IAlgorithm.Reserve(Workspace workspace)
    {
        _chains = workspace.StartingPopulation(Population);
        _candidates = workspace.Population(Population);
        workspace.PromiseToStayInBounds();
    }

    readonly void IAlgorithm.Start(SearchContext search)
    {
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    Batch IAlgorithm.Propose(SearchContext search)
    {
        _cooled = KernelMath.Exp10(-Decades * search.Share);
        double scale = StepSize * Math.Sqrt(_cooled);
        for (int i = 0; i < _chains.Count; i++)
        {
            NormalStep.Take(_candidates[i], _chains[i], search.Lower, search.Upper, scale, search.Random);
        }

        return _candidates;
    }

    Step IAlgorithm.Accept(SearchContext search)
    {
        Metropolis.Select(search, _chains, _candidates, Temperature * _cooled);
        return Step.Complete;
    }
}
