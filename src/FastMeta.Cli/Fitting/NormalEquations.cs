using System.Runtime.CompilerServices;

namespace FastMeta.Cli.Fitting;

/// <summary>The least-squares problem near one point: J'WJ and J'Wr, for the derivatives J, weights W and residuals r.</summary>
internal sealed class NormalEquations(int size)
{
    // Only the lower triangle is kept.
    private readonly double[,] _curvature = new double[size, size];

    /// <summary>J'Wr, along which the loss falls.</summary>
    public double[] Descent { get; } = new double[size];

    public double Curvature(int parameter) => _curvature[parameter, parameter];

    /// <summary>Adds rows whose derivatives and residuals have been multiplied by the roots of their weights.</summary>
    public void Add(double[][] derivatives, ReadOnlySpan<double> residuals)
    {
        for (int j = 0; j < size; j++)
        {
            Descent[j] += Dot(residuals, derivatives[j]);
            for (int k = 0; k <= j; k++)
            {
                _curvature[j, k] += Dot(derivatives[j].AsSpan(0, residuals.Length), derivatives[k]);
            }
        }
    }

    /// <summary>Solves (J'WJ + diag(damping)) step = right by Cholesky's method, or gives null if that is singular.</summary>
    /// <param name="free">The parameters that move, in rising order. The step of the others is 0.</param>
    /// <param name="damping">What to add to each parameter's curvature.</param>
    /// <param name="right">The right side.</param>
    /// <param name="tolerance">The share of its curvature that a parameter must have for itself.</param>
    public double[]? Solve(int[] free, Func<int, double> damping, double[] right, double tolerance = 0)
    {
        var factor = new double[free.Length, free.Length];
        double[] step = new double[size];
        for (int j = 0; j < free.Length; j++)
        {
            double rest = right[free[j]];
            for (int k = 0; k <= j; k++)
            {
                double sum = _curvature[free[j], free[k]] + (k == j ? damping(free[j]) : 0);
                for (int m = 0; m < k; m++)
                {
                    sum -= factor[j, m] * factor[k, m];
                }

                if (k == j && !(sum > tolerance * Curvature(free[j])))
                {
                    return null;
                }

                factor[j, k] = k == j ? Math.Sqrt(sum) : sum / factor[k, k];
                rest -= k == j ? 0 : factor[j, k] * step[free[k]];
            }

            step[free[j]] = rest / factor[j, j];
        }

        for (int j = free.Length - 1; j >= 0; j--)
        {
            for (int k = j + 1; k < free.Length; k++)
            {
                step[free[j]] -= factor[k, j] * step[free[k]];
            }

            step[free[j]] /= factor[j, j];
        }

        return step.All(double.IsFinite) ? step : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Dot(ReadOnlySpan<double> a, double[] b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }
}
