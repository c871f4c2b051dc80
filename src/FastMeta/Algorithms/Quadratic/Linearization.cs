using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>
/// The objective and the constraints near one point, with gradients measured by forward differences, in box widths. The
/// gradient of a discrete variable is 0. Under a static penalty there are no constraints to see.
/// </summary>
[AlgorithmState]
internal partial struct Linearization
{
    private const double FirstSpacing = 1e-8, Widening = 300, WidestBelow = 1e-4;

    // The best values use up the tolerance of equalities, so the aim is just inside it.
    private const double UsedTolerance = 0.999;

    private readonly Population _probes;
    private readonly Rows _probeValues;

    // For each probe: its variable, and on which side of the point it lies.
    private readonly int[] _variables;
    private readonly int[] _sides;
    private readonly int _inequalities;
    private readonly double _band;
    private double _spacing;
    private bool _isRetrying;

    public Linearization(Workspace workspace)
    {
        SearchContext search = workspace.Search;
        int constraints = search.OrdersByViolation ? search.Constraints : 0;
        _probes = workspace.Population(workspace.Dimension);
        _probeValues = workspace.ConstraintValues(_probes);
        _variables = workspace.Array<int>(workspace.Dimension);
        _sides = workspace.Array<int>(workspace.Dimension);
        _inequalities = search.Constraints - search.Equalities;
        _band = UsedTolerance * search.EqualityTolerance;
        _spacing = FirstSpacing;
        Gradient = workspace.Row();
        Jacobian = workspace.Rows(constraints);
        Norms = workspace.Array<double>(constraints);
    }

    public Row Gradient { get; }

    /// <summary>One row for each constraint.</summary>
    public Rows Jacobian { get; }

    /// <summary>The length of each row of the Jacobian.</summary>
    public double[] Norms { get; }

    public readonly int Constraints => Norms.Length;

    /// <summary>Up to 1: the share of the box that small lengths refer to. Loose bounds around a point near 0 say nothing of its scale.</summary>
    public double Zoom { readonly get; private set; }

    public readonly Batch Probes => _probes;

    public readonly bool IsEquality(int constraint) => constraint >= _inequalities;

    public readonly double Least(int constraint) => IsEquality(constraint) ? -_band : double.NegativeInfinity;

    public readonly double Most(int constraint) => IsEquality(constraint) ? _band : 0;

    /// <summary>By how much a value of a constraint misses its limits; or 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double Excess(int constraint, double value)
    {
        double excess = IsEquality(constraint) ? Math.Abs(value) - _band : value;
        return excess <= 0 ? 0 : excess;
    }

    /// <summary>About how far a point with these values is from meeting the constraints that have a gradient, whatever their units.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly double Distance(Row values)
    {
        double sum = 0;
        for (int k = 0; k < Constraints; k++)
        {
            double excess = Excess(k, values[k]);
            double distance = excess == 0 || Norms[k] == 0 ? 0 : excess / Norms[k];
            sum += distance * distance;
        }

        return Math.Sqrt(sum);
    }

    /// <summary>Whether a constraint is missed that no real variable seems to move.</summary>
    public readonly bool IsStuck(Row values)
    {
        for (int k = 0; k < Constraints; k++)
        {
            if (Norms[k] == 0 && Excess(k, values[k]) > 0)
            {
                return true;
            }
        }

        return false;
    }

    public bool TryWiden()
    {
        bool canWiden = _spacing < WidestBelow;
        _spacing *= canWiden ? Widening : 1;
        return canWiden;
    }

    /// <summary>Makes the <see cref="Probes"/> around a point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Begin(SearchContext search, Row point)
    {
        RowAlgebra.Fill(Gradient, 0);
        Jacobian.All.Clear();
        _isRetrying = false;
        Zoom = 1e-6;
        for (int j = 0; j < point.Length; j++)
        {
            Zoom = search.Steps[j] == 0 ? Math.Clamp(100 * Math.Abs(point[j]) / search.Width[j], Zoom, 1) : Zoom;
        }

        Zoom = Zoom == 1e-6 || _spacing > FirstSpacing * Widening ? 1 : Zoom;
        int count = 0;
        for (int j = 0; j < point.Length; j++)
        {
            if (search.Steps[j] == 0)
            {
                Place(search, point, count++, j, side: point[j] + (_spacing * search.Width[j]) <= search.Upper[j] ? 1 : -1);
            }
        }

        _probes.Count = count;
    }

    /// <summary>Takes the probes' values, and says whether the measurement is complete. A probe with no usable value is tried on the other side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Accept(SearchContext search, Row point, double value, Row values)
    {
        int failed = 0;
        for (int i = 0; i < _probes.Count; i++)
        {
            int j = _variables[i];
            Score score = _probes.Scores[i];
            double perStep = search.Width[j] / (_probes[i][j] - point[j]);
            double slope = (score.Value - value) * perStep;
            if (double.IsFinite(slope) && double.IsFinite(score.Violation))
            {
                Gradient[j] = slope;
                SetColumn(j, _probeValues[i].Span, values.Span, perStep);
            }
            else if (!_isRetrying)
            {
                Place(search, point, failed++, j, -_sides[i]);
            }
        }

        _probes.Count = failed;
        _isRetrying = true;
        for (int k = 0; k < Constraints; k++)
        {
            Norms[k] = Math.Sqrt(RowAlgebra.Dot(Jacobian[k], Jacobian[k]));
        }

        return failed == 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void SetColumn(int j, ReadOnlySpan<double> probed, ReadOnlySpan<double> values, double perStep)
    {
        Span<double> jacobian = Jacobian.All;
        for (int k = 0, stride = Jacobian.Stride; k < Constraints; k++)
        {
            double slope = (probed[k] - values[k]) * perStep;
            jacobian[(k * stride) + j] = double.IsFinite(slope) ? slope : 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void Place(SearchContext search, Row point, int probe, int j, int side)
    {
        // A narrow box far from 0 needs more than its share, or the step would round away.
        double step = Math.Max(_spacing * Zoom * search.Width[j], 1e-15 * Math.Abs(point[j]));
        point.CopyTo(_probes[probe]);
        _probes[probe][j] = BoxRules.Clamp(point[j] + (side * step), search.Lower[j], search.Upper[j]);
        _variables[probe] = j;
        _sides[probe] = side;
    }
}
