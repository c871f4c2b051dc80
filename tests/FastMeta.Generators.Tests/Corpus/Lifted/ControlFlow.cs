enum Regime { Laminar, Mixed, Turbulent = 7 }

[Objective]
partial struct EarlyReturns
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        int seen = 0;
        double sum = 0;
        foreach (double v in x)
        {
            if (v > 2.5) return seen - sum;
            if (v < -2) continue;
            if (v < -1.5) break;
            sum += v * ++seen;
        }

        return sum;
    }
}

[Objective]
partial struct NestedLoops
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double total = 0;
        for (int i = 0; i < x.Length; i++)
        {
            double v = Math.Abs(x[i]) * 9;
            int steps = 0;
            do
            {
                if (v > 20) { v -= 7; continue; }
                while (v > 5 && steps++ < 3) v *= 0.8;
                v -= 1;
            }
            while (v > 0);
            for (int k = i; k < steps + 2; k += x[0] > 0 ? 1 : 2) total += v + k;
        }

        return total;
    }
}

[Objective]
partial struct Switches
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        var regime = x[0] switch { < -1 => Regime.Laminar, >= -1 and < 1 when x[1] > 0 => Regime.Mixed, double.NaN => Regime.Mixed, _ => Regime.Turbulent };
        double cost = (int)regime;
        for (int i = 0; i < 4; i++)
        {
            switch ((int)(x[i] * 1.5))
            {
                default:
                case 1:
                    cost += 3;
                    break;
                case > 0 when regime is not Regime.Mixed:
                    double extra = x[i] * 2;
                    if (extra > 5) break;
                    cost += extra;
                    continue;
                case -1 or -2:
                    return cost;
            }

            cost *= 1.5;
        }

        return (x[4] > 0, regime) switch { (true, Regime.Laminar) => cost, (false, var r) => cost + (int)r, _ => -cost };
    }
}

[Objective]
partial struct EffectsInsideExpressions
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double a = x[0], b = x[1];
        int i = 0;
        double c = a + (a = x[2]) * a + (x[3] > 0 && (b += 2) > 1 ? b++ : --b) + x[i++] * x[i++];
        (a, b) = (b, a);
        return a - 2 * b + c + Bump(ref a) * a;
    }

    static double Bump(ref double v) => v *= 3;
}

[Objective]
partial struct Integers
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        int big = (int)(x[0] * 1e9), small = (int)Math.Round(x[1] * 3);
        long wide = (long)(x[2] * 1e18);
        int mixed = big * 31 + (big >>> 3) - (big << small) + (small != 0 ? big / small + big % small : -big);
        uint hash = (uint)mixed * 2654435761u >> 7;
        float rough = (float)x[3] * 0.1f + small;
        byte low = (byte)wide;
        low += 200;
        return mixed + (wide / 1000003 ^ wide >> 9) + hash + rough + MathF.Abs(rough) + low + Math.Sign(x[4]) + Math.Clamp(small, -2, 2) + Math.Abs(small);
    }
}

[Objective]
partial struct GuardedLookUps()
{
    readonly double[] _table = [3, 1, 4];
    readonly double[] _empty = [];
    readonly double[]? _absent = null;

    public double Evaluate(ReadOnlySpan<double> x)
    {
        int i = (int)(x[0] * 2);
        double v = i >= 0 && i < _table.Length && _table[i] > 2 ? _table[i] : x[1] > 9 ? _empty[0] : 0;
        if (x[2] > 9 || (_absent != null && _absent[0] > 0)) throw new InvalidOperationException();
        return v + x[Math.Abs(i) % 6] + (_absent?[0] ?? 2) + (_absent is { Length: > 0 } w ? w[0] : 1);
    }
}

[Objective]
partial struct WithConstraintsAndNoise
{
    public int Constraints => 3;

    public double Evaluate(ReadOnlySpan<double> x, Span<double> g, [Draw] double u, [Draw(Distribution.Normal)] double z)
    {
        g[0] = x[0] + u;
        if (x[1] > 0) return z;
        g[x[2] > 0 ? 1 : 2] += g[0] * z;
        return x[3];
    }
}
