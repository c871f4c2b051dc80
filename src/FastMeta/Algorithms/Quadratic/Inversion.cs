using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>Inverts a small matrix by Gauss and Jordan's elimination, with partial pivoting.</summary>
internal static class Inversion
{
    /// <summary>Returns false if the matrix is singular or not finite.</summary>
    /// <param name="matrix">Receives its inverse.</param>
    /// <param name="pivots">Scratch, one for each row.</param>
    /// <param name="spare">Scratch, as long as a row.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryInPlace(Rows matrix, Span<int> pivots, Row spare)
    {
        for (int k = 0; k < matrix.Count; k++)
        {
            pivots[k] = k;
            for (int i = k + 1; i < matrix.Count; i++)
            {
                pivots[k] = Math.Abs(matrix[i, k]) > Math.Abs(matrix[pivots[k], k]) ? i : pivots[k];
            }

            double inverse = 1 / matrix[pivots[k], k];
            if (!double.IsFinite(inverse))
            {
                return false;
            }

            matrix[pivots[k], k] = 1;
            RowAlgebra.Scale(spare, matrix[pivots[k]], inverse);
            matrix[k].CopyTo(matrix[pivots[k]]);
            for (int i = 0; i < matrix.Count; i++)
            {
                double factor = matrix[i, k];
                RowAlgebra.AddScaled(matrix[i], matrix[i], -factor, spare);
                matrix[i, k] = -factor * inverse;
            }

            spare.CopyTo(matrix[k]);
        }

        for (int k = matrix.Count - 1; k >= 0; k--)
        {
            for (int i = 0; i < matrix.Count && pivots[k] != k; i++)
            {
                (matrix[i, k], matrix[i, pivots[k]]) = (matrix[i, pivots[k]], matrix[i, k]);
            }
        }

        return true;
    }
}
