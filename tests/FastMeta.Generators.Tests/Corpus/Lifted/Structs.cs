readonly record struct Point(double X, double Y)
{
    public static readonly Point Origin = new(0.5, 0);

    public double Length => Math.Sqrt(X * X + Y * Y);

    public static Point operator +(Point a, Point b) => new(a.X + b.X, a.Y + b.Y);

    public static Point operator *(double k, in Point a) => new(k * a.X, k * a.Y);

    public static Point operator -(Point a) => -1 * a;

    public static implicit operator Point(double v) => new(v, v);
}

struct Mean
{
    private double _sum;
    private int _count;

    public double Weight { get; set; } = 2;

    public Mean(double first) : this() => Add(first);

    public Mean() { }

    public double Value
    {
        readonly get => _count == 0 ? 0 : _sum / _count;
        set => (_sum, _count) = (value, 1);
    }

    public void Add(double v)
    {
        if (v < -2) return;
        _sum += Weight * v;
        _count++;
    }
}

struct Body
{
    public Point Position;
    public double Mass;
}

record Gains(double P, double I)
{
    public double Output(double error) => P * error + I;
}

static class Hidden
{
    private readonly struct Pair(double a, double b)
    {
        public double Product => a * b;
    }

    public static double Multiply(ReadOnlySpan<double> x) => new Pair(x[0], 3).Product;
}

[Objective]
partial struct Operators
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        Point p = Point.Origin, q = x[0];
        for (int i = 0; i < 3; i++)
        {
            p += x[i] * -q;
            if (p.Length > 2) q = q with { Y = p.X };
        }

        var (a, b) = p;
        return a * b + (p is { X: > 0, Y: < 1 } ? 1 : 0) + (p == q ? 1 : 0) + ((a, b) == (q.X, 0.0) ? 1 : 0) + Hidden.Multiply(x);
    }
}

[Objective]
partial struct MutableStructs
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        var mean = new Mean(1) { Weight = x[0] };
        Mean other = default;
        foreach (double v in x)
        {
            if (v < 2) mean.Add(v);
            else other.Value += v;
        }

        var copy = mean;
        copy.Add(5);
        return mean.Value + other.Value + copy.Value + Peek(in mean);
    }

    static double Peek(in Mean mean)
    {
        mean.Add(100); // Changes a copy.
        return mean.Value;
    }
}

[Objective]
partial struct SpansOfStructs
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        Span<Body> bodies = stackalloc Body[3];
        for (int i = 0; i < bodies.Length; i++) bodies[i] = new Body { Position = new(x[2 * i], x[2 * i + 1]), Mass = i };
        ref Body last = ref bodies[^1];
        last.Mass += x[0];
        bodies[x[1] > 0 ? 0 : 1].Mass *= 3;
        foreach (ref Body body in bodies) body.Position += body.Mass;
        double sum = 0;
        foreach (Body body in bodies) sum += body.Position.Length;
        return sum;
    }
}

[Objective]
partial struct ImmutableClass
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        var gains = new Gains(x[0], 2);
        return gains.Output(x[1]) + (gains with { I = x[2] }).Output(1);
    }
}
