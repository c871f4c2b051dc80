namespace FastMeta.Fitting.Solving;

/// <summary>Solves f(x) = goal by secants between logarithms, which takes one step if f is a power of x.</summary>
internal static class PowerLaw
{
    /// <summary>The x of the start's sign at which the size of f is the goal; or null.</summary>
    public static double? Solve(Func<double, double> f, double start, double goal)
    {
        double Miss(double log) => KernelMath.Log(Math.Abs(f(start * KernelMath.Exp(log))) / goal);

        double before = 0, now = 0.5;
        double missedBefore = Miss(before);
        for (int step = 0; step < 12 && double.IsFinite(now); step++)
        {
            double missed = Miss(now);
            if (Math.Abs(missed) < 1e-8)
            {
                return start * KernelMath.Exp(now);
            }

            double next = now - (missed * (now - before) / (missed - missedBefore));
            before = now;
            missedBefore = missed;
            now = next;
        }

        return null;
    }
}
