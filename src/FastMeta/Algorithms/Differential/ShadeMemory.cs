using System.Runtime.CompilerServices;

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
    private readonly bool _cautious = cautious;
    private int _next;

    public void Reset()
    {
        _factors.AsSpan().Fill(_cautious ? 0.3 : 0.5);
        _crossovers.AsSpan().Fill(_cautious ? 0.8 : 0.5);
        _next = 0;
        FixLastCell();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly (double Factor, double Crossover) Draw(RandomSource random, in ShadeSchedule schedule)
    {
        int cell = random.Index(_factors.Length);
        double factor, mean = _crossovers[cell];
        do
        {
            factor = _factors[cell] + (Deviation * random.Cauchy());
        }
        while (factor <= 0);

        double crossover = mean < 0 ? 0 : mean + (Deviation * random.Normal());
        return (double.MinNative(factor, schedule.LargestFactor), double.MinNative(double.MaxNative(crossover, schedule.LeastCrossover), 1));
    }

    public void Learn(in Successes successes, ReadOnlySpan<double> goodFactors, ReadOnlySpan<double> goodCrossovers)
    {
        successes.Weigh();
        double factor = successes.LehmerMean(goodFactors, _factors[_next]), crossover = successes.LehmerMean(goodCrossovers, NoCrossover);
        _factors[_next] = _cautious ? (_factors[_next] + factor) / 2 : factor;
        _crossovers[_next] = _cautious ? (_crossovers[_next] + crossover) / 2 : crossover;
        _next = _next + 1 < _factors.Length ? _next + 1 : 0;
        FixLastCell();
    }

    private readonly void FixLastCell()
    {
        if (_cautious)
        {
            _factors[^1] = _crossovers[^1] = 0.9;
        }
    }
}
