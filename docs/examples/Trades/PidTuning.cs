namespace FastMeta.Trades.Control;

/// <summary>Gains of a PID loop around a second-order plant with dead time and a saturating valve, by the ITAE of a step.</summary>
[Objective]
public readonly partial struct PidTuning(double gain, double slowLag, double fastLag, double deadTime)
{
    private const double Dt = 0.05, Horizon = 30, ValveLimit = 2;

    public static PidTuning Example => new(gain: 1.4, slowLag: 4, fastLag: 1.5, deadTime: 0.8);

    public static SearchSpace Space => SearchSpace.Box([0, 0, 0], [8, 3, 8]);

    public double Evaluate(ReadOnlySpan<double> x)
    {
        var pid = new Pid(x[0], x[1], x[2]);
        var pipe = new double[(int)Math.Round(deadTime / Dt)];
        double inner = 0, output = 0, itae = 0, peak = 0;

        for (int step = 0; step * Dt < Horizon; step++)
        {
            double error = 1 - output;
            double delayed = pipe[step % pipe.Length];
            pipe[step % pipe.Length] = pid.Update(error, output);

            inner += Dt * (gain * delayed - inner) / slowLag;
            output += Dt * (inner - output) / fastLag;
            itae += step * Dt * Math.Abs(error) * Dt;
            peak = Math.Max(peak, output);
        }

        return peak > 1.05 ? itae + 100 * (peak - 1.05) : itae;
    }

    private struct Pid(double kp, double ki, double kd)
    {
        private double _integral, _previous;

        public double Update(double error, double measured)
        {
            double demand = kp * error + ki * _integral - kd * (measured - _previous) / Dt;
            double valve = Math.Clamp(demand, -ValveLimit, ValveLimit);
            if (valve == demand)
            {
                _integral += error * Dt; // no wind-up while the valve is saturated
            }

            _previous = measured;
            return valve;
        }
    }
}
