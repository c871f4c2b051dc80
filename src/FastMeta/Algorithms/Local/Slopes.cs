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

    // For each probe: how far it went, and the slope of the chord to it.
    private readonly double[] _offsets;
    private readonly double[] _chords;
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
        (_offsets, _chords) = (workspace.Array<double>(2 * dimension), workspace.Array<double>(2 * dimension));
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
        _probes.Count = Math.Min(_probes.Capacity, ProbeCount - _done);
        for (int k = 0; k < _probes.Count; k++)
        {
            bool second = _done + k >= _variables;
            int j = _continuous[_done + k - (second ? _variables : 0)];
            double x = point[j], lower = search.Lower[j], upper = search.Upper[j];
            double step = Math.Max(_spacing[j] * search.Width[j], 4 * Rounding * Math.Abs(x));
            step = x + step <= upper ? step : -step;
            if (second)
            {
                step = x - step >= lower && x - step <= upper ? -step : 2 * step;
            }

            point.CopyTo(_probes[k]);
            _probes[k][j] = Math.Clamp(x + step, lower, upper);
            _offsets[_done + k] = (_probes[k][j] - x) / search.Width[j];
        }

        return _probes;
    }

    /// <summary>Takes the probes' values, and says whether the measurement is complete.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Accept(double value)
    {
        foreach (Score score in _probes.Scores)
        {
            int variable = _done < _variables ? _done : _done - _variables;
            if (score.Value == value && Compliance[_continuous[variable]] > 0)
            {
                _ties++;
            }

            _chords[_done] = (score.Value - value) / _offsets[_done];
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

        for (int k = 0; k < _variables; k++)
        {
            int j = _continuous[k], probe = k;
            if (IsFull)
            {
                int other = k + _variables;
                _curvature[j] = FiniteOrZero(2 * (_chords[k] - _chords[other]) / (_offsets[k] - _offsets[other]));
                probe = double.IsFinite(_chords[k]) ? k : other;
            }

            Gradient[j] = FiniteOrZero(_chords[probe] - (_curvature[j] * _offsets[probe] / 2));
            if (IsFull)
            {
                Compliance[j] = FiniteOrZero(1 / Math.Max(Math.Abs(_curvature[j]), Math.Abs(Gradient[j])));
            }
        }

        return true;
    }

    private static double FiniteOrZero(double x) => double.IsFinite(x) ? x : 0;

    [UpdateRule]
    private static double Spacing([Each] double compliance, double change)
    {
        double spacing = Math.Sqrt(change * compliance);
        return spacing > 0 & spacing < WidestSpacing ? spacing : WidestSpacing;
    }
}
