using System.Runtime.CompilerServices;

namespace FastMeta.Fitting.Solving;

/// <summary>
/// A small matrix's QR decomposition by modified Gram–Schmidt, which passes over each column that the earlier ones explain.
/// It is written here because a library's results would differ between machines.
/// </summary>
internal sealed class Dense
{
    private readonly double[][] _columns;
    private readonly double[,] _factor;

    /// <param name="columns">The columns, which are overwritten.</param>
    /// <param name="tolerance">The share of its length that a column must have for itself.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Dense(double[][] columns, double tolerance)
    {
        _columns = columns;
        _factor = new double[columns.Length, columns.Length];
        for (int j = 0; j < columns.Length; j++)
        {
            double whole = Length(columns[j]);
            for (int k = 0; k < j; k++)
            {
                _factor[k, j] = Remove(k, columns[j]);
            }

            double own = Length(columns[j]);
            if (own > tolerance * whole)
            {
                _factor[j, j] = own;
                foreach (ref double entry in columns[j].AsSpan())
                {
                    entry /= own;
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    public static double Length(ReadOnlySpan<double> a) => Math.Sqrt(Dot(a, a));

    /// <summary>Adds a multiple of one column to another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddTo(Span<double> sum, double factor, ReadOnlySpan<double> column)
    {
        for (int i = 0; i < column.Length; i++)
        {
            sum[i] += factor * column[i];
        }
    }

    public bool IsExplained(int column) => _factor[column, column] == 0;

    /// <summary>The least-squares coefficients for a right side, which is overwritten. Those of the columns passed over are 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Solve(double[] right)
    {
        double[] shares = new double[_columns.Length];
        for (int k = 0; k < shares.Length; k++)
        {
            shares[k] = Remove(k, right);
        }

        return BackSubstitute(shares);
    }

    /// <summary>A column of the inverse of R, over the columns that were kept.</summary>
    public double[] InverseColumn(int column)
    {
        double[] unit = new double[_columns.Length];
        unit[column] = 1;
        return BackSubstitute(unit);
    }

    /// <summary>The coefficients by which the earlier columns make up one that they explain.</summary>
    public double[] Explain(int column) => BackSubstitute([.. Enumerable.Range(0, _columns.Length).Select(k => _factor[k, column])]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] BackSubstitute(double[] values)
    {
        for (int j = values.Length - 1; j >= 0; j--)
        {
            for (int k = j + 1; k < values.Length; k++)
            {
                values[j] -= _factor[j, k] * values[k];
            }

            values[j] = IsExplained(j) ? 0 : values[j] / _factor[j, j];
        }

        return values;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Remove(int direction, double[] from)
    {
        if (IsExplained(direction))
        {
            return 0;
        }

        double share = Dot(_columns[direction], from);
        AddTo(from, -share, _columns[direction]);
        return share;
    }
}
