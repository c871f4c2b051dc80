namespace FastMeta.Trades.Finance;

/// <summary>Svensson's zero curve, fitted to the prices of coupon bonds.</summary>
[Objective]
public partial record struct YieldCurve(IReadOnlyList<YieldCurve.Bond> Bonds)
{
    public static YieldCurve Example => new(Synthetic.Series(12, (i, noise) => new Bond
    {
        Years = 1 + i * 1.5,
        Coupon = 2 + 0.25 * (i % 5),
        Frequency = i % 3 == 0 ? Frequency.Annual : Frequency.SemiAnnual,
        Price = 100 - 0.8 * i + noise,
    }));

    public static SearchSpace Space => SearchSpace.Box([0, -0.1, -0.2, -0.2, 0.1, 3], [0.1, 0.1, 0.2, 0.2, 3, 20]);

    public enum Frequency
    {
        Annual = 1,
        SemiAnnual = 2,
    }

    public double Evaluate(ReadOnlySpan<double> x)
    {
        double level = x[0], slope = x[1], hump = x[2], secondHump = x[3], tau1 = x[4], tau2 = x[5];
        double error = 0;
        foreach (var bond in Bonds)
        {
            int perYear = (int)bond.Frequency;
            double value = 100 * Discount(bond.Years);
            for (double t = bond.Years; t > 1e-9; t -= 1.0 / perYear)
            {
                value += bond.Coupon / perYear * Discount(t);
            }

            error += Math.Pow(value - bond.Price, 2) / bond.Years;
        }

        return error;

        double Discount(double t)
        {
            double rate = level + slope * Loading(t / tau1)
                + hump * (Loading(t / tau1) - Math.Exp(-t / tau1))
                + secondHump * (Loading(t / tau2) - Math.Exp(-t / tau2));
            return Math.Exp(-rate * t);
        }

        static double Loading(double z) => (1 - Math.Exp(-z)) / z;
    }

    public sealed class Bond
    {
        public double Years { get; init; }

        public double Coupon { get; init; }

        public Frequency Frequency { get; init; }

        public double Price { get; init; }
    }
}
