using System.Numerics;

namespace FastMeta.Perf.Plain;

/// <summary>
/// One run of an algorithm written the ordinary way, as a yardstick: arrays, loops and <see cref="Math"/>, with a fast random
/// generator and no allocation after the start. The tests hold these versions to the same fingerprints as the library's.
/// </summary>
internal sealed class PlainSearch(Func<double[], double> objective, int dimension, double lower, double upper, int budget, long seed)
{
    private ulong _a = 0x9E3779B97F4A7C15 * (ulong)(seed + 1), _b = 0xBF58476D1CE4E5B9 * (ulong)(seed + 2);
    private double _spareNormal = double.NaN;

    public int Dimension => dimension;

    public double Lower => lower;

    public double Upper => upper;

    public int Evaluations { get; private set; }

    public bool HasBudget => Evaluations < budget;

    public double Share => Evaluations / (double)budget;

    public double[] Best { get; } = new double[dimension];

    public double BestValue { get; private set; } = double.PositiveInfinity;

    /// <summary>The value of a point, or infinity once the budget is spent.</summary>
    public double Evaluate(double[] x)
    {
        if (!HasBudget)
        {
            return double.PositiveInfinity;
        }

        Evaluations++;
        double value = objective(x);
        if (value < BestValue)
        {
            BestValue = value;
            x.CopyTo(Best, 0);
        }

        return value;
    }

    public (double[][] Points, double[] Values) FirstPopulation(int size)
    {
        double[][] points = Points(size);
        Array.ForEach(points, Sample);
        return (points, Array.ConvertAll(points, Evaluate));
    }

    public double[][] Points(int count) => [.. Enumerable.Range(0, count).Select(_ => new double[dimension])];

    public void Sample(double[] x)
    {
        for (int j = 0; j < x.Length; j++)
        {
            x[j] = Anywhere();
        }
    }

    public double Anywhere() => lower + (Uniform() * (upper - lower));

    public double Clamp(double x) => x < lower ? lower : x > upper ? upper : x;

    /// <summary>xoroshiro128+, since a seeded <see cref="Random"/> is several times slower.</summary>
    public double Uniform()
    {
        ulong bits = _a + _b, mixed = _a ^ _b;
        _a = BitOperations.RotateLeft(_a, 24) ^ mixed ^ (mixed << 16);
        _b = BitOperations.RotateLeft(mixed, 37);
        return (long)(bits >> 11) * (1.0 / (1L << 53));
    }

    public int Index(int count) => (int)(Uniform() * count);

    public double Sign() => Math.CopySign(1, Uniform() - 0.5);

    /// <summary>Marsaglia's polar method.</summary>
    public double Normal()
    {
        if (!double.IsNaN(_spareNormal))
        {
            (double spare, _spareNormal) = (_spareNormal, double.NaN);
            return spare;
        }

        double u, v, square;
        do
        {
            (u, v) = ((2 * Uniform()) - 1, (2 * Uniform()) - 1);
            square = (u * u) + (v * v);
        }
        while (square is >= 1 or 0);

        double scale = Math.Sqrt(-2 * Math.Log(square) / square);
        _spareNormal = v * scale;
        return u * scale;
    }

    /// <summary>Brings a uniformly chosen subset to the front, in random order.</summary>
    public void Shuffle(int[] items, int count)
    {
        for (int k = 0; k < count; k++)
        {
            int other = k + Index(items.Length - k);
            (items[k], items[other]) = (items[other], items[k]);
        }
    }
}
