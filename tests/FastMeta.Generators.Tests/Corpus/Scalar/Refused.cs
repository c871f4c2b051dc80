public interface IOpen
{
    double At(double t);
}

class Counting : IOpen
{
    int _calls;

    public double At(double t) => t + /*here*/++_calls;

    public double Peek
    {
        get
        {
            _calls++;
            return /*here*/_calls;
        }
    }
}

[Objective]
partial struct CountsCalls
{
    int _calls;

    public double Evaluate(ReadOnlySpan<double> x) => x[0] + /*here*/++_calls;
}

[Objective]
partial struct WritesAFieldsArray()
{
    readonly double[] _last = new double[1];

    public double Evaluate(ReadOnlySpan<double> x) => /*here*/_last[0] += x[0];
}

[Objective]
partial struct WritesThroughAnAlias()
{
    readonly double[] _last = new double[1];

    public double Evaluate(ReadOnlySpan<double> x)
    {
        Span<double> view = _last;
        return /*here*/view[0] += 1;
    }
}

[Objective]
partial struct CopiesIntoAField()
{
    readonly double[] _last = new double[6];

    public double Evaluate(ReadOnlySpan<double> x)
    {
        double before = /*here*/_last[0];
        x.CopyTo(_last);
        return before;
    }
}

[Objective]
partial struct DrawsItsOwnNoise()
{
    readonly Random _random = new(1);

    public double Evaluate(ReadOnlySpan<double> x) => x[0] + /*here*/_random.NextDouble();
}

[Objective]
partial struct KeepsAHistory()
{
    readonly List<double> _seen = [];

    public double Evaluate(ReadOnlySpan<double> x)
    {
        /*here*/_seen.Add(x[0]);
        return _seen.Count;
    }
}

[Objective]
partial struct CountsAtomically()
{
    readonly int[] _calls = new int[1];

    public double Evaluate(ReadOnlySpan<double> x) => /*here*/System.Threading.Interlocked.Increment(ref _calls[0]);
}

[Objective]
partial struct CallsADelegate()
{
    readonly Func<double, double> _f = new Counting().At;

    public double Evaluate(ReadOnlySpan<double> x) => /*here*/_f(1) + x[0];
}

[Objective]
partial struct CallsAnInterfaceWithAnEffect()
{
    readonly IOpen _curve = new Counting();

    public double Evaluate(ReadOnlySpan<double> x) => _curve.At(x[0]);
}

[Objective]
partial struct ReadsAGetterWithAnEffect()
{
    readonly Counting _counter = new();

    public double Evaluate(ReadOnlySpan<double> x) => _counter.Peek + x[0];
}

[Objective]
partial struct Catches
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        /*here*/try { return x[(int)x[0]]; }
        catch (IndexOutOfRangeException) { return 0; }
    }
}

[Objective]
partial struct Jumps
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        if (x[0] > 0) /*here*/goto done;
        return 1;
    done:
        return 2;
    }
}

[Objective]
partial struct SizesAnArrayByTheCandidate
{
    public double Evaluate(ReadOnlySpan<double> x) => (/*here*/new double[(int)(x[0] + 4)]).Length;
}

[Objective]
partial struct CountsInALambdaThatMayBeSkipped
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        int calls = 0;
        return x.ToArray().Select(v => v + /*here*/calls++).Last();
    }
}
