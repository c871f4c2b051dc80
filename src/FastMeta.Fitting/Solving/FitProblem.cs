using FastMeta.Fitting.Models;
using FastMeta.Fitting.Waves;
using static System.FormattableString;

namespace FastMeta.Fitting.Solving;

/// <summary>A model, its rows, and the part that each parameter plays.</summary>
internal sealed class FitProblem
{
    public FitProblem(Model model, Observations rows, FitOptions options, CancellationToken cancellation)
    {
        Check(options);
        Model = model;
        Rows = rows;
        Options = options;
        Cancellation = cancellation;

        Parameter[] known = InOrder(model, options);
        Ranges = Array.ConvertAll(known, parameter => parameter.Values);
        Starts = Array.ConvertAll(known, parameter => parameter.Start);
        int[] free = [.. Enumerable.Range(0, Ranges.Length).Where(j => !Ranges[j].IsFixed)];
        Linear = Linearity.Find(model, rows, Ranges, Array.FindAll(free, j => !Ranges[j].IsDiscrete));
        Nonlinear = [.. free.Except(Linear)];
        Waves = model is FormulaModel formula ? Wave.FindAll(formula, rows, Ranges, Nonlinear) : [];
    }

    public Model Model { get; }

    /// <summary>All the rows that count.</summary>
    public Observations Rows { get; }

    public FitOptions Options { get; }

    public CancellationToken Cancellation { get; }

    public Variable[] Ranges { get; }

    public double?[] Starts { get; }

    /// <summary>The parameters that are solved for.</summary>
    public int[] Linear { get; }

    /// <summary>The parameters that are searched for: all others that are not fixed.</summary>
    public int[] Nonlinear { get; }

    public Wave[] Waves { get; }

    /// <summary>The rows that are left when each free parameter has taken one.</summary>
    public int SpareRows => Rows.Count - Linear.Length - Nonlinear.Length;

    /// <summary>Parameters to begin with: each one's start if it has one, and otherwise the allowed value nearest to 1.</summary>
    public double[] Origin() => [.. Ranges.Select((range, j) => range.Snap(Starts[j] ?? 1))];

    /// <summary>Whether the curve changes with a parameter by jumps, which its slope does not show.</summary>
    public bool Jumps(int parameter) => Model is FormulaModel formula && formula.Feeds(parameter, operation => operation.Jumps);

    /// <summary>Whether a parameter is a phase whose bounds leave it a full turn, so that they hold nothing back.</summary>
    public bool GoesRound(int parameter, double[] at) => Array.Exists(Waves, wave => wave.Phase == parameter && wave.HasFullTurn(at));

    private static Parameter[] InOrder(Model model, FitOptions options)
    {
        var known = new Parameter?[model.Parameters.Length];
        foreach (Parameter parameter in options.Parameters)
        {
            Variable range = parameter.Values;
            int index = model.IndexOf(range.Name);
            if (known[index] is not null)
            {
                throw new ArgumentException($"The parameter '{range.Name}' is given twice.", nameof(options));
            }

            if (parameter.Start is { } start && !(start >= range.Lower && start <= range.Upper))
            {
                throw new ArgumentException(
                    Invariant($"The start of '{range.Name}' is {start}, which is not within its bounds."), nameof(options));
            }

            known[index] = parameter;
        }

        return [.. known.Select((parameter, j) => parameter ?? new Parameter(model.Parameters[j]))];
    }

    private static void Check(FitOptions options)
    {
        FormattableString? fault = options switch
        {
            _ when !Enum.IsDefined(options.Loss) => (FormattableString)$"Loss is {options.Loss}, which is no kind of loss.",
            { Loss: LossKind.Squares, Scale: not null } => $"Scale belongs to a robust loss. Set Loss to Huber or Cauchy.",
            { Scale: not (null or (> 0 and <= double.MaxValue)) } => $"Scale is {options.Scale}; it must be finite and above 0.",
            { Budget.Evaluations: < 1 } => $"The budget's Evaluations is {options.Budget.Evaluations}; it must be at least 1.",
            { Budget.Time.Ticks: <= 0 } => $"The budget's Time is {options.Budget.Time}; it must be above zero.",
            { Budget.Target: not null } => $"A fit's budget takes no Target.",
            _ => null,
        };
        if (fault is not null)
        {
            throw new ArgumentException(Invariant(fault), nameof(options));
        }
    }
}
