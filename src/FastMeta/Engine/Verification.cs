using System.Globalization;

namespace FastMeta;

/// <summary>The worst disagreement that <see cref="Kernel.Verify"/> found between a kernel and its scalar source.</summary>
public sealed class Verification
{
    internal Verification(double error, double[] x, int? constraint, double scalar, double kernel) =>
        (Error, X, Constraint, Scalar, Kernel) = (error, x, constraint, scalar, kernel);

    /// <summary>
    /// The difference relative to the values, or to their typical size (at most 1) where they are near 0. It is 0 if they all
    /// agree, and infinite if only one side is finite, is NaN or throws.
    /// </summary>
    public double Error { get; }

    /// <summary>The point.</summary>
    public double[] X { get; }

    /// <summary>The index of the constraint that disagrees, or null for the objective's value.</summary>
    public int? Constraint { get; }

    /// <summary>What the scalar method gave; NaN if it threw.</summary>
    public double Scalar { get; }

    /// <summary>What the kernel gave; NaN if it threw.</summary>
    public double Kernel { get; }

    /// <inheritdoc/>
    public override string ToString() => Error == 0 ? "The kernel equals its scalar source at every point tried." : string.Create(
        CultureInfo.InvariantCulture,
        $"Error {Error:G3} in {(Constraint is { } k ? $"g[{k}]" : "the value")}: scalar {Scalar}, kernel {Kernel}, at ({string.Join(", ", X.Select(x => x.ToString(CultureInfo.InvariantCulture)))}).");
}
