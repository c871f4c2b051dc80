using FastMeta.Fitting.Models;

namespace FastMeta.Fitting.Solving;

/// <summary>Parameters and their total loss, which is infinite if the model has no value there.</summary>
internal sealed record Estimate(double[] Parameters, double Loss)
{
    public bool IsFinite => double.IsFinite(Loss);

    /// <summary>The parameters, with another value for one.</summary>
    public double[] With(int parameter, double value)
    {
        double[] changed = [.. Parameters];
        changed[parameter] = value;
        return changed;
    }
}

/// <summary>How far a model is from some rows. The linear parameters need no search: given the others, it solves for them.</summary>
internal sealed class Misfit
{
    private const int Reweighings = 3;

    private readonly Evaluator _evaluator;
    private readonly Row[] _observed, _rootWeights, _trusted;
    private readonly Rows _block;
    private readonly double _linearTolerance;

    public Misfit(FitProblem problem, Observations rows, Loss loss)
    {
        Problem = problem;
        Rows = rows;
        Loss = loss;
        _evaluator = problem.Model.Over(rows.Inputs, rows.Count, problem.Ranges, problem.Linear);
        _observed = InBlocks(rows.Values);
        _rootWeights = InBlocks(rows.RootWeights);
        _trusted = loss.IsRobust ? InBlocks(rows.RootWeights) : _rootWeights;
        _block = new Rows(problem.Ranges.Length + 1, _observed[0].Length);

        // Rounding gathers slowly from block to block.
        double growth = Math.Sqrt(Math.Sqrt(_observed.Length));
        _linearTolerance = Model.FullPrecision * growth;
        Tolerance = problem.Nonlinear.Length == 0 ? _linearTolerance : problem.Model.Precision * growth;
        Rounding = (1e-29 * rows.LossOf(0, loss)) + (1e-20 * rows.LossOf(rows.Mean(), loss));
    }

    public FitProblem Problem { get; }

    public Observations Rows { get; }

    public Loss Loss { get; }

    /// <summary>The share of a parameter's effect that must be its own, for it to be told from the others.</summary>
    public double Tolerance { get; }

    /// <summary>A loss that is as good as none.</summary>
    public double Rounding { get; }

    /// <summary>Whether a loss is as low as another, but for rounding.</summary>
    public bool IsAsGood(Estimate one, Estimate other, double slack = 1e-8) => one.Loss <= (other.Loss * (1 + slack)) + Rounding;

    /// <summary>The weighted residuals.</summary>
    public double[] Residuals(double[] parameters)
    {
        double[] predicted = _evaluator.Predict(parameters);
        return Rows.Residuals(row => predicted[row]);
    }

    public Estimate Measure(double[] parameters)
    {
        Problem.Cancellation.ThrowIfCancellationRequested();
        double total = 0;
        for (int block = 0; block < _observed.Length; block++)
        {
            total += Loss.Sum(ResidualsIn(block, parameters, _rootWeights));
        }

        return new Estimate(parameters, double.IsNaN(total) ? double.PositiveInfinity : total);
    }

    /// <summary>The best estimate that has these values of the nonlinear parameters.</summary>
    public Estimate Project(double[] parameters)
    {
        Estimate estimate = Project(parameters, _rootWeights);
        for (int round = 0; round < Reweighings && Loss.IsRobust && estimate.IsFinite; round++)
        {
            Trust(estimate.Parameters);
            estimate = Project(parameters, _trusted);
        }

        return estimate;
    }

    /// <summary>The same, with the rows trusted as they were last told.</summary>
    public Estimate ProjectNearby(double[] parameters) => Project(parameters, _trusted);

    /// <summary>Under a robust loss, weighs each row by how well these parameters fit it.</summary>
    public void Trust(double[] parameters)
    {
        for (int block = 0; block < _observed.Length && Loss.IsRobust; block++)
        {
            Loss.Reweigh(_trusted[block], _rootWeights[block], ResidualsIn(block, parameters, _rootWeights));
        }
    }

    /// <summary>The least-squares problem for a small change of some parameters, with the rows trusted as they were last told.</summary>
    public Triangle Linearize(double[] parameters, int[] unknowns) => Linearize(parameters, unknowns, _trusted);

    private static Row[] InBlocks(double[] column)
    {
        var storage = new Rows((column.Length + Evaluator.Block - 1) / Evaluator.Block, Math.Min(column.Length, Evaluator.Block));
        var blocks = new Row[storage.Count];
        for (int block = 0; block < blocks.Length; block++)
        {
            int start = block * Evaluator.Block;
            blocks[block] = storage[block].First(Math.Min(Evaluator.Block, column.Length - start));
            column.AsSpan(start, blocks[block].Length).CopyTo(blocks[block].Span);
        }

        return blocks;
    }

    private Estimate Project(double[] parameters, Row[] weights)
    {
        double[] solved = [.. parameters];
        int[] linear = Problem.Linear;
        if (linear.Length == 0)
        {
            return Measure(solved);
        }

        // Old values could be off by many powers of ten, and would then swamp the data.
        var room = new (double, double)[linear.Length];
        for (int k = 0; k < linear.Length; k++)
        {
            Variable range = Problem.Ranges[linear[k]];
            double origin = solved[linear[k]] = range.Snap(0);
            room[k] = (range.Lower - origin, range.Upper - origin);
        }

        Triangle system = Linearize(solved, linear, weights);
        if (!system.IsFinite)
        {
            return new Estimate(solved, double.PositiveInfinity);
        }

        var step = new BoundedStep(system, room, new double[linear.Length], _linearTolerance);
        for (int k = 0; k < linear.Length; k++)
        {
            Variable range = Problem.Ranges[linear[k]];
            solved[linear[k]] = range.Snap(step.Apply(k, solved[linear[k]], range));
        }

        // The loss is measured, since the decomposition's own leaves out the rounding of terms that cancel.
        return Measure(solved);
    }

    private Triangle Linearize(double[] parameters, int[] unknowns, Row[] weights)
    {
        var system = new Triangle(unknowns.Length);
        for (int block = 0; block < _observed.Length && system.IsFinite; block++)
        {
            int count = ResidualsIn(block, parameters, weights, into: unknowns.Length).Length;
            for (int k = 0; k < unknowns.Length; k++)
            {
                RowMath.Product(_block[k].First(count), _evaluator.Slopes(unknowns[k]), weights[block]);
            }

            system.Add(_block, count);
        }

        return system;
    }

    private Row ResidualsIn(int block, double[] parameters, Row[] weights, int into = 0)
    {
        Row residuals = _block[into].First(_observed[block].Length);
        RowMath.Residual(residuals, _observed[block], _evaluator.Values(block, parameters), weights[block]);
        return residuals;
    }
}
