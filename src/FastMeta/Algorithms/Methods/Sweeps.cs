using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>
/// Steps one variable of the best point at a time, at every scale from a third of its range down. It finds the best basin of
/// each variable where they act separately, in any number of them. Any size of batch suits it.
/// </summary>
[Algorithm("sweeps", "Coordinate sweeps", "FastMeta")]
internal partial struct Sweeps : IAlgorithm
{
    private const double LongestStep = 0.4, ShortestStep = 1e-4;

    private Climber _climber;
    private Row _steps;
    private int _size;
    private int _next;

    /// <summary>Sets the size of the next batches.</summary>
    public void Resize(int size) => _size = size;

    void IAlgorithm.Reserve(Workspace workspace)
    {
        _size = workspace.Search.BatchSize ?? Row.Block;
        _climber = new Climber(workspace, _size);
        _steps = workspace.Row();
        workspace.Search.RelaxesEqualities = false;
        workspace.PromiseToStayInBounds();
    }

    readonly void IAlgorithm.Start(SearchContext search)
    {
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    Batch IAlgorithm.Propose(SearchContext search)
    {
        SearchContext whole = search.Outermost;
        Population probes = _climber.Probes;
        for (int k = _climber.Begin(whole.Best, whole.BestScore, _size); k < probes.Count; k++)
        {
            if (_next == 0)
            {
                Draw(_steps, search.Width, search.Random);
            }

            int j = _next;
            _next = j + 1 < search.Dimension ? j + 1 : 0;
            ref double x = ref probes[k][j];
            x = search.Steps[j] > 0 ? DiscreteMoves.Other(search, j, x) : BoxRules.Clamp(x + _steps[j], search.Lower[j], search.Upper[j]);
        }

        return probes;
    }

    Step IAlgorithm.Accept(SearchContext search)
    {
        _climber.Accept(search, search.Outermost.BestScore);
        return Step.Complete;
    }

    [UpdateRule]
    private static double Draw([Each] double width, [Draw] double a, [Draw] double b)
    {
        // The fourth power spreads the lengths over about three decades.
        double length = a * a * a * a;
        return (b < 0.5 ? -width : width) * (ShortestStep + (LongestStep * length)) * (0.5 + Math.Abs(b - 0.5));
    }
}
