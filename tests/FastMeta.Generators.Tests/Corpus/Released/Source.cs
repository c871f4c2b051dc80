// Kernel.cs beside this is what the generator of release 0.1.0 wrote for it. It calls all that only such kernels call.
[Objective]
partial struct Released()
{
    readonly double[] _table = [3, 1, 4, 1.5, 9];

    public double Evaluate(ReadOnlySpan<double> x)
    {
        double[] state = x.ToArray();
        for (int step = 0; step < 200; step++) state = [state[1], state[0] / 2 + x[2], state[3], state[2]];
        int i = Math.Clamp((int)x[0], 0, x.Length - 3);
        state[i] += _table[i + 1];
        Array.Sort(state);
        var grid = new double[2, 4];
        grid[1, i] = (float)Math.Sqrt(Math.Abs(x[1]));
        return state[3 - i] + grid[1, 0] + Math.Sign(x[3]) + x.IndexOf(x[4]);
    }
}
