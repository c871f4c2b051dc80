using System.Runtime.CompilerServices;
using FastMeta.Kernels;

namespace FastMeta.Algorithms;

/// <summary>
/// A BFGS estimate B of the Hessian, kept as a matrix W whose WW' is the inverse of B (Brodlie, Gourlay and Greenstadt, 1973).
/// In that form it needs no decomposition, and rounding cannot make it indefinite.
/// </summary>
[AlgorithmState]
internal partial struct Curvature
{
    // Powell's damping: one update lowers the curvature along the move to no less than this share.
    private const double LeastShare = 0.2;
    private const double LeastSoftening = 0.3;

    private readonly Row _change;

    public Curvature(Workspace workspace)
    {
        InverseRoot = workspace.Rows(workspace.Dimension);
        _change = workspace.Row();
    }

    /// <summary>W.</summary>
    public Rows InverseRoot { get; }

    /// <summary>Whether nothing has been learnt since the last reset.</summary>
    public bool IsFresh { readonly get; private set; }

    /// <summary>Makes B a multiple of the identity.</summary>
    public void Reset(double curvature)
    {
        double root = 1 / Math.Sqrt(curvature);
        InverseRoot.All.Clear();
        for (int j = 0; j < InverseRoot.Count; j++)
        {
            InverseRoot[j, j] = root is > 0 and < double.PositiveInfinity ? root : 1;
        }

        IsFresh = true;
    }

    /// <param name="plainMove">The y whose Wy was the move.</param>
    /// <param name="gradientChange">What the move did to the gradient.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Update(Row plainMove, Row gradientChange)
    {
        Matrix.Combine(_change, InverseRoot, gradientChange.Span);
        double expected = RowAlgebra.Dot(plainMove, plainMove), found = RowAlgebra.Dot(plainMove, _change);

        // An estimate that is too stiff along the move is probably so elsewhere, where BFGS would take many steps to find out.
        double softening = Math.Clamp(found / expected, LeastSoftening, 1);
        expected *= softening;
        double trust = found >= LeastShare * expected ? 1 : (1 - LeastShare) * expected / (expected - found);
        double damped = (trust * found) + ((1 - trust) * expected);
        double alongMove = softening * ((1 / Math.Sqrt(damped * expected)) - ((1 - trust) / damped));
        if (!double.IsFinite(alongMove))
        {
            return;
        }

        Blend(_change, plainMove, alongMove, _change, -trust / damped);
        double growth = 1 / Math.Sqrt(softening);
        for (int j = 0; j < InverseRoot.Count; j++)
        {
            Row row = InverseRoot[j];
            Blend(row, row, growth, _change, growth * RowAlgebra.Dot(row, plainMove));
        }

        IsFresh = false;
    }

    [UpdateRule]
    private static double Blend([Each] double x, double xShare, [Each] double y, double yShare) => (xShare * x) + (yShare * y);
}
