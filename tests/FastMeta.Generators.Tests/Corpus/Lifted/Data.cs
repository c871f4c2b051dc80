using System.Collections.Immutable;

record Sample(double T, float Weight)
{
    public double Scaled => T * Weight;
}

enum Mode : byte { Plain, Squared }

static class Tables
{
    private static readonly double[] Knots = [0, 1, 4, 9, 16, 25, 36, 49];
    private static double Gain { get; } = 1.5;

    public static double Interpolate(double t)
    {
        int k = Math.Clamp((int)t, 0, Knots.Length - 2);
        return Gain * (Knots[k] + (t - k) * (Knots[k + 1] - Knots[k]));
    }
}

sealed class Plant(double gain)
{
    private readonly double[] _lags = [0.5, 0.25];
    private double Offset { get; set; } = 3;

    public double this[int i] => _lags[i] * gain;

    public double Respond(ReadOnlySpan<double> u) => gain * u[0] + Lag(u[1]) + Offset;

    private double Lag(double u) => u > 0 ? _lags[0] * u : _lags[1];
}

interface ICurve
{
    double At(double t);
}

sealed class Line : ICurve
{
    public double At(double t) => 2 * t + 1;
}

[Objective]
partial struct Collections()
{
    readonly List<Sample> _samples = [new(1, 0.1f), new(2, 0.7f), new(3, 0.3f)];
    readonly double[,,] _cube = { { { 1, 2 }, { 3, 4 } }, { { 5, 6 }, { 7, 8 } } };
    readonly double[][] _jagged = [[1, 2], [3, 4, 5]];
    readonly ReadOnlyMemory<float> _memory = new float[] { 0.1f, 0.2f, 0.3f };
    readonly ImmutableArray<int> _counts = [4, 5, 6];
    readonly Dictionary<int, double> _prices = new() { [0] = 2, [2] = 5 };
    readonly double? _cap = 2;
    readonly Mode _mode = Mode.Squared;
    readonly string _name = "a \"b\"\n";

    public double Evaluate(ReadOnlySpan<double> x)
    {
        int side = x[0] > 0 ? 1 : 0;
        double sum = _cube[side, 1, 1 - side] + _jagged[side][^1] + _samples[side + 1].Scaled + _memory.Span[side] + _counts[side] + _samples[^1].T;
        foreach (var (t, weight) in _samples) sum += weight * (x[1] - t);
        foreach (var (key, price) in _prices) sum += x[key] * price;
        foreach (double f in _memory.Span[1..]) sum += f * x[2];
        if (_prices.TryGetValue((int)x[3], out double found)) sum += found;
        if (_name == "a \"b\"\n" && _name.Length > 2 && _cap.HasValue) sum = Math.Min(sum, _cap.Value * 9);
        return _mode switch { Mode.Squared => sum * sum, _ => sum } + (_cap ?? x[4]);
    }
}

[Objective]
partial struct UniformQueryAllocating()
{
    readonly Sample[] _samples = [new(1, 0.1f), new(2, 0.7f)];

    public double Evaluate(ReadOnlySpan<double> x)
    {
        double least = 0.5;
        return x[0] * _samples.Where(s => s.T > least).Sum(s => Math.Max(s.Scaled, least)) + $"{least:F1}".Length;
    }
}

[Objective]
partial struct PrivateStateOfOtherClasses()
{
    readonly Plant _plant = new(4);
    readonly ICurve _curve = new Line();

    public double Evaluate(ReadOnlySpan<double> x) => _plant.Respond(x[2..]) + _plant[x[0] > 0 ? 1 : 0] + Tables.Interpolate(x[1] + 3) + _curve.At(x[5]);
}

[Objective]
partial struct ConstantTables
{
    static ReadOnlySpan<int> Order => [2, 0, 1];

    public double Evaluate(ReadOnlySpan<double> x)
    {
        int[] picks = { 5, 3 };
        ReadOnlySpan<double> weights = [0.5, -0.0, 1e-310];
        double sum = 0;
        foreach (int i in Order) sum += weights[i] * x[picks[i % picks.Length]];
        return sum;
    }
}
