using FastMeta.Fitting.Formulas;
using FastMeta.Fitting.Models;
using FastMeta.Fitting.Solving;

namespace FastMeta.Fitting.Verdicts;

/// <summary>The fitted curve in each row, freed of the noise of rounding where that would show in the sum of squares.</summary>
internal sealed class Prediction
{
    private const int RowsTried = 32;

    public Prediction(Model model, Observations rows, double[] parameters)
    {
        Values = model.Predict(rows.Inputs, rows.Count, parameters);
        if (model is not FormulaModel formula)
        {
            return;
        }

        var exact = new Compensated(formula.Expression, model.Inputs, model.Parameters);
        int[] tried = Array.FindAll(rows.SampleRows(RowsTried, new RandomSource()), row => double.IsFinite(Values[row]));
        double noise = tried.Sum(row => Math.Abs(exact.Evaluate(rows.Inputs, row, parameters) - Values[row]));
        double scatter = tried.Sum(row => Math.Abs(rows.Values[row] - Values[row]));
        double spread = tried.Sum(row => Math.Abs(rows.Values[row] - rows.Values[tried[0]]));
        IsLimitedByRounding = noise > 0.1 * scatter && noise > 1e-6 * spread && spread > 0;
        for (int row = 0; row < rows.Count && noise > 1e-9 * scatter && noise > 1e-12 * spread; row++)
        {
            Values[row] = exact.Evaluate(rows.Inputs, row, parameters);
        }
    }

    public double[] Values { get; }

    /// <summary>Whether the noise of rounding rivals that of the data, so that no doubles can hold the best parameters.</summary>
    public bool IsLimitedByRounding { get; }
}
