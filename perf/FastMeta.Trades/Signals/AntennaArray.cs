namespace FastMeta.Trades.Signals;

/// <summary>Gaps and quantized phases of a linear antenna array, for the lowest side lobe.</summary>
[Objective]
public readonly partial struct AntennaArray(int elements, int phaseBits)
{
    public static AntennaArray Example => new(elements: 10, phaseBits: 5);

    public static SearchSpace Space => SearchSpace.Box(20, 0, 1);

    public double Evaluate(ReadOnlySpan<double> x)
    {
        Span<double> position = stackalloc double[elements];
        Span<double> phase = stackalloc double[elements];
        int levels = 1 << phaseBits;
        for (int n = 0; n < elements; n++)
        {
            position[n] = (n == 0 ? 0 : position[n - 1]) + double.Lerp(0.35, 0.9, x[n]);
            int code = (int)Math.Round(x[elements + n] * levels) & (levels - 1);
            phase[n] = Math.Tau * code / levels;
        }

        double side = 0;
        for (int degrees = -90; degrees <= 90; degrees += 2)
        {
            if (degrees is > -10 and < 10)
            {
                continue;
            }

            side = Math.Max(side, Power(position, phase, double.DegreesToRadians(degrees)));
        }

        return 10 * Math.Log10(side / (Power(position, phase, 0) + 1e-9));
    }

    private static double Power(ReadOnlySpan<double> position, ReadOnlySpan<double> phase, double angle)
    {
        double re = 0, im = 0;
        for (int n = 0; n < position.Length; n++)
        {
            double psi = 2 * Math.PI * position[n] * Math.Sin(angle) + phase[n];
            re += Math.Cos(psi);
            im += Math.Sin(psi);
        }

        return re * re + im * im;
    }
}
