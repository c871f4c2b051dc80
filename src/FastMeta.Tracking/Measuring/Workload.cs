using System.Runtime.InteropServices;
using System.Security.Cryptography;
using MathNet.Numerics.Statistics;

namespace FastMeta.Tracking;

/// <summary>One piece of tracked work.</summary>
/// <param name="results">Where each call leaves its results.</param>
/// <param name="call">Does the work once.</param>
/// <param name="algorithm">The algorithm on which the results depend.</param>
internal sealed class Workload(IReadOnlyList<double> results, Action call, AlgorithmVersion? algorithm = null)
{
    private static readonly TimeSpan Slice = TimeSpan.FromMilliseconds(2);

    private bool _hasRun;

    /// <summary>Repeats the work for a moment. Interruptions only ever add time, so the fastest call is the truest.</summary>
    public Sample Sample()
    {
        if (!_hasRun)
        {
            // The first call compiles the code and fills caches.
            call();
            _hasRun = true;
        }

        var calls = SideBySide.Repeat(Slice, Call).ToList();
        return new Sample(calls.Min(each => each.Nanoseconds), calls.Min(each => each.Bytes), Digest(), algorithm);
    }

    private IReadOnlyList<double> Call()
    {
        call();
        return results;
    }

    private string Digest()
    {
        // Processors differ in the sign and payload that they give a NaN.
        double[] values = [.. results.Select(value => double.IsNaN(value) ? double.NaN : value)];
        return Convert.ToHexStringLower(SHA256.HashData(MemoryMarshal.AsBytes(values.AsSpan())), 0, 8);
    }
}

/// <summary>What one call of a piece of work costs, and a digest of the bits of its results.</summary>
internal sealed record Sample(double Nanoseconds, long Bytes, string Result, AlgorithmVersion? Algorithm = null)
{
    /// <summary>The median time and the least allocation among samples of the same work.</summary>
    public static Sample Typical(string name, IReadOnlyList<Sample> samples)
    {
        if (samples.Any(sample => sample.Result != samples[0].Result))
        {
            throw new TrackingException($"'{name}' gives different results from call to call, so it cannot be tracked. Fix its data and its random seeds.");
        }

        return samples[0] with
        {
            Nanoseconds = samples.Select(sample => sample.Nanoseconds).Median(),
            Bytes = samples.Min(sample => sample.Bytes),
        };
    }
}
