using System.Runtime.CompilerServices;
using FastMeta.Kernels;

namespace FastMeta.Algorithms;

/// <summary>
/// One run of CMA-ES with the active update, from a first mean to a stopping test. Step sizes are in box widths. Equation
/// numbers are those of Hansen, The CMA Evolution Strategy: A Tutorial (2016).
/// </summary>
[AlgorithmState]
internal partial struct CmaRun
{
    public const int LeastPopulation = 4;

    private const int RowsPerSample = 3;
    private const int MostDoublings = 9;

    private readonly Population _samples;

    // Each has a spare row, through which the evolution path joins the covariance update.
    private readonly Rows _draws;
    private readonly Rows _steps;
    private readonly double[] _weightOfRank;
    private readonly double[] _weights;
    private readonly Row _mean;
    private readonly Row _reach;
    private readonly Row _stepPath;
    private readonly Row _shapePath;
    private readonly Row _average;
    private CmaShape _shape;
    private CmaHistory _history;
    private CmaRates _rates;
    private double _sigma;
    private double _firstSigma;
    private double _pathFade;

    /// <summary>Reserves for any population from <paramref name="least"/> to <paramref name="most"/>.</summary>
    public CmaRun(Workspace workspace, int least, int most, bool separable)
    {
        _shape = new CmaShape(workspace, separable);
        _history = new CmaHistory(workspace, least);
        _samples = workspace.Population(most);
        _draws = workspace.Rows(most + 1);
        _steps = workspace.Rows(most + 1);
        _weightOfRank = workspace.Array<double>(most);
        _weights = workspace.Array<double>(most + 1);
        _mean = workspace.Row();
        _reach = workspace.Row();
        _average = workspace.Row();
        _stepPath = workspace.Row();
        _shapePath = workspace.Row();
        workspace.PromiseToStayInBounds();
    }

    /// <summary>The population that was reserved. <see cref="Begin"/> lowers a larger one to it.</summary>
    public readonly int Capacity => _samples.Capacity;

    /// <summary>The centre of the distribution, before it is folded into the box.</summary>
    public readonly Row Mean => _mean;

    /// <summary>The user's population, or the default for the dimension.</summary>
    public static int FirstPopulation(Workspace workspace, int setting) =>
        setting > 0 ? setting : workspace.FitPopulation(CmaRates.DefaultPopulation(workspace.Dimension), RowsPerSample, LeastPopulation);

    /// <summary>Reserves for a population that stays as it is.</summary>
    public static CmaRun ForOneRun(Workspace workspace, int setting, bool separable)
    {
        int population = FirstPopulation(workspace, setting);
        return new CmaRun(workspace, population, population, separable);
    }

    /// <summary>Reserves for restarts that double the population up to nine times, as far as memory allows.</summary>
    public static CmaRun ForRestarts(Workspace workspace, int population)
    {
        int most = workspace.FitPopulation((double)population * (1 << MostDoublings), RowsPerSample, population);
        return new CmaRun(workspace, population, most, separable: false);
    }

    /// <summary>Begins a search's first run, which heeds the start point and its radius.</summary>
    public void BeginFirst(SearchContext search, int population, double stepSize) =>
        Begin(search, population, search.StartPoint is null ? stepSize : Math.Min(stepSize, search.StartRadius), search.StartPoint);

    /// <summary>Begins a run at a point, or else at a random one away from the bounds.</summary>
    public void Begin(SearchContext search, int population, double stepSize, Row? start = null)
    {
        _samples.Count = Math.Min(population, Capacity);
        search.Current = _samples;
        _rates = new CmaRates(search.Dimension, _shape.IsSeparable, _weightOfRank.AsSpan(0, _samples.Count));
        (_sigma, _firstSigma, _pathFade) = (stepSize, stepSize, 1);
        _shape.Reset();
        _history.Reset(search.Dimension, _samples.Count);
        RowAlgebra.Fill(_stepPath, 0);
        RowAlgebra.Fill(_shapePath, 0);
        if (start is { } point)
        {
            BoxMap.Invert(_mean, point, search.Lower, search.Upper);
        }
        else
        {
            Inside(_mean, search.Lower, search.Width, search.Random);
        }
    }

    public void ScaleSteps(double factor) => _sigma *= factor;

    /// <summary>Changes the population between two generations.</summary>
    public void Resize(SearchContext search, int population)
    {
        if (_samples.Count != Math.Min(population, Capacity))
        {
            _samples.Count = Math.Min(population, Capacity);
            _rates = new CmaRates(search.Dimension, _shape.IsSeparable, _weightOfRank.AsSpan(0, _samples.Count));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly Batch Propose(SearchContext search)
    {
        int size = _samples.Count;
        if (search.IsOutermost)
        {
            for (int k = 0; k < size; k++)
            {
                search.Random.Fill(_draws[k], Distribution.Normal); // eq. 38
            }
        }
        else
        {
            // Inside auto, speed counts for more than the published tails. One call fills all the rows.
            NearNormal.Draw(_draws[0].Part(0, size * _draws.Stride), search.Random);
        }

        _shape.Colour(_steps, _draws, size); // eq. 39

        // However narrowly a run begins, its first generations try the neighbouring values of discrete variables.
        double gridFloor = _history.Generations < 5 ? 0.7 : 0.2;
        Reach(_reach, search.Width, search.Steps, _shape.Deviations, _sigma, Math.Min(gridFloor, _rates.Effective / search.Dimension));
        for (int k = 0; k < size; k++)
        {
            BoxMap.Place(_samples[k], _mean, _reach, _steps[k], search.Lower, search.Upper); // eq. 40
        }

        return _samples;
    }

    /// <summary>Learns from the scored generation. Returns false when the run has ended.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Accept(SearchContext search)
    {
        ReadOnlySpan<int> ranks = _samples.Rank();
        if (_history.Record(search, _samples.Scores, ranks))
        {
            return false;
        }

        int size = ranks.Length, n = search.Dimension;
        for (int rank = 0; rank < size; rank++)
        {
            _weights[ranks[rank]] = rank < size / 2 ? _weightOfRank[rank] : 0;
        }

        Matrix.Combine(_average, _draws, _weights.AsSpan(0, size));
        Cumulate(_stepPath, _stepPath, _average, 1 - _rates.StepRate, Gain(_rates.StepRate)); // eq. 43
        double pathSquared = RowAlgebra.Dot(_stepPath, _stepPath);

        // Flushed to zero long before it turns subnormal, which is slow.
        _pathFade = _pathFade < 1e-20 ? 0 : _pathFade * (1 - _rates.StepRate) * (1 - _rates.StepRate);
        bool steady = pathSquared < (1 - _pathFade) * n * (2 + (4.0 / (n + 1)));

        Matrix.Combine(_average, _steps, _weights.AsSpan(0, size)); // eq. 41
        Move(_mean, _mean, _reach, _average); // eq. 42
        Cumulate(_shapePath, _shapePath, _average, 1 - _rates.PathRate, steady ? Gain(_rates.PathRate) : 0); // eq. 45
        if (!AdaptShape(ranks, steady))
        {
            return false;
        }

        double widest = RowAlgebra.MaxAbs(_shape.Deviations);
        double pathExcess = (Math.Sqrt(pathSquared) / _rates.ExpectedLength) - 1;
        _sigma *= KernelMath.Exp(Math.Min(1, _rates.StepRate / _rates.Damping * pathExcess)); // eq. 44
        if (_history.IsOnGridPlateau)
        {
            // Longer steps reach the neighbouring grid points before the stopping tests give up.
            _sigma *= 2;
        }

        _sigma = Math.Min(_sigma, 1 / (3 * widest));
        return CanMove(widest);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool AdaptShape(ReadOnlySpan<int> ranks, bool steady)
    {
        int size = ranks.Length;
        for (int rank = 0; rank < size; rank++)
        {
            Row draw = _draws[ranks[rank]];
            double limit = rank < size / 2 ? 1 : draw.Length / (RowAlgebra.Dot(draw, draw) + 1e-18); // eq. 46
            _weights[ranks[rank]] = _rates.RankMuRate * _weightOfRank[rank] * limit;
        }

        _shapePath.CopyTo(_steps[size]);
        _weights[size] = _rates.RankOneRate;
        double stalled = steady ? 0 : _rates.PathRate * (2 - _rates.PathRate);
        double keep = 1 - (_rates.RankOneRate * (1 - stalled)) - (_rates.RankMuRate * _rates.WeightSum); // eq. 47
        return _shape.Update(keep, _steps, _weights.AsSpan(0, size + 1), scratch: _draws, _rates.RankOneRate + _rates.RankMuRate);
    }

    /// <summary>The stopping tests on the distribution. Each is written so that NaN ends the run.</summary>
    private readonly bool CanMove(double widest)
    {
        double least = 1e-12 * _firstSigma;
        return (_sigma * widest >= least || _sigma * RowAlgebra.MaxAbs(_shapePath) >= least)
            && _sigma / _firstSigma <= 1e20 * widest
            && CountMoved(_mean, _reach, _shape.Deviations, 0.2) == _mean.Length
            && (_shape.IsSeparable || CountMoved(_mean, _reach, _shape.Axis(_history.Generations), 0.1) > 0);
    }

    private readonly double Gain(double rate) => Math.Sqrt(rate * (2 - rate) * _rates.Effective);

    [UpdateRule]
    private static double Inside([Each] double lower, [Each] double width, [Draw] double u) => lower + (width * (0.1 + (0.8 * u)));

    /// <summary>The length of a unit step. That of a discrete variable has a floor, or it would freeze on one value.</summary>
    [UpdateRule]
    private static double Reach([Each] double width, [Each] double grid, [Each] double deviation, double sigma, double floor) =>
        grid > 0 ? Math.Max(sigma * width, floor * grid / deviation) : sigma * width;

    [UpdateRule]
    private static double Cumulate([Each] double path, [Each] double step, double keep, double gain) => (keep * path) + (gain * step);

    [UpdateRule]
    private static double Move([Each] double mean, [Each] double reach, [Each] double step) => mean + (reach * step);

    [SumRule]
    private static double CountMoved([Each] double mean, [Each] double reach, [Each] double step, double share) =>
        Math.Abs(mean + (share * reach * step) - mean) > 0 ? 1 : 0;
}
