using System.Runtime.CompilerServices;
using FastMeta.Kernels;

namespace FastMeta.Algorithms;

/// <summary>
/// A quadratic through a population's points, around the best of them and in box widths. The points are too few to fix it, so each
/// fit changes the Hessian as little as it can (Powell, 2004). The inverse of that system also gives each point's Lagrange function.
/// </summary>
[AlgorithmState]
internal partial struct QuadraticModel
{
    private readonly Population _points;

    // Each point less the centre, divided by the scale so that the system is well balanced.
    private readonly Rows _offsets;

    // One equation for each point, then for the constant, then for each slope.
    private readonly Rows _inverse;
    private readonly Row _given;
    private readonly Row _solved;
    private readonly Row _scratch;
    private readonly Row _otherGradient;
    private readonly Rows _otherHessian;
    private readonly int[] _pivots;
    private double _scale;
    private int _centre;

    public QuadraticModel(Workspace workspace, Population points)
    {
        int size = points.Capacity + 1 + workspace.Dimension;
        _points = points;
        _offsets = workspace.Rows(points.Capacity);
        _inverse = workspace.Rows(size, size);
        _given = workspace.Rows(1, size)[0];
        _solved = workspace.Rows(1, size)[0];
        _scratch = workspace.Row();
        _otherGradient = workspace.Row();
        _otherHessian = workspace.Rows(workspace.Dimension);
        _pivots = workspace.Array<int>(size);
        Gradient = workspace.Row();
        Hessian = workspace.Rows(workspace.Dimension);
    }

    public Row Gradient { get; }

    public Rows Hessian { get; }

    public readonly Row Centre => _points[_centre];

    public readonly double Value => _points.Scores[_centre].Value;

    private readonly int Count => _points.Count;

    public readonly void Reset() => Hessian.All.Clear();

    /// <summary>Fits the points as they now are. Returns false if they have no usable value, or have fallen into one plane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryFit(SearchContext search)
    {
        _centre = _points.BestIndex();
        double worst = Value;
        _scale = 1;
        for (int i = 0; i < Count; i++)
        {
            Offset(_offsets[i], _points[i], Centre, search.Width);
            worst = double.IsFinite(_points.Scores[i].Value) ? Math.Max(worst, _points.Scores[i].Value) : worst;
        }

        Farthest(out double scale);
        _scale = scale;
        for (int i = 0; i < Count; i++)
        {
            RowAlgebra.Scale(_offsets[i], _offsets[i], 1 / _scale);
        }

        if (!double.IsFinite(Value) || !TryInvert())
        {
            return false;
        }

        // A point with no usable value stands in as a little worse than the worst, which turns the steps away from it.
        RowAlgebra.Fill(_given, 0);
        for (int i = 0; i < Count; i++)
        {
            Matrix.Combine(_scratch, Hessian, _offsets[i].Span);
            double rise = Math.Min(_points.Scores[i].Value - Value, 2 * (worst - Value));
            _given[i] = rise - (_scale * _scale * RowAlgebra.Dot(_scratch, _offsets[i]) / 2);
        }

        Matrix.Combine(_solved, _inverse, _given.Span);
        Expand(_solved, 1, Gradient, Hessian);
        return double.IsFinite(RowAlgebra.MaxAbs(Gradient));
    }

    /// <summary>The point that is farthest from the centre.</summary>
    public readonly int Farthest(out double distance)
    {
        int farthest = 0;
        distance = 0;
        for (int i = 0; i < Count; i++)
        {
            double own = _scale * Math.Sqrt(RowAlgebra.Dot(_offsets[i], _offsets[i]));
            farthest = own > distance ? i : farthest;
            distance = Math.Max(distance, own);
        }

        return farthest;
    }

    /// <summary>The point that a new one should replace: a far one, whose loss leaves the system furthest from singular.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly int BestToReplace(Row move, double radius, bool mayBeCentre)
    {
        RowAlgebra.Scale(_scratch, move, 1 / _scale);
        WriteEquation(_given, _scratch);
        Matrix.Combine(_solved, _inverse, _given.Span);
        double square = RowAlgebra.Dot(_scratch, _scratch);
        double beta = (square * square / 2) - RowAlgebra.Dot(_given, _solved);
        double most = -1;
        int best = _centre == 0 ? 1 : 0;
        for (int i = 0; i < Count; i++)
        {
            double ifCentreMoves = mayBeCentre ? square - (2 * RowAlgebra.Dot(_offsets[i], _scratch)) : 0;
            double apart = RowAlgebra.Dot(_offsets[i], _offsets[i]) + ifCentreMoves;
            double remoteness = Math.Max(1, apart * _scale * _scale / (radius * radius));
            double merit = remoteness * remoteness * Math.Abs((_inverse[i, i] * beta) + (_solved[i] * _solved[i]));
            if (merit > most && (mayBeCentre || i != _centre))
            {
                most = merit;
                best = i;
            }
        }

        return best;
    }

    /// <summary>Finds a step to where a point's Lagrange function is largest in size. A point there, in its place, spreads the points best.</summary>
    public readonly void Spread(ref BoxedStep step, SearchContext search, int point, double radius)
    {
        double down = MinimizeLagrange(ref step, search, point, radius, sign: 1);
        if (down > MinimizeLagrange(ref step, search, point, radius, sign: -1))
        {
            MinimizeLagrange(ref step, search, point, radius, sign: 1);
        }
    }

    private readonly double MinimizeLagrange(ref BoxedStep step, SearchContext search, int point, double radius, double sign)
    {
        _otherHessian.All.Clear();
        Expand(_inverse[point], sign, _otherGradient, _otherHessian);
        return step.Minimize(search, Centre, _otherGradient, _otherHessian, radius);
    }

    /// <summary>Turns a solution of the system into a gradient, and an addition to a Hessian.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly void Expand(Row solution, double sign, Row gradient, Rows hessian)
    {
        for (int j = 0; j < gradient.Length; j++)
        {
            gradient[j] = sign * solution[Count + 1 + j] / _scale;
            for (int i = 0; i < Count; i++)
            {
                RowAlgebra.AddScaled(hessian[j], hessian[j], sign * solution[i] * _offsets[i, j] / (_scale * _scale), _offsets[i]);
            }
        }
    }

    private readonly void WriteEquation(Row equation, Row offset)
    {
        for (int i = 0; i < Count; i++)
        {
            double product = RowAlgebra.Dot(_offsets[i], offset);
            equation[i] = product * product / 2;
        }

        equation[Count] = 1;
        offset.Span.CopyTo(equation.Span[(Count + 1)..]);
    }

    private readonly bool TryInvert()
    {
        _inverse.All.Clear();
        for (int i = 0; i < Count; i++)
        {
            WriteEquation(_inverse[i], _offsets[i]);
            for (int k = Count; k < _inverse.Count; k++)
            {
                _inverse[k, i] = _inverse[i, k];
            }
        }

        return Inversion.TryInPlace(_inverse, _pivots, _given);
    }

    [UpdateRule]
    private static double Offset([Each] double x, [Each] double centre, [Each] double width) => (x - centre) / width;
}
