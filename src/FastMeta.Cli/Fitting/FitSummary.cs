namespace FastMeta.Cli.Fitting;

/// <summary>A fitted model and how well it fits. The sums are weighted.</summary>
internal sealed class FitSummary
{
    public FitSummary(Model model, Observations rows, Loss loss, double[] parameters)
    {
        (Model, Rows, Parameters, Predicted) = (model, rows, parameters, rows.Predict(model, parameters));
        SumOfSquares = rows.Residuals(i => Predicted[i]).Sum(r => r * r);
        double mean = rows.Values.Zip(rows.RootWeights, (value, root) => root * root * (value - rows.Values[0])).Sum() / rows.RootWeights.Sum(root => root * root);
        double spread = rows.Residuals(_ => rows.Values[0] + mean).Sum(r => r * r);
        RSquared = spread > 0 ? 1 - (SumOfSquares / spread) : double.NaN;

        int[] free = [.. Enumerable.Range(0, parameters.Length).Where(j => model.Space[j] is { IsFixed: false, IsDiscrete: false } && BoundAt(j) is null)];
        NormalEquations local = new Refiner(model, rows, loss).Linearize(parameters);
        double variance = loss.Kind == LossKind.Squares && rows.Counted > free.Length ? SumOfSquares / (rows.Counted - free.Length) : double.NaN;
        StandardErrors = Array.ConvertAll(parameters, _ => double.NaN);
        foreach (int j in free)
        {
            double[] unit = new double[parameters.Length];
            unit[j] = 1;
            double[]? inverse = local.Solve(free, damping: _ => 0, unit, tolerance: 1e-13);
            StandardErrors[j] = Math.Sqrt(variance * inverse?[j] ?? double.NaN);
            IsUndetermined |= inverse is null;
        }
    }

    public Model Model { get; }

    public Observations Rows { get; }

    public double[] Parameters { get; }

    public double[] Predicted { get; }

    public double SumOfSquares { get; }

    /// <summary>NaN if the observed values are all equal.</summary>
    public double RSquared { get; }

    /// <summary>From the linearized model. NaN under a robust loss, and for a parameter that is fixed, discrete or on a bound.</summary>
    public double[] StandardErrors { get; }

    /// <summary>Whether other parameters nearby fit just as well.</summary>
    public bool IsUndetermined { get; }

    /// <summary>"lower" or "upper" if the parameter has ended on that bound, else null.</summary>
    public string? BoundAt(int parameter)
    {
        Variable variable = Model.Space[parameter];
        bool IsAt(double bound) => Math.Abs(Parameters[parameter] - bound) <= 1e-9 * Math.Min(Math.Abs(bound), variable.Upper - variable.Lower);
        return variable.IsFixed || variable.Kind == VariableKind.OneOf ? null : IsAt(variable.Lower) ? "lower" : IsAt(variable.Upper) ? "upper" : null;
    }
}
