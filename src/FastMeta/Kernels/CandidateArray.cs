using System.ComponentModel;

namespace FastMeta.Kernels;

/// <summary>For generated code: a candidate as an array, for one call of an objective that takes one. The next call reuses the array.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct CandidateArray
{
    [ThreadStatic]
    private static double[]? s_idle;

    /// <summary>Copies a candidate. The array is not idle meanwhile, in case the objective runs a search of its own.</summary>
    public CandidateArray(ReadOnlySpan<double> x)
    {
        Numbers = s_idle?.Length == x.Length ? s_idle : new double[x.Length];
        s_idle = null;
        x.CopyTo(Numbers);
    }

    /// <summary>The candidate.</summary>
    public double[] Numbers { get; }

    /// <summary>Ends the call.</summary>
    public void Dispose() => s_idle = Numbers;
}
