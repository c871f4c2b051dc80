using System.Numerics;

namespace FastMeta.Trades.Finance;

/// <summary>Heston's stochastic volatility, fitted to call prices. Prices come from Lewis's integral by the midpoint rule.</summary>
[Objective]
public readonly partial struct HestonCalibration(double forward, HestonCalibration.Quote[] quotes)
{
    public static HestonCalibration Example => new(100,
    [
        new(90, 0.5, 12.3), new(100, 0.5, 5.4), new(110, 0.5, 1.5), new(90, 1, 14.1), new(100, 1, 7.6), new(110, 1, 3.2),
    ]);

    public static SearchSpace Space => SearchSpace.Box([0.005, 0.2, 0.005, 0.05, -0.95], [0.3, 6, 0.3, 1.2, 0.3]);

    public int Constraints => 1;

    public double Evaluate(ReadOnlySpan<double> x, Span<double> g)
    {
        var model = new Model(V0: x[0], Kappa: x[1], Theta: x[2], Sigma: x[3], Rho: x[4]);
        g[0] = model.Sigma * model.Sigma - 2 * model.Kappa * model.Theta; // Feller's condition

        double squares = 0;
        foreach (var quote in quotes)
        {
            double miss = Call(model, quote.Strike, quote.Years) - quote.Price;
            squares += miss * miss;
        }

        return Math.Sqrt(squares / quotes.Length);
    }

    private double Call(Model model, double strike, double years)
    {
        const double Step = 0.25;
        double moneyness = Math.Log(forward / strike), integral = 0;
        for (double u = Step / 2; u < 30; u += Step)
        {
            Complex wave = Complex.FromPolarCoordinates(1, u * moneyness);
            integral += (wave * model.Characteristic(new Complex(u, -0.5), years)).Real / (u * u + 0.25) * Step;
        }

        return forward - Math.Sqrt(forward * strike) / Math.PI * integral;
    }

    public sealed record Quote(double Strike, double Years, double Price);

    private readonly record struct Model(double V0, double Kappa, double Theta, double Sigma, double Rho)
    {
        public Complex Characteristic(Complex u, double t)
        {
            Complex iu = Complex.ImaginaryOne * u;
            Complex beta = Kappa - Rho * Sigma * iu;
            Complex d = Complex.Sqrt(beta * beta + Sigma * Sigma * (iu + u * u));
            Complex ratio = (beta - d) / (beta + d);
            Complex decay = Complex.Exp(-d * t);
            Complex level = Kappa * Theta * ((beta - d) * t - 2 * Complex.Log((1 - ratio * decay) / (1 - ratio)));
            Complex start = V0 * (beta - d) * (1 - decay) / (1 - ratio * decay);
            return Complex.Exp((level + start) / (Sigma * Sigma));
        }
    }
}
