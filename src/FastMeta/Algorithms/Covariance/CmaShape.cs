using System.Runtime.CompilerServices;
using FastMeta.Kernels;

namespace FastMeta.Algorithms;

/// <summary>
/// The covariance matrix of CMA-ES, or only its diagonal. Steps are drawn through its Cholesky factor in place of its
/// eigenvectors (Krause, Arbonès and Igel, 2016): the distribution is the same, and the decomposition far cheaper.
/// </summary>
[AlgorithmState]
internal partial struct CmaShape
{
    public const int LargestFullDimension = 2000;

    private const double LargestAxisRatio = 1e7;

    private readonly Rows _covariance;
    private readonly Rows _factor;
    private double _staleness;

    public CmaShape(Workspace workspace, bool separable)
    {
        if (!separable && workspace.Dimension > LargestFullDimension)
        {
            throw new ArgumentException(
                $"CMA-ES keeps a full matrix, so it takes at most {LargestFullDimension} free variables, not {workspace.Dimension}. Use sep-cmaes or auto.");
        }

        IsSeparable = separable;
        _covariance = workspace.Rows(separable ? 1 : workspace.Dimension);
        _factor = workspace.Rows(separable ? 0 : workspace.Dimension);
        Deviations = workspace.Row();
    }

    public bool IsSeparable { get; }

    /// <summary>The square roots of the diagonal.</summary>
    public Row Deviations { get; }

    public void Reset()
    {
        _staleness = 0;
        RowAlgebra.Fill(Deviations, 1);
        RowAlgebra.Fill(_covariance[0], 1);
        for (int i = 0; i < _factor.Count; i++)
        {
            RowAlgebra.Fill(_covariance[i], 0);
            RowAlgebra.Fill(_factor[i], 0);
            _covariance[i, i] = _factor[i, i] = 1;
        }
    }

    /// <summary>One of the directions whose sum makes a step. Only a full matrix has them.</summary>
    public readonly Row Axis(long index) => _factor[(int)(index % _factor.Count)];

    /// <summary>Turns standard normal draws into steps with this covariance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly void Colour(Rows steps, Rows draws, int count)
    {
        if (!IsSeparable)
        {
            Matrix.MultiplyByUpper(steps, draws, _factor, count);
            return;
        }

        for (int k = 0; k < count; k++)
        {
            RowAlgebra.Multiply(steps[k], draws[k], Deviations);
        }
    }

    /// <summary>Fades the matrix and adds the steps' weighted outer products. Returns false if it has become unusable.</summary>
    /// <param name="keep">What the old matrix is multiplied by.</param>
    /// <param name="steps">At least as many rows as there are weights.</param>
    /// <param name="weights">One for each step.</param>
    /// <param name="scratch">As large as <paramref name="steps"/>, and overwritten.</param>
    /// <param name="rate">The total learning rate, which says how soon the factor goes stale.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Update(double keep, Rows steps, ReadOnlySpan<double> weights, Rows scratch, double rate)
    {
        if (IsSeparable)
        {
            Row diagonal = _covariance[0];
            RowAlgebra.Scale(diagonal, diagonal, keep);
            for (int k = 0; k < weights.Length; k++)
            {
                AddSquare(diagonal, diagonal, steps[k], weights[k]);
            }

            Root(Deviations, diagonal);
            return IsWellConditioned(Deviations.Span, stride: 1);
        }

        for (int k = 0; k < weights.Length; k++)
        {
            RowAlgebra.Scale(scratch[k], steps[k], weights[k]);
        }

        Matrix.AddOuterProducts(_covariance, keep, scratch, steps, weights.Length);
        for (int j = 0; j < _covariance.Count; j++)
        {
            Deviations[j] = _covariance[j, j];
        }

        Root(Deviations, Deviations);

        // The gap between decompositions is pycma's.
        _staleness += rate * _covariance.Count;
        if (_staleness < 0.5)
        {
            return true;
        }

        _staleness = 0;
        return Matrix.Cholesky(_factor, _covariance) && IsWellConditioned(_factor.All, _factor.Stride + 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool IsWellConditioned(ReadOnlySpan<double> diagonal, int stride)
    {
        double least = double.PositiveInfinity, most = 0;
        for (int j = 0; j < diagonal.Length; j += stride)
        {
            (least, most) = (Math.Min(least, diagonal[j]), Math.Max(most, diagonal[j]));
        }

        return least > 0 && most / least <= LargestAxisRatio;
    }

    [UpdateRule]
    private static double AddSquare([Each] double sum, [Each] double step, double weight) => sum + (weight * step * step);

    [UpdateRule]
    private static double Root([Each] double variance) => Math.Sqrt(variance);
}
