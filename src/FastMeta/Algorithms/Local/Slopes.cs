using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>
/// Measures the gradient by differences, inside the box and in box widths. A full measurement probes each continuous variable
/// twice and also finds its curvature. A quick one probes it once, and corrects for the curvature last found.
/// </summary>
[AlgorithmState]
internal partial struct Slopes
{
    private const int LargestBatch = 64;
    private const double Rounding = 2.2e-16;
    private const double FirstSpacing = 1e-4, WidestSpacing = 0.01, Widening = 300;
    private const int MostWidenings = 5;

    private readonly Population _probes;
    private readonly int[] _continuous;

    // For the first and the second probe of each variable: where it moves that variable, and the value there.
    private readonly Rows _places;
    private readonly Rows _values;
    private readonly Row _spacing;
    private readonly Row _curvature;
    private int _variables;
    private int _done;
    private int _ties;
    private int _widenings;
    private double _resolution;

    public Slopes(Workspace workspace)
    {
        int dimension = workspace.Dimension;
        _probes = workspace.Population(workspace.FitPopulation(Math.Min(2 * dimension, LargestBatch), rowsPerMember: 8, least: 2));
        _continuous = workspace.Array<int>(dimension);
        _places = workspace.Rows(2);
        _values = workspace.Rows(2);
        (_spacing, _curvature) = (workspace.Row(), workspace.Row());
        (Gradient, Compliance) = (workspace.Row(), workspace.Row());
    }

    /// <summary>It is 0 for a discrete variable, and where the probes found no usable value.</summary>
    public Row Gradient { get; }

    /// <summary>One over each variable's curvature, made positive and small enough that a Newton step is at most the box.</summary>
    public Row Compliance { get; }

    /// <summary>Whether the measurement probes each variable twice.</summary>
    public bool IsFull { readonly get; private set; }

    private readonly int ProbeCount => IsFull ? 2 * _variables : _variables;

    /// <summary>Forgets everything, and begins a full measurement.</summary>
    public void Reset(SearchContext search)
    {
        (_variables, _done, IsFull) = (0, 0, true);
        _resolution = 1e5 * Rounding;
        for (int j = 0; j < search.Dimension; j++)
        {
            _continuous[_variables] = j;
            _variables += search.Steps[j] == 0 ? 1 : 0;
        }

        RowAlgebra.Fill(Gradient, 0);
        RowAlgebra.Fill(Compliance, 0);
        RowAlgebra.Fill(_spacing, FirstSpacing);
    }

    /// <summary>Begins a measurement whose probes change the value by a small part of the last gain, but well above its rounding.</summary>
    public void Begin(bool full, double value, double lastGain)
    {
        (_done, _ties, IsFull) = (0, 0, full);
        Spacing(_spacing, Compliance, Math.Max(1e-8 * lastGain, _resolution * Math.Abs(value)));
    }

    /// <summary>
    /// Probes that leave the value exactly as it was, although their variables have mattered, show that it is rounded. Then
    /// the next measurements are wider, and this one should be made again.
    /// </summary>
    public bool TryWidenPastRounding()
    {
        if (_ties == 0 || _widenings == MostWidenings)
        {
            return false;
        }

        _resolution *= Widening;
        _widenings++;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly Batch Propose(SearchContext search, Row point)
    {
        UncheckedRows places = _places.Unchecked, probes = _probes.Points.Unchecked;
        Place(places[0], places[1], point, _spacing, search.Lower, search.Upper, search.Width);
        int count = _probes.Count = Math.Min(_probes.Capacity, ProbeCount - _done);
        for (int k = 0; k < count; k++)
        {
            int side = Side(_done + k), j = _continuous[_done + k - (side * _variables)];
            Probe(probes[k], point, places[side], j);
        }

        return _probes;
    }

    /// <summary>Takes the probes' values, and says whether the measurement is complete.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Accept(SearchContext search, Row point, double value)
    {
        UncheckedRows places = _places.Unchecked, values = _values.Unchecked;
        foreach (ref readonly Score score in _probes.Scores)
        {
            int side = Side(_done);
            int j = _continuous[_done - (side * _variables)];
            values[side][j] = score.Value;
            if (score.Value == value && Compliance[j] > 0)
            {
                _ties++;
            }

            _done++;
        }

        if (_done < ProbeCount)
        {
            return false;
        }

        if (_ties > 0 && _widenings < MostWidenings)
        {
            return true;
        }

        if (IsFull)
        {
            FromTwoProbes(
                Gradient, _curvature, Compliance, point, search.Width, search.Steps, places[0], places[1], values[0], values[1], value);
        }
        else
        {
            FromOneProbe(Gradient, _curvature, point, search.Width, search.Steps, places[0], values[0], value);
        }

        return true;
    }

    private readonly int Side(int probe) => Unsafe.BitCast<bool, byte>(probe >= _variables);

    /// <summary>The second probe is on the other side, or twice as far if a bound is in the way.</summary>
    [UpdateRule]
    private static void Place(
        [Each] out double first, [Each] out double second, [Each] double x, [Each] double spacing,
        [Each] double lower, [Each] double upper, [Each] double width)
    {
        double wanted = spacing * width, least = 4 * Rounding * Math.Abs(x);
        double step = wanted > least ? wanted : least;
        step = x + step <= upper ? step : -step;
        first = BoxRules.Clamp(x + step, lower, upper);
        second = x - step >= lower & x - step <= upper ? x - step : BoxRules.Clamp(x + (2 * step), lower, upper);
    }

    [UpdateRule]
    private static double Probe([Each] double x, [Each] double place, int variable, [Coordinate] int j) => j == variable ? place : x;

    [UpdateRule]
    private static double FromOneProbe(
        [Each] double curvature, [Each] double x, [Each] double width, [Each] double grid,
        [Each] double place, [Each] double probed, double value)
    {
        double offset = (place - x) / width;
        return grid > 0 ? 0 : FiniteOrZero(((probed - value) / offset) - (0.5 * curvature * offset));
    }

    [UpdateRule]
    private static void FromTwoProbes(
        [Each] out double gradient, [Each] out double curvature, [Each] out double compliance,
        [Each] double x, [Each] double width, [Each] double grid,
        [Each] double first, [Each] double second, [Each] double firstValue, [Each] double secondValue, double value)
    {
        double offset = (first - x) / width, otherOffset = (second - x) / width;
        double chord = (firstValue - value) / offset, otherChord = (secondValue - value) / otherOffset;
        curvature = grid > 0 ? 0 : FiniteOrZero(2 * (chord - otherChord) / (offset - otherOffset));
        gradient = grid > 0 ? 0 : FiniteOrZero(double.IsFinite(chord) ? chord - (0.5 * curvature * offset) : otherChord);
        compliance = FiniteOrZero(1 / Math.Max(Math.Abs(curvature), Math.Abs(gradient)));
    }

    private static double FiniteOrZero(double x) => double.IsFinite(x) ? x : 0;

    [UpdateRule]
    private static double Spacing([Each] double compliance, double change)
    {
        double spacing = Math.Sqrt(change * compliance);
        return spacing > 0 & spacing < WidestSpacing ? spacing : WidestSpacing;
    }
}
