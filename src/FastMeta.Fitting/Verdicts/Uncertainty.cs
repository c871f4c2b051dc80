using FastMeta.Fitting.Solving;

namespace FastMeta.Fitting.Verdicts;

/// <summary>How firmly the data holds each of some parameters, by the linearized model.</summary>
internal sealed class Uncertainty
{
    // A parameter that has this share in another's effect is entangled with it.
    private const double Involved = 1e-6;

    public Uncertainty(Misfit misfit, double[] parameters, int[] free)
    {
        Triangle system = misfit.Linearize(parameters, free);
        var factors = new Dense([.. system.Columns.SkipLast(1).Select(column => column.ToArray())], misfit.Tolerance);
        int[] all = [.. Enumerable.Range(0, free.Length)];
        double[] squares = new double[free.Length];
        bool[] isLoose = new bool[free.Length];
        foreach (int k in all)
        {
            bool isExplained = factors.IsExplained(k);
            double[] shares = isExplained ? factors.Explain(k) : factors.InverseColumn(k);
            Rank += isExplained ? 0 : 1;
            foreach (int j in all)
            {
                squares[j] += isExplained ? 0 : shares[j] * shares[j];
                isLoose[j] |= isExplained && (j == k || Math.Abs(shares[j]) * system.Length(j) > Involved * system.Length(k));
            }
        }

        Loose = [.. all.Where(k => isLoose[k]).Select(k => free[k])];
        Errors = Array.ConvertAll(parameters, _ => double.NaN);
        Independence = [.. Errors];
        foreach (int k in all.Where(k => !isLoose[k]))
        {
            Errors[free[k]] = system.Scaled(k, Math.Sqrt(squares[k]));
            Independence[free[k]] = 1 / (Math.Sqrt(squares[k]) * system.Length(k));
        }
    }

    /// <summary>The number of parameters that can be told apart.</summary>
    public int Rank { get; }

    /// <summary>The parameters that have no effect, or one that the others can undo.</summary>
    public int[] Loose { get; }

    /// <summary>Each parameter's standard error if the residuals scatter by 1; NaN if it is loose or not free.</summary>
    public double[] Errors { get; }

    /// <summary>The share of each parameter's effect that the others cannot undo.</summary>
    public double[] Independence { get; }
}
