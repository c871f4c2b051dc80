namespace FastMeta.Trades.Energy;

/// <summary>The single-diode model of a solar cell, fitted to a current-voltage sweep. Newton's method solves for each current.</summary>
[Objective]
public readonly partial struct SolarCell(double[] volts, double[] amps, double celsius)
{
    private const double Boltzmann = 1.380649e-23, Charge = 1.602176634e-19;

    public static SolarCell Example => new(
        Synthetic.Series(26, (i, _) => 0.023 * i),
        Synthetic.Series(26, (i, noise) => 0.76 - 3e-7 * Math.Exp(0.023 * i / 0.039) - 0.023 * i / 54 + 5e-4 * noise),
        celsius: 33);

    public static SearchSpace Space => SearchSpace.Box([0.5, 1e-9, 1, 0, 10], [1, 1e-6, 2, 0.1, 100]);

    private double ThermalVoltage => Boltzmann * (celsius + 273.15) / Charge;

    public double Evaluate(ReadOnlySpan<double> x)
    {
        double photo = x[0], saturation = x[1], ideality = x[2], series = x[3], shunt = x[4];
        double squares = 0;
        for (int i = 0; i < volts.Length; i++)
        {
            double current = amps[i];
            for (int iteration = 0; iteration < 60; iteration++)
            {
                double junction = volts[i] + current * series;
                double diode = saturation * Math.Exp(junction / (ideality * ThermalVoltage));
                double residual = photo - (diode - saturation) - junction / shunt - current;
                double step = residual / (1 + series / shunt + diode * series / (ideality * ThermalVoltage));
                current += step;
                if (Math.Abs(step) < 1e-10)
                {
                    break;
                }
            }

            squares += (current - amps[i]) * (current - amps[i]);
        }

        return Math.Sqrt(squares / volts.Length);
    }
}
