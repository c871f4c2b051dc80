using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>
/// The default algorithm. It takes turns with methods that fail on different problems, by a schedule for each kind of problem,
/// and follows each run with a local finish. It notices noise, and restarts until the budget is spent.
/// </summary>
/// <remarks>The rules are set out in docs/auto.md.</remarks>
[Algorithm("auto", "Automatic", "FastMeta", Revision = 2)]
public partial struct Auto : IAlgorithm
{
    private Mixer _mixer;
    private Portfolio _portfolio;
    private NoiseWatch _watch;
    private NoisySearch _noisy;

    /// <summary>The members that each run of differential evolution begins with.</summary>
    [Setting(0, Min = ShadeSearch.LeastPopulation, Automatic = "by dimension and budget")]
    public partial int Population { get; init; }

    void IAlgorithm.Reserve(Workspace workspace)
    {
        var toolbox = new Toolbox(workspace, Population);
        _mixer = new Mixer(workspace);
        var finishers = Finishers.Suiting(workspace);
        _portfolio = new Portfolio(workspace, toolbox, finishers);
        _noisy = new NoisySearch(workspace, toolbox.Cma!, finishers.AreSqp ? finishers.First(workspace.Search) : null);
    }

    void IAlgorithm.Start(SearchContext search)
    {
        _mixer.Start(search);
        _portfolio.Start(search, Schedule.KindOf(search));
        search.Answer.Begin(isNoisy: false);
        if (search.Options.Noisy == true)
        {
            _noisy.Start(search, ref _mixer);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    Batch IAlgorithm.Propose(SearchContext search)
    {
        if (search.Answer.IsNoisy)
        {
            return _noisy.Propose(search, ref _mixer);
        }

        _mixer.Clear();
        _watch.Offer(search, ref _mixer);
        return _portfolio.Propose(search, ref _mixer);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    Step IAlgorithm.Accept(SearchContext search)
    {
        if (search.Answer.IsNoisy)
        {
            return _noisy.Accept(search, ref _mixer);
        }

        if (_watch.HasFoundNoise(in _mixer))
        {
            _noisy.Start(search, ref _mixer);
            return Step.Complete;
        }

        Step step = _portfolio.Accept(search, ref _mixer);
        return _mixer.HasSeenEverything && _watch.IsSatisfied(search) ? Step.Converged : step;
    }
}
