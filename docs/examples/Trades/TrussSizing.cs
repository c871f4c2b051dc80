namespace FastMeta.Trades.Mechanics;

/// <summary>Bar areas of the lightest plane truss within limits on stress and sag, by the stiffness method. The first two nodes are pinned.</summary>
[Objective]
public readonly partial struct TrussSizing((double X, double Y)[] nodes, (int From, int To)[] bars, double[] loads)
{
    private const double Modulus = 70e9, Density = 2700, AllowedStress = 170e6, AllowedSag = 0.05;

    public static TrussSizing Example => new(
        [(0, 0), (0, 9), (9, 0), (9, 9), (18, 0), (18, 9)],
        [(1, 3), (3, 5), (0, 2), (2, 4), (2, 3), (4, 5), (1, 2), (0, 3), (3, 4), (2, 5)],
        [0, -445e3, 0, 0, 0, -445e3, 0, 0]);

    public static SearchSpace Space => SearchSpace.Box(10, 1e-4, 0.025);

    public int Constraints => bars.Length + 1;

    public double Evaluate(ReadOnlySpan<double> areas, Span<double> g)
    {
        int n = loads.Length;
        Span<double> stiffness = stackalloc double[n * n];
        Span<double> u = stackalloc double[n];
        stiffness.Clear();
        loads.CopyTo(u);

        double mass = 0;
        for (int b = 0; b < bars.Length; b++)
        {
            var (length, cos, sin) = Geometry(b);
            mass += Density * areas[b] * length;
            ReadOnlySpan<double> direction = [-cos, -sin, cos, sin];
            for (int i = 0; i < 4; i++)
            {
                for (int j = 0; j < 4; j++)
                {
                    int row = Freedom(b, i), column = Freedom(b, j);
                    if (row >= 0 && column >= 0)
                    {
                        stiffness[row * n + column] += Modulus * areas[b] / length * direction[i] * direction[j];
                    }
                }
            }
        }

        Solve(stiffness, u);
        for (int b = 0; b < bars.Length; b++)
        {
            var (length, cos, sin) = Geometry(b);
            double stretch = (At(u, Freedom(b, 2)) - At(u, Freedom(b, 0))) * cos + (At(u, Freedom(b, 3)) - At(u, Freedom(b, 1))) * sin;
            g[b] = Math.Abs(Modulus * stretch / length) / AllowedStress - 1;
        }

        g[^1] = Math.Abs(u[n - 3]) / AllowedSag - 1;
        return mass;
    }

    private static double At(ReadOnlySpan<double> u, int freedom) => freedom < 0 ? 0 : u[freedom];

    /// <summary>Gaussian elimination. A stiffness matrix is positive definite, so it needs no pivoting.</summary>
    private static void Solve(Span<double> a, Span<double> b)
    {
        int n = b.Length;
        for (int k = 0; k < n; k++)
        {
            for (int i = k + 1; i < n; i++)
            {
                double factor = a[i * n + k] / a[k * n + k];
                for (int j = k; j < n; j++)
                {
                    a[i * n + j] -= factor * a[k * n + j];
                }

                b[i] -= factor * b[k];
            }
        }

        for (int i = n - 1; i >= 0; i--)
        {
            for (int j = i + 1; j < n; j++)
            {
                b[i] -= a[i * n + j] * b[j];
            }

            b[i] /= a[i * n + i];
        }
    }

    private int Freedom(int bar, int end) => 2 * ((end < 2 ? bars[bar].From : bars[bar].To) - 2) + end % 2;

    private (double Length, double Cos, double Sin) Geometry(int bar)
    {
        var (from, to) = (nodes[bars[bar].From], nodes[bars[bar].To]);
        double dx = to.X - from.X, dy = to.Y - from.Y, length = Math.Sqrt(dx * dx + dy * dy);
        return (length, dx / length, dy / length);
    }
}
