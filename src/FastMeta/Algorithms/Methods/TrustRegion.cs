using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>
/// Steps to the least point of a <see cref="QuadraticModel"/> within a radius that follows the model's success. Each step takes
/// one evaluation, where a gradient takes one for each variable, so it goes furthest on the smallest budgets. Lengths are in box widths.
/// </summary>
[Algorithm("trust-region", "Quadratic trust region", "Powell, The BOBYQA algorithm for bound constrained optimization without derivatives (2009)")]
internal partial struct TrustRegion : IAlgorithm
{
    private const int MostVariables = 40;
    private const double LeastResolution = 1e-8;

    private QuadraticModel _model;
    private BoxedStep _step;
    private Population _points;
    private Population _trial;
    private double _radius;

    // The radius stays above this until the points are close enough to show that no step so long will do.
    private double _resolution;
    private double _predicted;
    private int _replaced;
    private bool _hasSampled;
    private bool _hasFailed;

    public static bool Fits(SearchContext search) =>
        search.Dimension <= MostVariables && search.Box.Discrete.IsEmpty && search.BatchSize is not > 1;

    /// <summary>On a larger budget, gradients and populations go further.</summary>
    public static bool Suits(SearchContext search, double budget) =>
        Fits(search) && budget > (2 * search.Dimension) + 2 && budget <= 20 * search.Dimension;

    void IAlgorithm.Reserve(Workspace workspace)
    {
        _points = workspace.Population((2 * workspace.Dimension) + 1);
        _trial = workspace.Population(1);
        _model = new QuadraticModel(workspace, _points);
        _step = new BoxedStep(workspace);
        workspace.PromiseToStayInBounds();
    }

    void IAlgorithm.Start(SearchContext search)
    {
        _radius = _resolution = 0.32 * (1 + (0.1 * search.Random.Uniform()));
        Row centre = search.StartPoint!.Value;
        centre.CopyTo(_points[0]);
        for (int j = 0; j < search.Dimension; j++)
        {
            double step = _radius * search.Width[j];
            step = centre[j] + step <= search.Upper[j] ? step : -step;
            double second = centre[j] - step >= search.Lower[j] && centre[j] - step <= search.Upper[j] ? -step : 2 * step;
            centre.CopyTo(_points[(2 * j) + 1]);
            centre.CopyTo(_points[(2 * j) + 2]);
            _points[(2 * j) + 1][j] = Math.Clamp(centre[j] + step, search.Lower[j], search.Upper[j]);
            _points[(2 * j) + 2][j] = Math.Clamp(centre[j] + second, search.Lower[j], search.Upper[j]);
        }

        search.Current = _points;
        _model.Reset();
    }

    readonly Batch IAlgorithm.Propose(SearchContext search) => _hasSampled ? _trial : _points;

    Step IAlgorithm.Accept(SearchContext search)
    {
        if (_hasSampled)
        {
            TakeTrial(search);
        }

        _hasSampled = true;
        return _model.TryFit(search) && TryPlan(search) ? Step.Complete : Step.Converged;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakeTrial(SearchContext search)
    {
        double gain = _model.Value - _trial.Scores[0].Value, length = _step.Length;
        if (_replaced < 0)
        {
            double ratio = gain / _predicted;
            _radius = ratio switch
            {
                > 0.7 => Math.Max(_radius / 2, 2 * length),
                > 0.1 => Math.Max(_radius / 2, length),
                _ => Math.Min(_radius / 2, length),
            };
            _hasFailed = !(ratio > 0.1);
            _replaced = _model.BestToReplace(_step.Move, _radius, mayBeCentre: gain > 0);
        }

        _points.Set(_replaced, _trial, 0);
    }

    private bool TryPlan(SearchContext search)
    {
        while (_resolution > LeastResolution)
        {
            if (_hasFailed)
            {
                _hasFailed = false;
                bool isAtResolution = _radius <= _resolution;
                _radius = Math.Max(_radius, _resolution);
                _replaced = _model.Farthest(out double distance);
                if (distance > Math.Max(2 * _radius, 4 * _resolution))
                {
                    _model.Spread(ref _step, search, _replaced, Math.Max(Math.Min(0.1 * distance, _radius), _resolution));
                    _step.Place(search, _trial[0], _model.Centre);
                    return true;
                }

                if (isAtResolution)
                {
                    _radius = _resolution / 2;
                    _resolution *= 0.2;
                }
            }

            _replaced = -1;
            _radius = Math.Max(_radius, _resolution);
            _predicted = _step.Minimize(search, _model.Centre, _model.Gradient, _model.Hessian, _radius);
            if (_predicted > 0 && _step.Length >= _resolution / 2)
            {
                _step.Place(search, _trial[0], _model.Centre);
                return true;
            }

            _radius /= 10;
            _hasFailed = true;
        }

        return false;
    }
}
