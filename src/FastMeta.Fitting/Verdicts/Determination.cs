using FastMeta.Fitting.Searching;
using FastMeta.Fitting.Solving;

namespace FastMeta.Fitting.Verdicts;

/// <summary>Which parameters the data determines. Slopes raise the suspicion; where they leave doubt, other values are fitted to settle it.</summary>
internal sealed class Determination
{
    private const int MostTrials = 12;

    private readonly FitProblem _problem;
    private readonly Misfit _sample;
    private readonly double[] _values;
    private readonly int[] _free, _stepwise, _undetermined;

    /// <param name="squares">The sum of squares on all the rows.</param>
    /// <param name="solution">The fit.</param>
    /// <param name="free">The real parameters that are not on a bound.</param>
    /// <param name="sumOfSquares">The fit's sum of squares.</param>
    public Determination(Misfit squares, Solution solution, int[] free, double sumOfSquares)
    {
        _problem = squares.Problem;
        _sample = solution.Sample;
        _values = solution.Best.Parameters;
        _free = free;

        var uncertainty = new Uncertainty(squares, _values, free);
        int spare = Math.Max(1, squares.Rows.Count - uncertainty.Rank);
        double noise = Math.Sqrt((Math.Min(sumOfSquares, solution.Best.Loss) / spare) + squares.Rounding);
        IEnumerable<int> suspects = _problem.Nonlinear.Where(j => IsSuspect(j, uncertainty, noise)).Take(MostTrials);
        int[] drifting = [.. suspects.Where(j => Drifts(j, uncertainty.Errors[j] * noise))];
        _stepwise = Array.FindAll(uncertainty.Loose, j => _problem.Jumps(j) && HasEffect(j));
        _undetermined = [.. uncertainty.Loose.Except(_stepwise).Union(drifting).Order()];
        Rank = uncertainty.Rank + _stepwise.Length;
        Errors = [.. uncertainty.Errors.Select((error, j) => drifting.Contains(j) ? double.NaN : error)];
    }

    /// <summary>The number of parameters that the fit has really used.</summary>
    public int Rank { get; }

    /// <summary>Each parameter's standard error if the residuals scatter by 1, or NaN.</summary>
    public double[] Errors { get; }

    /// <summary>A remark if it is only an input's distance from 0 that keeps parameters from being told apart.</summary>
    public Remark? OriginTooFar()
    {
        if (_undetermined.Length == 0 || InputFarFromZero() is not { } input)
        {
            return null;
        }

        string name = _problem.Model.Inputs[input];
        string[] hidden = NamesOf(_undetermined);
        return new Remark(
            RemarkKind.Rounding,
            $"{name} is so far from 0 that rounding hides the separate effects of {string.Join(", ", hidden)}. Write ({name} - {_problem.Rows.Inputs[input].Min():g10}) for it.",
            hidden);
    }

    public IEnumerable<Remark> Remarks()
    {
        string[] undetermined = NamesOf(_undetermined), stepwise = NamesOf(_stepwise);
        if (undetermined.Length > 0)
        {
            yield return new Remark(
                RemarkKind.Undetermined,
                $"The data does not determine every parameter: other values of {string.Join(", ", undetermined)} fit as well. Fix one, or simplify the formula.",
                undetermined);
        }

        if (stepwise.Length > 0)
        {
            yield return new Remark(
                RemarkKind.Stepwise,
                $"The curve changes with {string.Join(", ", stepwise)} only by jumps, so there is no standard error: any value up to the next jump gives the same fit.",
                stepwise);
        }
    }

    private string[] NamesOf(int[] parameters) => Array.ConvertAll(parameters, j => _problem.Model.Parameters[j]);

    private bool IsSuspect(int parameter, Uncertainty uncertainty, double noise)
    {
        bool hasLargeError = uncertainty.Errors[parameter] * noise > 0.3 * Math.Abs(_values[parameter]);
        bool isVague = hasLargeError || uncertainty.Independence[parameter] < 1e-7;
        return isVague && !Array.Exists(_problem.Waves, wave => wave.Phase == parameter);
    }

    /// <summary>Whether a clearly different value fits as well, once the other parameters have followed it.</summary>
    private bool Drifts(int parameter, double error)
    {
        var refiner = new Refiner(_sample);
        double value = _values[parameter];
        Estimate best = refiner.Refine(_sample.Project(_values), mostSteps: 20, held: parameter);

        // The linearized model expects the loss to rise by the scatter's square over one standard error.
        bool FitsAt(double other, double slack)
        {
            if (other == value || other != _problem.Ranges[parameter].Snap(other))
            {
                return false;
            }

            Estimate moved = _sample.Project(best.With(parameter, other));
            Estimate followed = refiner.Refine(moved, mostSteps: 50, negligible: 1e-12, held: parameter);
            return _sample.IsAsGood(followed, best, slack);
        }

        bool fitsFarOff = error > 0.3 * Math.Abs(value) && FitsAt(value + Math.CopySign(3 * error, value), slack: 1e-7);
        return fitsFarOff || (!IsSmall(parameter) && FitsAt(1.1 * value, slack: 1e-10) && FitsAt(0.9 * value, slack: 1e-10));
    }

    // A centre that happens to be about 0 can change by a tenth to no effect, and still be well known.
    private bool IsSmall(int parameter)
    {
        Estimate best = _sample.Measure(_values);
        return _sample.IsAsGood(_sample.Measure(best.With(parameter, 0)), best, slack: 1e-6);
    }

    /// <summary>Whether a threshold lies among the rows, so that the curve differs when it is far to either side.</summary>
    private bool HasEffect(int parameter)
    {
        Estimate best = _sample.Measure(_values);
        double[] elsewhere = [_problem.Ranges[parameter].Lower, _problem.Ranges[parameter].Upper];
        return Array.TrueForAll(elsewhere, value => !_sample.IsAsGood(_sample.Measure(best.With(parameter, value)), best));
    }

    private int? InputFarFromZero()
    {
        Observations rows = _sample.Rows;
        for (int k = 0; k < rows.Inputs.Length; k++)
        {
            double least = rows.Inputs[k].Min(), span = rows.Inputs[k].Max() - least;
            if (!(span < 0.2 * Math.Abs(least)))
            {
                continue;
            }

            double[][] shifted = [.. rows.Inputs];
            shifted[k] = Array.ConvertAll(shifted[k], value => value - least);
            var nearZero = new Misfit(_problem, rows with { Inputs = shifted }, Loss.Squares);
            int[] linear = [.. _undetermined.Intersect(_problem.Linear).Intersect(_free)];
            if (linear.Length == _undetermined.Length && new Uncertainty(nearZero, _values, linear).Loose.Length == 0)
            {
                return k;
            }
        }

        return null;
    }
}
