namespace FastMeta.Algorithms;

/// <summary>
/// The move of basin hopping. It draws a few points around a minimum, each with every variable moved, and the finish descends
/// from the best of them. Their values also show whether the basins are parted by walls.
/// </summary>
[Algorithm("hop", "Basin hopping", "Wales and Doye, Journal of Physical Chemistry A 101 (1997)")]
internal partial struct Hop : IAlgorithm
{
    private const double Reach = 1.0 / 8;

    private Population _points;

    /// <summary>How many orders of magnitude lie between the quartiles of the points' heights above the best point so far.</summary>
    public double Decades { readonly get; private set; }

    void IAlgorithm.Reserve(Workspace workspace)
    {
        _points = workspace.Population(workspace.FitPopulation(2 * Row.Block, rowsPerMember: 8, least: 4));
        workspace.PromiseToStayInBounds();
    }

    readonly void IAlgorithm.Start(SearchContext search)
    {
        for (int i = 0; i < _points.Count; i++)
        {
            BoxRules.Around(_points[i], search.StartPoint!.Value, search.Lower, search.Upper, search.Steps, Reach, search.Random);
        }
    }

    readonly Batch IAlgorithm.Propose(SearchContext search) => search.Current = _points;

    Step IAlgorithm.Accept(SearchContext search)
    {
        ReadOnlySpan<int> ranks = _points.Rank();
        double record = search.Outermost.BestScore.Value;
        double low = _points.Scores[ranks[ranks.Length / 4]].Value - record;
        double high = _points.Scores[ranks[3 * ranks.Length / 4]].Value - record;
        Decades = low > 0 && double.IsFinite(high) ? KernelMath.Log10(high / low) : 0;
        return Step.Converged;
    }
}
