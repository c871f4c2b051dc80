using static System.Math;

namespace FastMeta.Trades.Control;

/// <summary>State feedback that balances a pole on a cart from several starting tilts.</summary>
[Objective]
public readonly partial struct CartPole
{
    private const double Gravity = 9.81, CartMass = 1, PoleMass = 0.1, HalfLength = 0.5, Dt = 0.02;
    private const int Steps = 150;
    private static readonly double[] Tilts = [-0.2, 0.05, 0.3];

    public static CartPole Example => default;

    public static SearchSpace Space => SearchSpace.Box([0, 0, 10, 1], [5, 8, 80, 20]);

    public double Evaluate(ReadOnlySpan<double> k)
    {
        double cost = 0;
        foreach (double tilt in Tilts)
        {
            var (position, speed, angle, spin) = (0.0, 0.0, tilt, 0.0);
            for (int step = 0; step < Steps; step++)
            {
                double force = Clamp(k[0] * position + k[1] * speed + k[2] * angle + k[3] * spin, -15, 15);
                var (linear, angular) = Accelerations(angle, spin, force);
                speed += linear * Dt;
                spin += angular * Dt;
                position += speed * Dt;
                angle += spin * Dt;

                if (Abs(angle) > PI / 4 || Abs(position) > 2.4)
                {
                    cost += Steps - step;
                    break;
                }

                cost += (position * position + 10 * angle * angle + 0.001 * force * force) * Dt;
            }
        }

        return cost;
    }

    private static (double Linear, double Angular) Accelerations(double angle, double spin, double force)
    {
        const double Mass = CartMass + PoleMass;
        var (sin, cos) = SinCos(angle);
        double push = (force + PoleMass * HalfLength * spin * spin * sin) / Mass;
        double angular = (Gravity * sin - cos * push) / (HalfLength * (4.0 / 3 - PoleMass * cos * cos / Mass));
        return (push - PoleMass * HalfLength * angular * cos / Mass, angular);
    }
}
