namespace FastMeta.Algorithms;

/// <summary>The scale factors and crossover rates that succeeded lately, around which new ones are drawn.</summary>
/// <param name="workspace">Gives the storage.</param>
/// <param name="cells">How many generations are remembered.</param>
/// <param name="cautious">jSO's rules: other first values, a last cell that always reads 0.9, and writes that go halfway.</param>
[AlgorithmState]
internal partial struct ShadeMemory(Workspace workspace, int cells, bool cautious)
{
    private const double Deviation = 0.1;

    // Written when only trials with a crossover rate of 0 succeeded. A negative cell gives that rate.
    private const double NoCrossover = -1;

    private readonly double[] _factors = workspace.Array<double>(cells);
    private readonly double[] _crossovers = workspace.Array<double>(cells);

    // The angle, in half turns, at which a cell's Cauchy draw is 0. Drawing above it saves the authors' redraws.
    private readonly double[] _cutoffs = workspace.Array<double>(cells);
    private readonly bool _cautious = cautious;
    private int _next;

    public void Reset()
    {
        for (int cell = 0; cell < _factors.Length; cell++)
        {
            Write(cell, _cautious ? 0.3 : 0.5, _cautious ? 0.8 : 0.5);
        }

        _next = 0;
    }

    /// <summary>Draws a scale factor and a crossover rate for each member.</summary>
    public readonly void Draw(Row factors, Row crossovers, RandomSource random, in ShadeSchedule schedule) =>
        Draw(factors, crossovers, _factors, _crossovers, _cutoffs, schedule.LargestFactor, schedule.LeastCrossover, random);

    public void Learn(in Successes successes, ReadOnlySpan<double> goodFactors, ReadOnlySpan<double> goodCrossovers)
    {
        successes.Weigh();
        double factor = successes.LehmerMean(goodFactors, _factors[_next]);
        double crossover = successes.LehmerMean(goodCrossovers, NoCrossover);
        if (_cautious)
        {
            factor = (_factors[_next] + factor) / 2;
            crossover = (_crossovers[_next] + crossover) / 2;
        }

        Write(_next, factor, crossover);
        _next = _next + 1 < _factors.Length ? _next + 1 : 0;
    }

    private readonly void Write(int cell, double factor, double crossover)
    {
        (_factors[cell], _crossovers[cell]) = _cautious && cell == _factors.Length - 1 ? (0.9, 0.9) : (factor, crossover);
        _cutoffs[cell] = KernelMath.Atan(-_factors[cell] / Deviation) / Math.PI;
    }

    [UpdateRule]
    private static void Draw(
        [Each] out double factor, [Each] out double crossover, double[] factors, double[] crossovers, double[] cutoffs,
        double largestFactor, double leastCrossover, [Draw] double pick, [Draw] double u, [Draw(Distribution.Normal)] double z)
    {
        int cell = (int)(pick * factors.Length);
        double cutoff = cutoffs[cell], mean = crossovers[cell];
        factor = Math.Min(Math.Max(factors[cell] + (Deviation * KernelMath.TanPi(cutoff + (u * (0.5 - cutoff)))), 0), largestFactor);
        crossover = Math.Min(Math.Max(mean < 0 ? 0 : mean + (Deviation * z), leastCrossover), 1);
    }
}
