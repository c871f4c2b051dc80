using System.Globalization;
using FastMeta.Fitting.Models;

namespace FastMeta.Fitting;

/// <summary>A fitted curve, and how well it fits.</summary>
public sealed class FitResult
{
    private readonly Model _model;
    private readonly double[] _values;

    internal FitResult(Model model, double[] values)
    {
        _model = model;
        _values = values;
    }

    /// <summary>The parameters' names.</summary>
    public IReadOnlyList<string> Names => _model.Parameters.AsReadOnly();

    /// <summary>The parameters' values, in the order of <see cref="Names"/>.</summary>
    public IReadOnlyList<double> Values => _values.AsReadOnly();

    /// <summary>
    /// From the linearized curve and the scatter of the residuals. NaN for a parameter that is fixed, discrete, on a bound or not determined,
    /// and for all if no rows are left over.
    /// </summary>
    public IReadOnlyList<double> StandardErrors { get; internal init; } = [];

    /// <summary>For each row, the observed value less the curve's, without its weight.</summary>
    public IReadOnlyList<double> Residuals { get; internal init; } = [];

    /// <summary>The weighted sum of the squared residuals, whatever the loss.</summary>
    public double SumOfSquares { get; internal init; }

    /// <summary>The weighted coefficient of determination. NaN if the observed values are all equal.</summary>
    public double RSquared { get; internal init; }

    /// <summary>The robust loss's scale; null for squares.</summary>
    public double? Scale { get; internal init; }

    /// <summary>How often the search evaluated the curve on its rows.</summary>
    public long Evaluations { get; internal init; }

    /// <summary>Whether the curve ran in SIMD.</summary>
    public bool Vectorized => _model.IsVectorized;

    /// <summary>Warnings and notes. A fit without warnings beats the mean, and the data determines its parameters.</summary>
    public IReadOnlyList<Remark> Remarks { get; internal init; } = [];

    /// <summary>A parameter's value.</summary>
    public double this[string name] => _values[_model.IndexOf(name)];

    /// <summary>A parameter's standard error.</summary>
    public double StandardError(string name) => StandardErrors[_model.IndexOf(name)];

    /// <summary>The curve's values, given an array for each input.</summary>
    public double[] Predict(params double[][] inputs)
    {
        ArgumentNullException.ThrowIfNull(inputs);
        int rows = inputs.FirstOrDefault()?.Length ?? 1;
        _model.CheckShape(inputs, rows);
        return _model.Predict(inputs, rows, _values);
    }

    /// <summary>A line for each parameter, then R² and the remarks.</summary>
    public override string ToString()
    {
        string Line(string name, int j) => string.Create(CultureInfo.InvariantCulture, $"{name} = {_values[j]:g10}")
            + (double.IsFinite(StandardErrors[j]) ? string.Create(CultureInfo.InvariantCulture, $" ± {StandardErrors[j]:g3}") : "");

        string quality = string.Create(CultureInfo.InvariantCulture, $"R² = {RSquared:g8}");
        return string.Join(Environment.NewLine, [.. Names.Select(Line), quality, .. Remarks.Select(remark => remark.Message)]);
    }
}
