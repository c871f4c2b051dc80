namespace FastMeta.Trades.Energy;

/// <summary>A day of hourly set points for a site's battery, under a time-of-use tariff with a demand charge.</summary>
[Objective]
public readonly partial struct BatteryDispatch(double[] netLoad, Dictionary<string, double> tariff)
{
    private const double Capacity = 200;
    private static readonly double[] ChargeLevels = [0, 0.1, 0.3, 0.6, 0.85, 1];
    private static readonly double[] Efficiencies = [0.88, 0.93, 0.96, 0.96, 0.94, 0.87];

    public static BatteryDispatch Example => new(
        Synthetic.Series(24, (hour, noise) => 70 - 110 * Math.Max(0, Math.Sin((hour - 6) * Math.PI / 12)) + 8 * noise),
        new() { ["night"] = 0.09, ["day"] = 0.21, ["peak"] = 0.38, ["export"] = 0.05, ["demand"] = 0.6 });

    public static SearchSpace Space => SearchSpace.Box(24, -60, 60);

    public double Evaluate(ReadOnlySpan<double> setPoints)
    {
        double stored = Capacity / 2, bill = 0, peak = 0;
        int reversals = 0;
        bool wasCharging = false;
        for (int hour = 0; hour < setPoints.Length; hour++)
        {
            double efficiency = Interpolate(ChargeLevels, Efficiencies, stored / Capacity);
            bool charging = setPoints[hour] > 0;
            double power = charging
                ? Math.Min(setPoints[hour], (Capacity - stored) / efficiency)
                : Math.Max(setPoints[hour], -stored * efficiency);
            stored += charging ? power * efficiency : power / efficiency;
            if (hour > 0 && charging != wasCharging)
            {
                reversals++;
            }

            wasCharging = charging;
            double grid = netLoad[hour] + power;
            bill += grid * (grid >= 0 ? tariff[Period(hour)] : tariff["export"]);
            peak = Math.Max(peak, grid);
        }

        return bill + tariff["demand"] * peak + 0.4 * reversals + 0.2 * Math.Max(0, Capacity / 2 - stored);
    }

    private static string Period(int hour) => hour switch
    {
        < 7 or > 22 => "night",
        >= 17 and <= 20 => "peak",
        _ => "day",
    };

    private static double Interpolate(double[] xs, double[] ys, double x)
    {
        int i = 0;
        while (i < xs.Length - 2 && x > xs[i + 1])
        {
            i++;
        }

        return ys[i] + (ys[i + 1] - ys[i]) * (x - xs[i]) / (xs[i + 1] - xs[i]);
    }
}
