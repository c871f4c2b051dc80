namespace FastMeta.Trades.Energy;

/// <summary>Turbine positions for the most power under Jensen's wake model, over a wind rose.</summary>
[Objective]
public readonly partial struct WindFarm(WindFarm.Sector[] rose)
{
    private const double RotorRadius = 50, WakeDecay = 0.075, Thrust = 0.8;

    public static WindFarm Example => new(Synthetic.Series(8, (i, _) => new Sector(45 * i, 8 + 0.7 * i, (i + 1) / 36.0)));

    public static SearchSpace Space => SearchSpace.Box(2 * 9, 0, 1500);

    public int Constraints => 1;

    public double Evaluate(ReadOnlySpan<double> x, Span<double> g)
    {
        int count = x.Length / 2;
        var east = x[..count];
        var north = x[count..];
        double nearest = double.MaxValue, megawatts = 0;

        foreach (var (degrees, speed, share) in rose)
        {
            var (sin, cos) = Math.SinCos(degrees * Math.PI / 180);
            for (int i = 0; i < count; i++)
            {
                double deficit = 0;
                for (int j = 0; j < count; j++)
                {
                    if (j == i)
                    {
                        continue;
                    }

                    double downwind = (east[i] - east[j]) * cos + (north[i] - north[j]) * sin;
                    double across = (north[i] - north[j]) * cos - (east[i] - east[j]) * sin;
                    nearest = Math.Min(nearest, downwind * downwind + across * across);
                    if (downwind > 0 && Math.Abs(across) < RotorRadius + WakeDecay * downwind)
                    {
                        deficit += Math.Pow((1 - Math.Sqrt(1 - Thrust)) / Math.Pow(1 + WakeDecay * downwind / RotorRadius, 2), 2);
                    }
                }

                megawatts += share * PowerCurve(speed * (1 - Math.Sqrt(deficit)));
            }
        }

        g[0] = 4 * RotorRadius - Math.Sqrt(nearest);
        return -megawatts;
    }

    private static double PowerCurve(double speed) => speed switch
    {
        < 3 or >= 25 => 0,
        < 12 => 3 * (Math.Pow(speed, 3) - 27) / (1728 - 27),
        _ => 3,
    };

    public readonly record struct Sector(double Degrees, double Speed, double Share);
}
