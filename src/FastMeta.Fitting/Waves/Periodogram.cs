using System.Numerics;
using System.Runtime.CompilerServices;

namespace FastMeta.Fitting.Waves;

/// <summary>The power of a signal at each frequency. The rows may lie anywhere: they are spread on a fine grid for a Fourier transform.</summary>
internal sealed class Periodogram
{
    /// <summary>The most cycles, over the span of the rows, that can be told apart.</summary>
    public const int MostCycles = LargestGrid / (2 * PointsPerCycle);

    private const int LargestGrid = 1 << 22, PointsPerCycle = 4;

    private readonly Complex[] _spectrum;
    private readonly double _binsPerFrequency;

    /// <param name="positions">Where the rows lie. They are finite, and not all equal.</param>
    /// <param name="signal">The value in each row.</param>
    /// <param name="highest">The highest frequency of interest, in cycles for each unit of position.</param>
    public Periodogram(double[] positions, double[] signal, double highest)
    {
        double first = positions.Min(), span = positions.Max() - first;
        double cycles = Math.Clamp(highest * span, 8, MostCycles);

        // Padding puts several bins on each peak.
        int padding = cycles <= MostCycles / 16 ? 4 : 2;
        _spectrum = new Complex[BitOperations.RoundUpToPowerOf2((uint)Math.Ceiling(cycles * padding * PointsPerCycle))];
        _binsPerFrequency = padding * span;
        double mean = signal.Average(), largest = signal.Max(Math.Abs);
        for (int i = 0; i < signal.Length; i++)
        {
            double place = (positions[i] - first) / _binsPerFrequency * _spectrum.Length;
            double value = (signal[i] - mean) / largest;
            int below = (int)place;
            _spectrum[below] += value * (below + 1 - place);
            _spectrum[below + 1] += value * (place - below);
        }

        Transform(_spectrum);
    }

    /// <summary>The length of the transform, as a measure of its cost.</summary>
    public int Size => _spectrum.Length;

    /// <summary>The frequencies of the highest peaks in a band, highest first.</summary>
    public IEnumerable<double> Peaks(double lowest, double highest, int count)
    {
        var best = new PriorityQueue<double, double>();
        int last = (int)Math.Min((highest * _binsPerFrequency) + 1, _spectrum.Length / PointsPerCycle);
        for (int bin = (int)Math.Clamp(lowest * _binsPerFrequency, 1, Size); bin <= last; bin++)
        {
            double before = Power(bin - 1), power = Power(bin), after = Power(bin + 1);
            if (power > before && power >= after)
            {
                double offset = 0.5 * (after - before) / ((2 * power) - before - after);
                best.Enqueue((bin + offset) / _binsPerFrequency, power);
                if (best.Count > count)
                {
                    best.Dequeue();
                }
            }
        }

        return best.UnorderedItems.OrderByDescending(peak => peak.Priority).Select(peak => peak.Element);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Transform(Complex[] values)
    {
        for (int i = 1, mirrored = 0; i < values.Length; i++)
        {
            int bit = values.Length / 2;
            for (; (mirrored & bit) != 0; bit /= 2)
            {
                mirrored ^= bit;
            }

            mirrored ^= bit;
            if (i < mirrored)
            {
                (values[i], values[mirrored]) = (values[mirrored], values[i]);
            }
        }

        for (int half = 1; half < values.Length; half *= 2)
        {
            var turn = new Complex(KernelMath.CosPi(1.0 / half), -KernelMath.SinPi(1.0 / half));
            for (int start = 0; start < values.Length; start += 2 * half)
            {
                Complex twiddle = Complex.One;
                for (int k = start; k < start + half; k++)
                {
                    Complex odd = twiddle * values[k + half];
                    values[k + half] = values[k] - odd;
                    values[k] += odd;
                    twiddle *= turn;
                }
            }
        }
    }

    private double Power(int bin) => (_spectrum[bin].Real * _spectrum[bin].Real) + (_spectrum[bin].Imaginary * _spectrum[bin].Imaginary);
}
