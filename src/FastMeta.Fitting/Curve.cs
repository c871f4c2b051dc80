using System.Linq.Expressions;
using FastMeta.Fitting.Formulas;
using FastMeta.Fitting.Models;
using FastMeta.Fitting.Searching;
using FastMeta.Fitting.Solving;
using FastMeta.Fitting.Verdicts;
using Code = System.Linq.Expressions.Expression;

namespace FastMeta.Fitting;

/// <summary>A model to fit: a function of inputs and parameters. It is immutable, and may be fitted from several threads at once.</summary>
public sealed class Curve
{
    private readonly Model _model;

    private Curve(Model model) => _model = model;

    /// <summary>The inputs' names, in the order in which a fit takes their values.</summary>
    public IReadOnlyList<string> Inputs => _model.Inputs.AsReadOnly();

    /// <summary>The parameters' names.</summary>
    public IReadOnlyList<string> Parameters => _model.Parameters.AsReadOnly();

    /// <summary>Whether the curve runs in SIMD.</summary>
    public bool Vectorized => _model.IsVectorized;

    /// <summary>A formula such as <c>a*exp(-k*t)</c>. Every name that is not an input is a parameter.</summary>
    public static Curve FromFormula(string formula, params IEnumerable<string> inputs) => FromFormula(Formula.Parse(formula), inputs);

    /// <summary>A parsed formula. Every name that is not an input is a parameter.</summary>
    public static Curve FromFormula(Formula formula, params IEnumerable<string> inputs)
    {
        ArgumentNullException.ThrowIfNull(formula);
        string[] names = [.. inputs];
        if (names.Except(formula.Names).FirstOrDefault() is { } unused)
        {
            throw new ArgumentException($"The formula has no name '{unused}'.{Spelling.Suggest(unused, formula.Names)}", nameof(inputs));
        }

        return new Curve(new FormulaModel(formula.Expression, names, [.. formula.Names.Except(names)]));
    }

    /// <summary>
    /// A lambda such as <c>(double t, double a, double k) => a * Math.Exp(-k * t)</c>, which takes its inputs and then its parameters.
    /// It runs in SIMD if it holds only arithmetic, comparisons, <c>?:</c>, captured numbers and the functions of formulas.
    /// Captured numbers are then read once, now.
    /// </summary>
    public static Curve FromLambda(LambdaExpression lambda, int inputs = 1)
    {
        ArgumentNullException.ThrowIfNull(lambda);
        ArgumentOutOfRangeException.ThrowIfNegative(inputs);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(inputs, lambda.Parameters.Count);
        bool takesDoubles = lambda.Parameters.All(parameter => parameter.Type == typeof(double) && parameter.Name is not null);
        if (!takesDoubles || lambda.ReturnType != typeof(double))
        {
            throw new ArgumentException(
                "The lambda must take and return doubles. For parameters in a span, use Curve.FromFunction.", nameof(lambda));
        }

        string[] names = [.. lambda.Parameters.Select(parameter => parameter.Name!)];
        if (LambdaReader.Read(lambda) is { } formula)
        {
            return new Curve(new FormulaModel(formula, names[..inputs], names[inputs..]));
        }

        ParameterExpression point = Code.Parameter(typeof(double[]));
        var call = Code.Invoke(lambda, names.Select((_, k) => Code.ArrayIndex(point, Code.Constant(k))));
        return new Curve(OpaqueModel.Of(Code.Lambda<Func<double[], double>>(call, point).Compile(), names[..inputs], names[inputs..]));
    }

    /// <summary>
    /// An <see cref="ObjectiveAttribute"/> type, whose <c>Evaluate</c> gets one row's inputs and then the parameters, and returns the curve's
    /// value. It may hold loops, branches and tables, and runs in SIMD with a row in each lane.
    /// </summary>
    public static Curve FromKernel<TKernel>(TKernel kernel, IEnumerable<string> inputs, IEnumerable<string> parameters)
        where TKernel : struct, IObjective => new(OpaqueModel.Of(kernel, [.. inputs], [.. parameters]));

    /// <summary>Any code that takes one input and the parameters. It runs without SIMD.</summary>
    public static Curve FromFunction(Func<double, ReadOnlySpan<double>, double> function, params IEnumerable<string> parameters)
    {
        ArgumentNullException.ThrowIfNull(function);
        string[] names = [.. parameters];
        return new Curve(OpaqueModel.Of(point => function(point[0], point.AsSpan(1)), [names.Contains("x") ? "input" : "x"], names));
    }

    /// <summary>Fits a curve of one input.</summary>
    /// <exception cref="FitException">The curve has no value in some row, whatever parameters were tried.</exception>
    public FitResult Fit(double[] x, double[] y, FitOptions? options = null, CancellationToken cancellationToken = default) =>
        Fit([x], y, options, cancellationToken);

    /// <summary>Fits a curve, given an array for each input.</summary>
    /// <exception cref="FitException">The curve has no value in some row, whatever parameters were tried.</exception>
    public FitResult Fit(
        IReadOnlyList<double[]> inputs, double[] y, FitOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(inputs);
        ArgumentNullException.ThrowIfNull(y);
        options ??= new FitOptions();
        _model.CheckShape([.. inputs], y.Length);
        var all = Observations.Checked([.. inputs], y, options.Weights, _model.Inputs);
        var problem = new FitProblem(_model, all.Counted(), options, cancellationToken);
        return new Judge(problem, new Fitter(problem).Fit()).Result(all);
    }
}
