using System.Runtime.CompilerServices;
using FastMeta.Kernels;

namespace FastMeta.Algorithms;

/// <summary>
/// A step that lowers a quadratic within a ball and the box, in box widths. It is found by conjugate gradients, which end at the
/// ball, and begin again without any variable that reaches its bound (Steihaug, 1983).
/// </summary>
[AlgorithmState]
internal partial struct BoxedStep(Workspace workspace)
{
    private readonly Row _slope = workspace.Row();
    private readonly Row _direction = workspace.Row();
    private readonly Row _bend = workspace.Row();
    private readonly Row _free = workspace.Row();

    public Row Move { get; } = workspace.Row();

    public readonly double Length => Math.Sqrt(RowAlgebra.Dot(Move, Move));

    /// <summary>Finds the <see cref="Move"/> from a centre, and returns how much it lowers the quadratic.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly double Minimize(SearchContext search, Row centre, Row gradient, Rows hessian, double radius)
    {
        RowAlgebra.Fill(Move, 0);
        RowAlgebra.Fill(_direction, 0);
        RowAlgebra.Fill(_free, 1);
        gradient.CopyTo(_slope);
        double fall = 0, lastSquare = double.PositiveInfinity;
        for (int pass = 0; pass < 3 * Move.Length; pass++)
        {
            double square = RowAlgebra.WeightedDot(_slope, _slope, _free);
            if (!(square * radius * radius > 1e-10 * fall * fall))
            {
                break;
            }

            Conjugate(_direction, _direction, _slope, _free, square / lastSquare);
            Matrix.Combine(_bend, hessian, _direction.Span);
            double descent = -RowAlgebra.Dot(_slope, _direction), curvature = RowAlgebra.Dot(_direction, _bend);
            double toBall = ToBall(radius), toBox = ToBox(search, centre, out int blocking);
            double length = Math.Min(Math.Min(toBall, toBox), curvature > 0 ? descent / curvature : double.PositiveInfinity);
            if (!(length >= 0 && length < double.PositiveInfinity))
            {
                break;
            }

            RowAlgebra.AddScaled(Move, Move, length, _direction);
            RowAlgebra.AddScaled(_slope, _slope, length, _bend);
            fall += length * (descent - (length * curvature / 2));
            lastSquare = square;
            if (length == toBall)
            {
                break;
            }

            if (length == toBox)
            {
                _free[blocking] = 0;
                lastSquare = double.PositiveInfinity;
            }
        }

        return fall;
    }

    /// <summary>Writes the point that the <see cref="Move"/> leads to.</summary>
    public readonly void Place(SearchContext search, Row point, Row centre) => Advance(point, centre, Move, search.Lower, search.Upper);

    private readonly double ToBall(double radius)
    {
        double square = RowAlgebra.Dot(_direction, _direction), along = RowAlgebra.Dot(Move, _direction);
        double room = Math.Max(0, (radius * radius) - RowAlgebra.Dot(Move, Move));
        return (Math.Sqrt((along * along) + (square * room)) - along) / square;
    }

    private readonly double ToBox(SearchContext search, Row centre, out int blocking)
    {
        double least = double.PositiveInfinity;
        blocking = 0;
        for (int j = 0; j < Move.Length; j++)
        {
            double bound = _direction[j] > 0 ? search.Upper[j] : search.Lower[j];
            double length = Math.Max(0, (((bound - centre[j]) / search.Width[j]) - Move[j]) / _direction[j]);
            if (_direction[j] != 0 && length < least)
            {
                least = length;
                blocking = j;
            }
        }

        return least;
    }

    [UpdateRule]
    private static double Conjugate([Each] double direction, [Each] double slope, [Each] double free, double keep) =>
        free * ((keep * direction) - slope);

    [UpdateRule]
    private static double Advance([Each] double x, [Each] double move, [Each] double lower, [Each] double upper) =>
        BoxRules.Clamp(x + (move * (upper - lower)), lower, upper);
}
