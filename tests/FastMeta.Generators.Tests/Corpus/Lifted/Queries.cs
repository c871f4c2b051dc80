[Objective]
partial struct UsesALambdaOnTheCandidate
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double a = x[0];
        return Enumerable.Range(0, 3).Sum(i => i * a);
    }
}

[Objective]
partial struct PassesOneVariableTwice
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double a = x[0];
        return Both(x, ref a, in a);
    }

    static double Both(ReadOnlySpan<double> x, ref double written, in double read) => ++written + read;
}

[Objective]
partial struct QueriesOnTheCandidate()
{
    readonly double[] _weights = [3, -1, 0.5, 2];

    public double Evaluate(ReadOnlySpan<double> x)
    {
        double[] v = x.ToArray();
        double[] weights = _weights;
        if (v.Any(a => a > 2.9) || v.All(a => a < -2)) return v.First(a => a > 2.9 || a < 0);
        return v.Zip(v.Skip(1), (a, b) => (b - a) * a).Sum()
            + v.Take(4).Zip(weights).Sum(pair => pair.First * pair.Second)
            + v.Select((a, i) => a * i).Where(a => a > -9 || a < 0).Max()
            + v.Count(a => a > 0) + v.Min(Math.Abs) + v.Skip(2).Average() + v.Last() + v.ElementAt(2)
            + v.Aggregate(1.0, (product, a) => product * a) + v.Aggregate((a, b) => a - b / 2)
            + Enumerable.Range(1, 3).SelectMany(i => v.Take(i)).Sum()
            + v.Append(1).Prepend(2).Reverse().Select((a, i) => a / (i + 1)).Sum()
            + v.TakeWhile(a => a < 1).Sum() + v.Sum(a => (int)a) + v.Sum(a => (float)a);
    }
}

[Objective]
partial struct DeferredQuery
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double[] v = x.ToArray();
        double scale = 1;
        var scaled = v.Select(a => a * scale);
        double before = scaled.Sum();
        scale = x[0];
        v[1] = 7;
        int seen = 0;
        return before + scaled.Sum() + v.Sum(a => a * ++seen) + seen;
    }
}

[Objective]
partial struct IteratorsAndAnonymousObjects
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double sum = 0;
        foreach (var step in Halves(x[0], x[1]).Select(half => new { Half = half, Square = half * half }))
        {
            if (step.Half > 2) continue;
            if (step.Square < 0.01) break;
            sum += step.Square;
        }

        return sum;
    }

    static IEnumerable<double> Halves(double start, double floor)
    {
        yield return start;
        for (int i = 0; i < 9 && start > floor; i++) yield return start /= 2;
    }
}

[Objective]
partial struct ListsAndDictionaries()
{
    readonly string[] _names = ["a", "b", "c"];

    public double Evaluate(ReadOnlySpan<double> x)
    {
        List<double> levels = [x[0], .. x[4..]];
        for (int i = 0; i < 40; i++) levels.Add(levels[^1] / 2 + x[i % 6]);
        levels.RemoveAt(1);
        levels.Insert(2, x[3]);
        levels.Sort();
        var named = new Dictionary<string, double> { ["z"] = 1 };
        for (int i = 0; i < _names.Length; i++) named[_names[i]] = x[i];
        named["a"] += named.TryGetValue("q", out double found) ? found : named["z"];
        double sum = named.Values.Sum();
        foreach (var (name, value) in named) sum += name.Length * value;
        return sum + levels[5] + levels.Max() + levels.Count;
    }
}

abstract class Law
{
    protected double Scale = 2;

    public abstract double At(double t);

    public virtual double Twice(double t) => Scale * At(t);
}

class Ramp(double[] heights) : Law
{
    public double Slope { get; set; } = 1;

    public override double At(double t) => heights[0] + Slope * t;

    public override double Twice(double t) => base.Twice(t) + heights[1]++;
}

sealed class Pair(double a, double b)
{
    public double A => a;

    public static Pair operator +(Pair left, Pair right) => new(left.A + right.B, left.B - right.A);

    public double B => b;
}

[Objective]
partial struct ObjectsAndDelegates
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        Law law = new Ramp(x.ToArray()) { Slope = x[2] };
        var same = (Ramp)law;
        if (x[3] > 0) same.Slope *= 2;
        Func<double, double> curve = Shifted(law.Twice, x[4]);
        Pair sum = new(0, 1);
        for (int i = 0; i < x.Length; i++) sum = x[i] > 0 ? sum + new Pair(x[i], i) : sum;
        return curve(1) + curve(x[5]) + sum.A * sum.B;
    }

    static Func<double, double> Shifted(Func<double, double> inner, double shift) => t => inner(t - shift);
}
