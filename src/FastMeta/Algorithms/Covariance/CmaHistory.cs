using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>The stopping tests of CMA-ES that look at values and generations alone. None depends on the units of the objective.</summary>
[AlgorithmState]
internal partial struct CmaHistory
{
    private const int LongestWindow = 20_000;
    private const double Tolerance = 1e-13;

    // Rings of each generation's best and median value.
    private readonly double[] _bests;
    private readonly double[] _medians;
    private readonly double[] _scratch;
    private double _generationLimit;
    private int _shortWindow;
    private int _flatGenerations;
    private long _nextStagnationTest;

    public CmaHistory(Workspace workspace, int leastPopulation)
    {
        Reset(workspace.Dimension, leastPopulation);
        int window = StagnationWindow(_generationLimit);
        _bests = workspace.Array<double>(window);
        _medians = workspace.Array<double>(window);
        _scratch = workspace.Array<double>(window / 3);
    }

    public long Generations { readonly get; private set; }

    /// <summary>Whether the last generation was flat, perhaps only because discrete variables are rounded.</summary>
    public bool IsOnGridPlateau { readonly get; private set; }

    public void Reset(int dimension, int population)
    {
        _generationLimit = 100 + (150 * (dimension + 3.0) * (dimension + 3.0) / Math.Sqrt(population));
        _shortWindow = (int)Math.Min(LongestWindow, 10 + Math.Ceiling(30.0 * dimension / population));
        (Generations, _flatGenerations, _nextStagnationTest) = (0, 0, 0);
    }

    /// <summary>Records a ranked generation, and says whether the run should end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Record(SearchContext search, ReadOnlySpan<Score> scores, ReadOnlySpan<int> ranks)
    {
        int slot = (int)(Generations++ % _bests.Length);
        _bests[slot] = search.Fitness(scores[ranks[0]]);
        _medians[slot] = search.Fitness(scores[ranks[ranks.Length / 2]]);
        _flatGenerations = search.Better(scores[ranks[0]], scores[ranks[3 * ranks.Length / 4]]) ? 0 : _flatGenerations + 1;
        IsOnGridPlateau = _flatGenerations > 0 && search.Steps.Span.ContainsAnyExcept(0);
        bool isFlat = _flatGenerations >= 2 && !IsOnGridPlateau;
        return isFlat || Generations >= _generationLimit || HasSettled(slot) || HasStagnated();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly bool HasSettled(int slot)
    {
        double least = _bests[slot], most = least;
        for (int age = 1; age < _shortWindow; age++)
        {
            slot = (slot > 0 ? slot : _bests.Length) - 1;
            (least, most) = (Math.Min(least, _bests[slot]), Math.Max(most, _bests[slot]));
            if (age >= Generations || most - least > Tolerance * Math.Abs(least))
            {
                return false;
            }
        }

        return true;
    }

    private bool HasStagnated()
    {
        if (Generations < _nextStagnationTest)
        {
            return false;
        }

        // The test sorts, so a longer window is looked at less often.
        int window = Math.Min(_bests.Length, StagnationWindow(Generations)), part = 3 * window / 10;
        _nextStagnationTest = Generations + Math.Max(10, window / 10);
        return Generations >= window
            && Median(_bests, Generations - part, part) >= Median(_bests, Generations - window, part)
            && Median(_medians, Generations - part, part) >= Median(_medians, Generations - window, part);
    }

    private readonly int StagnationWindow(double generations) =>
        (int)Math.Min(LongestWindow, Math.Ceiling((0.2 * generations) + 110 + _shortWindow));

    private readonly double Median(double[] ring, long first, int count)
    {
        Span<double> values = _scratch.AsSpan(0, count);
        for (int k = 0, slot = (int)(first % ring.Length); k < count; k++, slot = slot + 1 < ring.Length ? slot + 1 : 0)
        {
            values[k] = ring[slot];
        }

        return OrderStatistics.Select(values, count / 2);
    }
}
