using FastMeta.Fitting.Models;
using FastMeta.Fitting.Searching;
using FastMeta.Fitting.Solving;
using static System.FormattableString;

namespace FastMeta.Fitting.Verdicts;

/// <summary>Measures a solution, and says what is doubtful about it.</summary>
internal sealed class Judge(FitProblem problem, Solution solution)
{
    private readonly Model _model = problem.Model;
    private readonly Observations _rows = problem.Rows;
    private readonly double[] _values = solution.Best.Parameters;
    private readonly Loss _loss = solution.Whole.Loss;

    /// <param name="given">The rows as they were given, those of weight 0 included.</param>
    public FitResult Result(Observations given)
    {
        var prediction = new Prediction(_model, given, _values);
        double[] predicted = prediction.Values;
        if (!solution.Best.IsFinite)
        {
            throw NoValue(given, predicted);
        }

        Misfit squares = _loss.IsRobust ? new Misfit(problem, _rows, Loss.Squares) : solution.Whole;
        double sumOfSquares = given.Residuals(row => given.RootWeights[row] > 0 ? predicted[row] : 0).Sum(residual => residual * residual);
        double spread = _rows.LossOf(_rows.Mean(), Loss.Squares);
        int[] free = [.. problem.Linear.Concat(problem.Nonlinear).Where(j => !problem.Ranges[j].IsDiscrete && BoundAt(j) is null)];
        var determination = new Determination(squares, solution, free, sumOfSquares);
        double scatter = Scatter(sumOfSquares, determination.Rank);
        Remark? failure = NoBetterThanMean(determination.Rank, scatter);
        Remark? rounding = determination.OriginTooFar() ?? BeyondDoubles(prediction);
        Remark[] looseness = [.. determination.Remarks()];
        Remark? unfinished = Unfinished(isDoubtful: failure is not null || Array.Exists(looseness, remark => remark.IsWarning));
        Remark?[] remarks =
        [
            failure,
            unfinished,
            .. OnBounds(),
            rounding,

            // A flat curve, lost digits and a misplaced term all leave parameters loose, but that is the symptom.
            .. (failure ?? rounding ?? unfinished) is null ? looseness : [],
            .. failure is null ? Aliases.Find(solution) : [],
            Sampled(),
        ];
        return new FitResult(_model, _values)
        {
            StandardErrors = Array.ConvertAll(determination.Errors, error => error * scatter).AsReadOnly(),
            Residuals = given.Values.Zip(predicted, (observed, fitted) => observed - fitted).ToArray().AsReadOnly(),
            SumOfSquares = sumOfSquares,
            RSquared = spread > 0 ? 1 - (sumOfSquares / spread) : double.NaN,
            Scale = _loss.IsRobust ? _loss.Scale : null,
            Evaluations = solution.Evaluations,
            Remarks = [.. remarks.OfType<Remark>()],
        };
    }

    /// <summary>The residuals' standard deviation, or under a robust loss Huber's counterpart of it.</summary>
    private double Scatter(double sumOfSquares, int rank)
    {
        int spare = _rows.Count - rank;
        if (spare <= 0)
        {
            return double.NaN;
        }

        if (!_loss.IsRobust)
        {
            return Math.Sqrt(sumOfSquares / spare);
        }

        double[] residuals = solution.Whole.Residuals(_values);
        double pulls = residuals.Select(r => r * _loss.Trust(r)).Sum(pull => pull * pull);
        double curvature = residuals.Average(_loss.Curvature);
        return curvature > 0 ? Math.Sqrt(pulls / spare) / curvature : double.NaN;
    }

    private Remark? NoBetterThanMean(int rank, double scatter)
    {
        double constant = _rows.LossOf(_rows.Mean(), _loss);
        if (_loss.IsRobust)
        {
            constant = Math.Min(constant, _rows.LossOf(_rows.Median(), _loss));
        }

        if (_model.Inputs.Length == 0 || constant == 0)
        {
            return null;
        }

        // Each further parameter takes up as much of pure noise as one row has.
        double gain = constant - solution.Best.Loss;
        double byChance = rank > 1 && scatter > 0 ? (rank - 1) * scatter * scatter : 0;
        if (gain > byChance + (1e-9 * constant))
        {
            return null;
        }

        string allowance = gain > 1e-6 * constant ? ", once its parameters are allowed for" : "";
        string bounds = problem.Options.Parameters.Count > 0 ? ", or the bounds may shut out the values that do" : "";
        return new Remark(
            RemarkKind.NoBetterThanMean,
            $"The fit is no better than the mean of the data{allowance}. The formula may not suit the data{bounds}.");
    }

    // Whoever sets a small budget knows that it may not do, and is told only if the result shows it.
    private Remark? Unfinished(bool isDoubtful) => solution.HasSettled || (problem.Options.Budget != default && !isDoubtful)
        ? null
        : new Remark(
            RemarkKind.Unfinished,
            $"The search ended before it had settled, so a better fit may exist. Give it more time or evaluations, or narrower bounds.");

    private IEnumerable<Remark> OnBounds() =>
        from j in Enumerable.Range(0, _values.Length)
        let bound = BoundAt(j)
        where bound is not null
        select new Remark(
            RemarkKind.OnBound,
            $"{_model.Parameters[j]} ended on its {bound} bound, {_values[j]:g10}. Wider bounds may fit better.",
            _model.Parameters[j]);

    private Remark? BeyondDoubles(Prediction prediction)
    {
        const string Advice = "so a better fit may be out of reach. Subtract an origin from the input, as in (t - 2000).";
        static bool IsExtreme(double value) => Math.Abs(value) is > 1e280 or (> 0 and < 1e-280);
        string[] extreme = [.. _model.Parameters.Where((_, j) => !problem.Ranges[j].IsFixed && IsExtreme(_values[j]))];
        if (extreme.Length > 0)
        {
            return new Remark(
                RemarkKind.Rounding, $"The size of {string.Join(", ", extreme)} is at the limit of double precision, {Advice}", extreme);
        }

        return prediction.IsLimitedByRounding
            ? new Remark(RemarkKind.Rounding, $"Large terms cancel and leave few digits, {Advice}")
            : null;
    }

    private Remark? Sampled() => solution.Sample.Rows == _rows ? null : new Remark(
        RemarkKind.Sampled,
        $"The search used a sample of {solution.Sample.Rows.Count:N0} rows. The result was refined and measured on all {_rows.Count:N0}.");

    /// <summary>"lower" or "upper" if the parameter has ended on that bound, else null.</summary>
    private string? BoundAt(int parameter)
    {
        Variable range = problem.Ranges[parameter];
        bool IsAt(double bound)
        {
            double tolerance = 1e-9 * Math.Min(Math.Abs(bound), range.Upper - range.Lower);
            return Math.Abs(bound) < 1e300 && Math.Abs(_values[parameter] - bound) <= tolerance;
        }

        if (range.IsFixed || range.Kind == VariableKind.OneOf || problem.GoesRound(parameter, _values))
        {
            return null;
        }

        if (IsAt(range.Lower))
        {
            return "lower";
        }

        return IsAt(range.Upper) ? "upper" : null;
    }

    private FitException NoValue(Observations given, double[] predicted)
    {
        int row = Enumerable.Range(0, given.Count).FirstOrDefault(i => given.RootWeights[i] > 0 && !double.IsFinite(predicted[i]), -1);
        var inputs = row < 0 ? [] : _model.Inputs.Select((name, k) => Invariant($"{name} = {given.Inputs[k][row]:g10}"));
        var parameters = _model.Parameters.Select((name, j) => Invariant($"{name} = {_values[j]:g4}"));
        return new FitException(row < 0 ? null : row, string.Join(", ", inputs.Concat(parameters)));
    }
}
