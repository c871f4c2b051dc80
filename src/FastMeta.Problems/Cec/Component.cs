namespace FastMeta.Problems.Cec;

/// <summary>
/// The one form behind the CEC functions: z = A (x - origin), and the sum of base functions over parts of z. Scales, rotation and
/// shuffle are all multiplied into A when the problem is made.
/// </summary>
internal sealed record Component(double[] Origin, LinearMap Map, Part[] Parts)
{
    /// <summary>In a composition, how far from its origin it keeps its weight.</summary>
    public double Sigma { get; init; }

    /// <summary>In a composition, the factor on its value.</summary>
    public double Height { get; init; }

    /// <summary>Whether z is rounded to halves outside ±0.5, as two components of CEC2005 f24 are.</summary>
    public bool IsStepped { get; init; }

    /// <summary>A single base function of a whole point, which is scaled and, if there is a matrix, rotated.</summary>
    public static Component Simple(Basis basis, double[] origin, double[][]? matrix, double scale) => new(
        origin,
        matrix is null ? LinearMap.Diagonal(Filled(origin.Length, scale)) : LinearMap.Of(Matrices.Scale(matrix, (_, _) => scale)),
        [new Part(basis, 0, origin.Length)]);

    /// <summary>Rounds to a multiple of 0.5, ties away from zero.</summary>
    public static double ToHalf(double v) => Math.CopySign(0.5 * Math.Floor(2 * Math.Abs(v) + 0.5), v);

    /// <param name="offset">The point less the origin.</param>
    /// <param name="z">Scratch space of the map's <see cref="LinearMap.Room"/>.</param>
    public double Evaluate(ReadOnlySpan<double> offset, Span<double> z)
    {
        Map.Apply(offset, z);
        if (IsStepped)
        {
            for (int i = 0; i < offset.Length; i++)
            {
                z[i] = Math.Abs(z[i]) >= 0.5 ? ToHalf(z[i]) : z[i];
            }
        }

        double sum = 0;
        foreach (Part part in Parts)
        {
            sum += part.Evaluate(z);
        }

        return sum;
    }
}
