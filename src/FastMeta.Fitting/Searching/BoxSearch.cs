using FastMeta.Fitting.Solving;

namespace FastMeta.Fitting.Searching;

/// <summary>
/// Lets an optimization algorithm search the nonlinear parameters. It needs a box, so each coordinate runs from 0 to 1 through the values
/// that its parameter has been drawn at. That spreads the box over signs and magnitudes as the data suggests.
/// </summary>
internal sealed class BoxSearch(Misfit misfit, Draws draws)
{
    private const int EvaluationsPerParameter = 300;

    private readonly FitProblem _problem = misfit.Problem;

    /// <summary>The best point, or null if nothing is left of the budget.</summary>
    public Estimate? Run(Effort effort, RandomSource random, Action<double> progress)
    {
        int dimension = _problem.Nonlinear.Length;
        FitOptions options = _problem.Options;
        Budget budget = options.Budget == default
            ? new Budget { Evaluations = Math.Min(effort.EvaluationsLeft, EvaluationsPerParameter * dimension) }
            : new Budget { Evaluations = options.Budget.Evaluations is null ? null : effort.EvaluationsLeft, Time = effort.TimeLeft };
        if (budget.Evaluations < 1 || budget.Time <= TimeSpan.Zero)
        {
            return null;
        }

        double[][] ladders = Array.ConvertAll(_problem.Nonlinear, draws.Seen);
        double[] parameters = _problem.Origin();
        Estimate At(ReadOnlySpan<double> point)
        {
            for (int k = 0; k < dimension; k++)
            {
                int j = _problem.Nonlinear[k];
                parameters[j] = _problem.Ranges[j].Snap(Climb(ladders[k], point[k]));
            }

            return misfit.Project(parameters);
        }

        var objective = new FunctionObjective(point => At(point).Loss);
        double before = effort.Share;
        var watched = new SearchOptions { Observer = run => progress(before + ((1 - before) * run.Share)) };
        AnyAlgorithm algorithm = options.Algorithm ?? Optimizer.DefaultAlgorithm;
        Optimizer optimizer = Optimizer.Create(algorithm, objective, SearchSpace.Box(dimension, 0, 1), watched);
        effort.Add(optimizer.Run(budget, random.Index(int.MaxValue)).Evaluations);
        return At(optimizer.Best);
    }

    private static double Climb(double[] ladder, double share)
    {
        double place = share * (ladder.Length - 1);
        int rung = Math.Min((int)place, ladder.Length - 2);
        return ladder[rung] + ((place - rung) * (ladder[rung + 1] - ladder[rung]));
    }
}
