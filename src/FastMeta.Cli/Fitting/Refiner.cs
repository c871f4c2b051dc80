using System.Runtime.CompilerServices;
using FastMeta.Cli.Formulas;

namespace FastMeta.Cli.Fitting;

/// <summary>Parameters and their total loss, which is infinite if the model has no value there.</summary>
internal sealed record Estimate(double[] Parameters, double Loss);

/// <summary>Takes an estimate to the bottom of its valley by the Levenberg–Marquardt method, within the bounds.</summary>
internal sealed class Refiner(Model model, Observations rows, Loss loss, CancellationToken cancellation = default)
{
    // Gains below this share of the loss are rounding.
    private const double Negligible = 1e-13;
    private const double FirstDamping = 1e-3, LeastDamping = 1e-16, MostDamping = 1e16;

    private readonly Interpreter _interpreter = new(model.Predicted, rows.Inputs, model.Parameters);
    private readonly double[][] _derivatives = [.. model.Parameters.Select(_ => new double[Interpreter.Block])];
    private readonly double[] _residuals = new double[Interpreter.Block];

    /// <summary>Called with the number of each step.</summary>
    public Action<int>? Progress { get; init; }

    public Estimate Refine(double[] start, int mostSteps)
    {
        var best = new Estimate(start, Measure(start));
        double damping = FirstDamping, stalledAt = double.PositiveInfinity;
        double[] stiffness = new double[start.Length];
        NormalEquations? local = null;
        for (int step = 0; step < mostSteps && best.Loss is > 0 and < double.PositiveInfinity && !cancellation.IsCancellationRequested; step++)
        {
            Progress?.Invoke(step);
            if (local is null)
            {
                local = Linearize(best.Parameters);
                for (int j = 0; j < stiffness.Length; j++)
                {
                    // A parameter whose effect has just faded stays damped, or it would run off to a bound.
                    stiffness[j] = Math.Max(stiffness[j] / 2, local.Curvature(j));
                }
            }

            double[]? move = Move(local, best.Parameters, j => damping * stiffness[j]);
            if (damping > MostDamping || (move is not null && move.Zip(local.Descent, (a, b) => a * b).Sum() <= Negligible * best.Loss))
            {
                // Damping can hide a long, flat valley, so the end comes only when an undamped step has been tried too.
                if (best.Loss >= stalledAt * (1 - Negligible))
                {
                    return Settle(best, local);
                }

                (stalledAt, damping) = (best.Loss, LeastDamping);
                continue;
            }

            double[]? next = Moved(best.Parameters, move);
            if (next is not null && Measure(next) is var value && value < best.Loss)
            {
                (best, local, damping) = (new Estimate(next, value), null, Math.Max(damping / 5, LeastDamping));
            }
            else
            {
                damping *= 4;
            }
        }

        return best;
    }

    public NormalEquations Linearize(double[] parameters)
    {
        var equations = new NormalEquations(parameters.Length);
        Measure(parameters, equations);
        return equations;
    }

    /// <summary>At the bottom the loss is flat to within rounding, but its derivatives still give the last digits of the parameters.</summary>
    private Estimate Settle(Estimate best, NormalEquations local) =>
        Moved(best.Parameters, Move(local, best.Parameters, damping: _ => 0)) is { } next && Measure(next) is var value && value <= best.Loss * (1 + Negligible)
            ? new Estimate(next, value)
            : best;

    private double[]? Moved(double[] from, double[]? move) => move?.Select((change, j) => model.Space[j].Snap(from[j] + change)).ToArray();

    /// <summary>The step of the real parameters, but for those that it would push through the bound they are on.</summary>
    private double[]? Move(NormalEquations local, double[] at, Func<int, double> damping)
    {
        bool Blocked(int j, double change) => (change < 0 && at[j] <= model.Space[j].Lower) || (change > 0 && at[j] >= model.Space[j].Upper);

        int[] free = [.. Enumerable.Range(0, at.Length).Where(j => !model.Space[j].IsDiscrete && local.Curvature(j) > 0 && !Blocked(j, local.Descent[j]))];
        while (true)
        {
            double[]? move = local.Solve(free, damping, local.Descent);
            if (move is null || !Array.Exists(free, j => Blocked(j, move[j])))
            {
                return move;
            }

            free = Array.FindAll(free, j => !Blocked(j, move[j]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Measure(double[] parameters, NormalEquations? equations = null)
    {
        double total = 0;
        for (int start = 0; start < rows.Count; start += Interpreter.Block)
        {
            int count = Math.Min(Interpreter.Block, rows.Count - start);
            ReadOnlySpan<double> predicted = _interpreter.Evaluate(start, count, parameters);
            double sum = 0;
            for (int i = 0; i < count; i++)
            {
                _residuals[i] = rows.RootWeights[start + i] * (rows.Values[start + i] - predicted[i]);
                sum += loss.Of(_residuals[i]);
            }

            total += sum;
            if (equations is not null)
            {
                AddBlock(equations, start, count);
            }
        }

        return double.IsNaN(total) ? double.PositiveInfinity : total;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddBlock(NormalEquations equations, int start, int count)
    {
        _interpreter.Differentiate(count, _derivatives);
        for (int i = 0; i < count; i++)
        {
            double trust = Math.Sqrt(loss.Weight(_residuals[i])), weight = trust * rows.RootWeights[start + i];
            _residuals[i] *= trust;
            foreach (double[] derivative in _derivatives)
            {
                derivative[i] *= weight;
            }
        }

        equations.Add(_derivatives, _residuals.AsSpan(0, count));
    }
}
