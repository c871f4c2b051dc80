namespace FastMeta.Trades.Signals;

/// <summary>Gains and fractional delays of the echoes that turn a sent pulse into a received one.</summary>
[Objective]
public readonly partial struct EchoDelays(double[] sent, short[] received)
{
    public static EchoDelays Example => new(
        Synthetic.Series(64, (i, _) => Chirp(i)),
        Synthetic.Series(160, (i, noise) => (short)(12_000 * Chirp(i - 21.4) - 7_000 * Chirp(i - 55.8) + 200 * noise)));

    public static SearchSpace Space => SearchSpace.Box([-1, 0, -1, 0, -1, 0], [1, 90, 1, 90, 1, 90]);

    public double Evaluate(ReadOnlySpan<double> x)
    {
        double energy = 0;
        for (int n = 0; n < received.Length; n++)
        {
            double residual = received[n] / 32768.0;
            for (int echo = 0; echo < x.Length / 2; echo++)
            {
                residual -= x[2 * echo] * Sample(n - x[2 * echo + 1]);
            }

            energy += residual * residual;
        }

        return energy;
    }

    private static double Chirp(double t) => t is < 0 or > 63 ? 0 : Math.Sin(Math.PI * t / 63) * Math.Sin(0.006 * t * t);

    private double Sample(double time)
    {
        int index = (int)Math.Floor(time);
        if (index < 0 || index + 1 >= sent.Length)
        {
            return 0;
        }

        double fraction = time - index;
        return sent[index] * (1 - fraction) + sent[index + 1] * fraction;
    }
}
