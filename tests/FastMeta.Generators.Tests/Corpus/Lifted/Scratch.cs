[Objective]
partial struct InsertionSort
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        Span<double> sorted = x.Length <= 64 ? stackalloc double[x.Length] : new double[x.Length];
        var order = new int[x.Length];
        for (int i = 0; i < x.Length; i++)
        {
            int j = i;
            for (; j > 0 && sorted[j - 1] > x[i]; j--) (sorted[j], order[j]) = (sorted[j - 1], order[j - 1]);
            (sorted[j], order[j]) = (x[i], i);
        }

        return sorted[1] + 10 * order[0] + x[order[^1]];
    }
}

[Objective]
partial struct SpanMethods()
{
    readonly double[] _start = [1, 2, 3, 4, 5, 6];

    public double Evaluate(ReadOnlySpan<double> x)
    {
        double[] state = (double[])_start.Clone(), copy = x.ToArray(), joined = [x[0], .. _start.AsSpan(0, 2), .. copy[4..]];
        Span<double> few = stackalloc[] { x[0], 2, x[1] };
        if (x[0] > 0) x[..3].CopyTo(state.AsSpan(1));
        if (x[1] > 0) state.AsSpan(0, 5).CopyTo(state.AsSpan(1));
        if (x[2] > 0) few.Fill(x[3]);
        if (x[3] > 0) Array.Clear(joined, 1, 2);
        if (x[4] > 0) Array.Sort(copy);
        Array.Copy(_start, 2, copy, 4, 1);
        Array.Reverse(state);
        return state[1] * state.Sum() + copy[1] + copy.Min() + joined.Average() + joined.Length + few[2];
    }
}

[Objective]
partial struct Matrices
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double[,] a = { { x[0], 1, x[1] }, { 2, x[2], x[3] } };
        var visited = new bool[2, 3];
        int row = x[4] > 0 ? 1 : 0;
        visited[row, 2] = true;
        a[row, 1] *= x[5];
        double sum = 0;
        for (int i = 0; i < a.GetLength(0); i++)
        {
            for (int j = 0; j < a.GetLength(1); j++) sum = sum * 2 + (visited[i, j] ? 7 : a[i, j]);
        }

        return sum;
    }
}

[Objective]
partial struct ArraysHandedFromStepToStep
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double[] state = [x[0], x[1]];
        for (int step = 0; step < 300_000; step += 100) state = Step(state, Step(state, state));
        return state[0] + state[1];
    }

    static double[] Step(double[] y, double[] slope) => [y[0] + 0.001 * slope[1], y[1] - 0.001 * slope[0]];
}
