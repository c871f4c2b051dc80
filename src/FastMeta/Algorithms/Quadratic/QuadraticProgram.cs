using System.Runtime.CompilerServices;
using FastMeta.Kernels;

namespace FastMeta.Algorithms;

/// <summary>
/// Minimizes g·d + d'Bd/2, with each constraint's J·d and each coordinate of d between two limits. With the inverse of B
/// as WW' and d = Wy, that is the point y nearest to -W'g, which Lawson and Hanson's loop finds through its multipliers.
/// Rows are slightly soft, so that limits which contradict each other give a compromise and no failure.
/// </summary>
[AlgorithmState]
internal partial struct QuadraticProgram
{
    private const double BoundSoftness = 1e-12;
    private const int PassesPerRow = 3;

    // From this size on, one program can take long enough to miss a deadline.
    private const int SlowActiveCount = 12;

    // The constraints, and then the coordinates.
    private readonly Rows _rows;
    private readonly Rows _columns;

    // One entry for each row. Its scale gives it length 1; the waiting scale is the same, but 0 while the row is active.
    private readonly Row _scales;
    private readonly Row _waitingScales;
    private readonly Row _values;
    private readonly Row _excesses;
    private readonly double[] _solution;
    private readonly Row _free;
    private readonly int _constraints;
    private ActiveSet _active;

    public QuadraticProgram(Workspace workspace, int constraints)
    {
        int rows = constraints + workspace.Dimension;
        _constraints = constraints;
        _rows = workspace.Rows(rows);
        _columns = workspace.Rows(workspace.Dimension, rows);
        Rows perRow = workspace.Rows(6, rows);
        _scales = perRow[0];
        _waitingScales = perRow[1];
        _values = perRow[2];
        _excesses = perRow[3];
        Lower = perRow[4];
        Upper = perRow[5];
        _active = new ActiveSet(workspace, Math.Min(rows, (2 * workspace.Dimension) + 8));
        _solution = workspace.Array<double>(_active.Capacity);
        _free = workspace.Row();
        Multipliers = workspace.Array<double>(rows);
        Step = workspace.Row();
        PlainStep = workspace.Row();
    }

    /// <summary>The limits of the constraints, and then of the coordinates. The caller sets them.</summary>
    public Row Lower { get; }

    /// <inheritdoc cref="Lower"/>
    public Row Upper { get; }

    /// <summary>Positive where a row is at its upper limit, negative at its lower one, and otherwise 0.</summary>
    public double[] Multipliers { get; }

    /// <summary>The solution d. A coordinate at a limit is exactly on it.</summary>
    public Row Step { get; }

    /// <summary>The solution y, in the coordinates where the curvature is the identity.</summary>
    public Row PlainStep { get; }

    /// <summary>Sets the program of a quasi-Newton step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly void Pose(Row gradient, Rows jacobian, Rows inverseRoot)
    {
        for (int k = 0; k < _constraints; k++)
        {
            Matrix.Combine(_rows[k], inverseRoot, jacobian[k].Span);
        }

        inverseRoot.All.CopyTo(_rows.All[(_constraints * _rows.Stride)..]);
        Matrix.Combine(_free, inverseRoot, gradient.Span);
        RowAlgebra.Scale(_free, _free, -1);
        MeasureRows();
    }

    /// <summary>Sets the program of the shortest step that meets the limits.</summary>
    public readonly void PoseShortest(Rows jacobian)
    {
        _rows.All.Clear();
        jacobian.All.CopyTo(_rows.All);
        for (int j = 0; j < _rows.Length; j++)
        {
            _rows[_constraints + j, j] = 1;
        }

        RowAlgebra.Fill(_free, 0);
        MeasureRows();
    }

    /// <param name="search">Its deadline cuts the work short.</param>
    /// <param name="softness">How far a constraint gives way for each unit of its multiplier.</param>
    /// <param name="refine">Whether to take back what the constraints gave.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(SearchContext search, double softness, bool refine)
    {
        double tolerance = 1e-14 * Math.Sqrt(RowAlgebra.Dot(_free, _free));
        _active.Clear();
        _scales.CopyTo(_waitingScales);
        _free.CopyTo(PlainStep);
        for (int pass = 0; pass < PassesPerRow * _rows.Count && _active.Count < _active.Capacity; pass++)
        {
            if ((_active.Count >= SlowActiveCount && search.IsPastDeadline) || !TryAddWorstRow(tolerance, softness))
            {
                break;
            }

            Rebalance();
            _free.CopyTo(PlainStep);
            foreach (ref ActiveSet.Entry entry in _active.Entries)
            {
                RowAlgebra.AddScaled(PlainStep, PlainStep, -entry.Multiplier * entry.Scale, _rows[entry.Row]);
            }
        }

        if (refine)
        {
            RemoveResidual();
        }

        Publish();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly void MeasureRows()
    {
        RowAlgebra.Fill(_scales, 0);
        ReadOnlySpan<double> rows = _rows.All;
        for (int j = 0, stride = _rows.Stride; j < _columns.Count; j++)
        {
            Span<double> column = _columns[j].Span;
            for (int k = 0; k < column.Length; k++)
            {
                column[k] = rows[(k * stride) + j];
            }

            AddSquare(_scales, _scales, _columns[j]);
        }

        InverseRoot(_scales, _scales);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryAddWorstRow(double tolerance, double softness)
    {
        Matrix.Combine(_values, _columns, PlainStep.Span);
        if (Excess(_excesses, _values, Lower, Upper, _waitingScales, tolerance) == 0)
        {
            return false;
        }

        int worst = 0;
        ReadOnlySpan<double> excesses = _excesses.Span;
        double most = 0;
        for (int k = 0; k < excesses.Length; k++)
        {
            worst += (k - worst) & -Unsafe.BitCast<bool, byte>(excesses[k] > most);
            most = NativeMath.Max(most, excesses[k]);
        }

        bool isAbove = _values[worst] > Upper[worst];
        Row row = _rows[worst];
        double scale = isAbove ? _scales[worst] : -_scales[worst];
        double limit = scale * (isAbove ? Upper[worst] : Lower[worst]);
        Span<double> products = _active.NextProducts;
        Span<ActiveSet.Entry> entries = _active.Entries;
        for (int i = 0; i < entries.Length; i++)
        {
            products[i] = scale * entries[i].Scale * RowAlgebra.Dot(row, _rows[entries[i].Row]);
        }

        double freeExcess = (scale * RowAlgebra.Dot(row, _free)) - limit;
        var added = new ActiveSet.Entry { Row = worst, Scale = scale, Limit = limit, FreeExcess = freeExcess };
        _active.Add(added, worst < _constraints ? softness : BoundSoftness);
        _waitingScales[worst] = 0;
        return true;
    }

    /// <summary>Moves the multipliers toward those that meet all active rows, and drops each row whose own would turn negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Rebalance()
    {
        while (true)
        {
            Span<ActiveSet.Entry> entries = _active.Entries;
            Span<double> wanted = _solution.AsSpan(0, entries.Length);
            for (int i = 0; i < entries.Length; i++)
            {
                wanted[i] = entries[i].FreeExcess;
            }

            _active.Solve(wanted);
            int blocking = -1;
            double share = 1;
            for (int i = 0; i < entries.Length; i++)
            {
                if (wanted[i] < 0 && entries[i].Multiplier <= share * (entries[i].Multiplier - wanted[i]))
                {
                    share = entries[i].Multiplier / (entries[i].Multiplier - wanted[i]);
                    blocking = i;
                }
            }

            for (int i = 0; i < entries.Length; i++)
            {
                entries[i].Multiplier += share * (wanted[i] - entries[i].Multiplier);
            }

            if (blocking < 0)
            {
                return;
            }

            _waitingScales.Span[entries[blocking].Row] = Math.Abs(entries[blocking].Scale);
            _active.Drop(blocking);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly void RemoveResidual()
    {
        Span<ActiveSet.Entry> entries = _active.Entries;
        Span<double> residuals = _solution.AsSpan(0, entries.Length);
        for (int i = 0; i < entries.Length; i++)
        {
            residuals[i] = (entries[i].Scale * RowAlgebra.Dot(_rows[entries[i].Row], PlainStep)) - entries[i].Limit;
        }

        _active.Solve(residuals);
        for (int i = 0; i < entries.Length; i++)
        {
            RowAlgebra.AddScaled(PlainStep, PlainStep, -residuals[i] * entries[i].Scale, _rows[entries[i].Row]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly void Publish()
    {
        for (int j = 0; j < Step.Length; j++)
        {
            Step[j] = RowAlgebra.Dot(_rows[_constraints + j], PlainStep);
        }

        Multipliers.AsSpan().Clear();
        foreach (ref ActiveSet.Entry entry in _active.Entries)
        {
            Multipliers[entry.Row] = entry.Multiplier * entry.Scale;
            if (entry.Row >= _constraints)
            {
                Step[entry.Row - _constraints] = entry.Scale > 0 ? Upper[entry.Row] : Lower[entry.Row];
            }
        }
    }

    [UpdateRule]
    private static double AddSquare([Each] double sum, [Each] double x) => sum + (x * x);

    /// <summary>A row of zeros, or one that is not finite, gets 0 and takes no part.</summary>
    [UpdateRule]
    private static double InverseRoot([Each] double square) => square > 0 ? 1 / Math.Sqrt(square) : 0;

    /// <summary>How far a row is beyond its limits, or 0 within the tolerance. Counts the rows that are beyond.</summary>
    [SumRule]
    private static double Excess(
        [Each] out double excess, [Each] double value, [Each] double lower, [Each] double upper, [Each] double scale, double tolerance)
    {
        double beyond = scale * (value > upper ? value - upper : lower - value);
        excess = beyond > tolerance ? beyond : 0;
        return beyond > tolerance ? 1 : 0;
    }
}
