namespace FastMeta.Kernels;

/// <summary>
/// The draws of a noisy objective. They depend only on the seed and the evaluation's number, so batching and threads
/// cannot change them. The default value makes every draw 0.
/// </summary>
internal readonly struct Noise
{
    private readonly bool _isOn;
    private readonly ulong _key;
    private readonly long _firstEvaluation;

    /// <param name="seed">The run's seed.</param>
    /// <param name="firstEvaluation">The number, within the run, of the batch's first candidate.</param>
    public Noise(long seed, long firstEvaluation) => (_isOn, _key, _firstEvaluation) = (true, (ulong)seed, firstEvaluation);

    public double Draw(int candidate, int parameter, Distribution distribution)
    {
        if (!_isOn)
        {
            return 0;
        }

        ulong bits = Variates.Mix(Variates.Mix(Variates.Mix(~_key) + (ulong)(_firstEvaluation + candidate)) + (ulong)parameter);
        double u = Variates.Uniform(bits);
        return distribution switch
        {
            Distribution.Normal => Variates.Normal(u, Variates.Uniform(Variates.Mix(bits))),
            Distribution.Cauchy => Variates.Cauchy(u),
            _ => u,
        };
    }
}
