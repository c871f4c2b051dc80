namespace FastMeta.Trades.Chemistry;

/// <summary>Overlapping peaks of known shapes on a sloping baseline, fitted to a spectrum recorded in single precision.</summary>
[Objective]
public readonly partial struct PeakFitting(float[] shift, float[] counts, PeakFitting.Shape[] peaks)
{
    public static PeakFitting Example => new(
        Synthetic.Series(150, (i, _) => 400f + 2 * i),
        Synthetic.Series(150, (i, noise) => (float)(20 + 90 * Math.Exp(-Math.Pow((i - 50) / 9.0, 2)) + 60 / (1 + Math.Pow((i - 90) / 6.0, 2)) + noise)),
        [Shape.Gaussian, Shape.Lorentzian, Shape.PseudoVoigt]);

    public static SearchSpace Space => SearchSpace.Box(
        [0, -0.1, 0, 400, 3, 0, 400, 3, 0, 400, 3], [50, 0.1, 150, 700, 60, 150, 700, 60, 150, 700, 60]);

    public enum Shape
    {
        Gaussian,
        Lorentzian,
        PseudoVoigt,
    }

    public double Evaluate(ReadOnlySpan<double> x)
    {
        double chiSquare = 0;
        for (int i = 0; i < shift.Length; i++)
        {
            double model = x[0] + x[1] * (shift[i] - shift[0]);
            var rest = x[2..];
            foreach (var shape in peaks)
            {
                model += rest[0] * Profile(shape, (shift[i] - rest[1]) / rest[2]);
                rest = rest[3..];
            }

            chiSquare += (model - counts[i]) * (model - counts[i]) / Math.Max(counts[i], 1f);
        }

        return chiSquare;
    }

    private static double Profile(Shape shape, double z) => shape switch
    {
        Shape.Gaussian => Math.Exp(-Math.Log(2) * z * z),
        Shape.Lorentzian => 1 / (1 + z * z),
        Shape.PseudoVoigt => 0.5 * Math.Exp(-Math.Log(2) * z * z) + 0.5 / (1 + z * z),
        _ => throw new ArgumentOutOfRangeException(nameof(shape)),
    };
}
