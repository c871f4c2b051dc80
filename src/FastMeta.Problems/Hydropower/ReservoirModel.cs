namespace FastMeta.Problems.Hydropower;

/// <summary>Minus the energy in GWh, from the level at the end of each period. The constraints are every least outflow, then every least power.</summary>
[Objective]
internal readonly partial struct ReservoirModel(Plant plant, Curve storage, Curve tailwater, Period[] periods)
{
    private const double SecondsPerDay = 86400, CubicMetresPerHm3 = 1e6;

    public int Constraints => 2 * periods.Length;

    public double Evaluate(ReadOnlySpan<double> x, Span<double> g)
    {
        double level = plant.InitialLevel, stored = storage.At(level), energy = 0;
        for (int t = 0; t < periods.Length; t++)
        {
            Period period = periods[t];
            double left = storage.At(x[t]), outflow = Outflow(period, stored - left), head = Head(level, x[t], outflow);
            double power = Power(TurbineFlow(outflow, head), head);
            g[t] = period.MinOutflow - outflow;
            g[periods.Length + t] = period.MinPower - power;
            energy += Energy(period, power);
            (level, stored) = (x[t], left);
        }

        return -energy;
    }

    /// <summary>One period in full, with the same bits as <see cref="Evaluate"/>.</summary>
    public PeriodResult Describe(Period period, double from, double to)
    {
        double outflow = Outflow(period, storage.At(from) - storage.At(to)), head = Head(from, to, outflow);
        double turbineFlow = TurbineFlow(outflow, head), power = Power(turbineFlow, head);
        return new PeriodResult(period, to, outflow, turbineFlow, outflow - turbineFlow, head, power, Energy(period, power));
    }

    private static double Outflow(Period period, double released) =>
        period.Inflow + released * (CubicMetresPerHm3 / (SecondsPerDay * period.Days));

    private static double Energy(Period period, double power) => power * (24 * period.Days / 1000);

    private double Head(double from, double to, double outflow) => 0.5 * (from + to) - tailwater.At(outflow) - plant.HeadLoss;

    private double TurbineFlow(double outflow, double head) =>
        head <= 0 ? 0 : Math.Max(0, Math.Min(Math.Min(outflow, plant.MaxTurbineFlow), FlowAtCapacity(head)));

    private double FlowAtCapacity(double head) => 1000 * plant.Capacity / (plant.OutputCoefficient * head);

    /// <summary>At capacity it is exactly the capacity, so that rounding cannot break a least power of the same size.</summary>
    private double Power(double turbineFlow, double head) =>
        head <= 0 ? 0 : turbineFlow >= FlowAtCapacity(head) ? plant.Capacity : plant.OutputCoefficient * turbineFlow * head / 1000;
}
