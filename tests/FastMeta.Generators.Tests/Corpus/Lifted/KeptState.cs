sealed class Progress
{
    public long Calls { get; set; }
    public int Misses;
    public bool Verbose { get; set; }
    public Action<double>? Log { get; set; }
}

[Objective]
partial class CountsAndLogs
{
    static int s_all;
    readonly Progress _progress = new();

    public double Evaluate(double[] x)
    {
        s_all++;
        _progress.Calls += 2;
        double sum = 0;
        foreach (double a in x)
        {
            if (a < 0) _progress.Misses++;
            sum += a * a;
        }

        if (_progress.Verbose) Console.WriteLine($"{_progress.Calls}: {sum}");
        _progress.Log?.Invoke(sum);
        return sum;
    }
}

sealed class Spring
{
    public double Stiffness { get; set; }
    public int Coils;
    public bool IsSlack;

    public double Force(double stretch) => IsSlack ? 0 : Stiffness * stretch / Coils;
}

[Objective]
partial record WritesAModelAndAsksIt
{
    readonly Spring _spring = new();
    double _last;

    public double Evaluate(ReadOnlySpan<double> x)
    {
        _spring.Stiffness = x[0];
        _spring.Coils = 4 + (int)x[1];
        _spring.IsSlack = x[2] > 2;
        return _last = _spring.Force(x[3]) + _spring.Force(1);
    }
}

[Objective]
partial class OverwritesItsWorkingArrays
{
    readonly double[] _now = new double[9], _next = new double[9];

    public double Evaluate(double[] x)
    {
        Array.Fill(_now, x[0]);
        for (int step = 0; step < 5; step++)
        {
            (_next[0], _next[^1]) = (x[1], x[2]);
            for (int k = 1; k < _now.Length - 1; k++) _next[k] = _now[k] + x[3] * (_now[k - 1] - _now[k + 1]);
            _next.CopyTo(_now, 0);
        }

        return _now.Sum();
    }
}

[Objective]
partial class KeepsAGridAndAPromisedBorder
{
    readonly int[,] _grid = new int[2, 3];
    [Overwritten] readonly double[] _rod = [1, 0, 0, 2];

    public double Evaluate(double[] x)
    {
        if (x[0] > 2) return 9;
        for (int i = 0; i < 6; i++) _grid[i / 3, i % 3] = (int)x[i];
        Span<double> inside = _rod.AsSpan(1, 2);
        inside.Fill(_rod[0] * x[1]);
        inside[1] = x[2];
        inside.Sort();
        return _rod[1] - _rod[3] + _grid[1, (int)Math.Abs(x[3]) % 3];
    }
}

[Objective]
partial struct CountsInAStruct
{
    int _calls;

    public double Evaluate(ReadOnlySpan<double> x)
    {
        _calls++;
        return x[0];
    }
}

public interface IScale
{
    double Of(double t);
}

public class Linear : IScale
{
    public virtual double Of(double t) => 2 * t;
}

public class Shifted : Linear
{
    public override double Of(double t) => base.Of(t) + 1;
}

[Objective]
partial class CallsAnOpenInterface
{
    readonly IScale[] _scales = [new Linear(), new Shifted()];

    public double Evaluate(double[] x) => _scales[0].Of(x[0]) * _scales[1].Of(x[1]);
}
