namespace FastMeta.Problems;

/// <summary>Arithmetic on arrays of rows, for setting a problem up.</summary>
internal static class Matrices
{
    public static double[][] Identity(int n) => [.. Enumerable.Range(0, n).Select(i => Table(n, j => i == j ? 1 : 0))];

    public static double[][] Transpose(double[][] m) => [.. Enumerable.Range(0, m[0].Length).Select(j => Table(m.Length, i => m[i][j]))];

    public static double[][] Scale(double[][] m, Func<int, int, double> factor) =>
        [.. m.Select((row, i) => Table(row.Length, j => row[j] * factor(i, j)))];

    public static double[][] Product(double[][] a, double[][] b)
    {
        double[][] columns = Transpose(b);
        return [.. a.Select(row => Product(columns, row))];
    }

    public static double[] Product(double[][] m, double[] v) => Table(m.Length, i => Dot(m[i], v));

    public static double Dot(double[] a, double[] b)
    {
        double sum = 0;
        for (int j = 0; j < a.Length; j++)
        {
            sum += a[j] * b[j];
        }

        return sum;
    }

    public static void SubtractMultiple(double[] from, double factor, double[] row)
    {
        for (int j = 0; j < from.Length; j++)
        {
            from[j] -= factor * row[j];
        }
    }

    /// <summary>Solves m x = b by Gauss-Jordan elimination with partial pivoting.</summary>
    public static double[] Solve(double[][] m, double[] b)
    {
        int n = b.Length;
        double[][] rows = [.. m.Select((row, i) => (double[])[.. row, b[i]])];
        for (int k = 0; k < n; k++)
        {
            int pivot = Enumerable.Range(k, n - k).MaxBy(i => Math.Abs(rows[i][k]));
            (rows[k], rows[pivot]) = (rows[pivot], rows[k]);
            foreach (double[] other in rows.Where((_, i) => i != k))
            {
                SubtractMultiple(other, other[k] / rows[k][k], rows[k]);
            }
        }

        return Table(n, i => rows[i][n] / rows[i][i]);
    }
}
