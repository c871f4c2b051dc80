using FastMeta.Problems;
using FastMeta.Studies.Storage;

namespace FastMeta.Studies.Running;

/// <summary>Watches one run, and gathers what the papers' pictures of it show.</summary>
internal sealed class PictureRecorder(Problem problem)
{
    private const int MostIterations = 400;
    private const int MostMembers = 1500;
    private const int MostFollowed = 6;
    private const int LongestSide = 48;

    private readonly SearchTrace _trace = new(MostIterations);

    public void Observe(SearchProgress progress) => _trace.Observe(progress);

    public RunPictures Finish(ReadOnlySpan<double> best, long evaluations)
    {
        double optimum = problem.Optimum ?? 0;
        PicturedIteration[] iterations =
        [
            .. _trace.Points.Select(point => new PicturedIteration(
                point.Outcome.Evaluations, point.Outcome.Feasible ? point.Outcome.Value - optimum : double.NaN, point.MeanValue - optimum,
                point.Diversity, _trace.Exploration(point), point.Members is [var first, ..] ? first.X : double.NaN)),
        ];

        // Most of a run passes near its end point, so the sample is denser at the start.
        (double X, double Y)[] all = [.. _trace.Points.SelectMany(point => point.Members)];
        (double X, double Y)[] members = all.Length <= MostMembers ? all
            : [.. Enumerable.Range(0, MostMembers)
                .Select(i => all[i + (int)((long)i * i * (all.Length - MostMembers) / MostMembers / MostMembers)])];
        double[] point = best.ToArray();
        PicturedVariable[] variables =
        [
            .. problem.Space.Variables.Take(2).Select((variable, j) =>
                new PicturedVariable(
                    variable.Name, variable.Lower, variable.Upper, point[j], [.. members.Select(member => j == 0 ? member.X : member.Y)])),
        ];

        // A costly objective gets a small budget, and its landscape should not cost more than its run.
        int side = (int)Math.Clamp(Math.Sqrt(evaluations), 2, LongestSide);
        return new RunPictures(iterations, variables, Landscape(point, side)) { Paths = Paths() };
    }

    private MemberPath[]? Paths()
    {
        int members = _trace.Points.Select(point => point.Members.Count).DefaultIfEmpty().Max();
        if (members is 0 or > MostFollowed || problem.Dimension < 2)
        {
            return null;
        }

        MemberPath Follow(int member)
        {
            (double X, double Y)[] places =
                [.. _trace.Points.Select(point => member < point.Members.Count ? point.Members[member] : (double.NaN, double.NaN))];
            return new MemberPath([.. places.Select(place => place.X)], [.. places.Select(place => place.Y)]);
        }

        return [.. Enumerable.Range(0, members).Select(Follow)];
    }

    private double[][] Landscape(double[] best, int side)
    {
        int dimension = best.Length, constraints = problem.Constraints;
        double[] points = new double[side * dimension], g = new double[side * constraints];
        double Middle(int j, int tile) =>
            problem.Space[j].Snap(problem.Space[j].Lower + ((tile + 0.5) / side * (problem.Space[j].Upper - problem.Space[j].Lower)));
        double[] Row(int row)
        {
            for (int column = 0; column < side; column++)
            {
                best.CopyTo(points, column * dimension);
                points[column * dimension] = Middle(0, column);
                if (dimension > 1)
                {
                    points[(column * dimension) + 1] = Middle(1, row);
                }
            }

            double[] values = new double[side];
            problem.Evaluate(points, values, g);

            // Hardly a tile would meet an equality, so only inequalities blank one out.
            bool IsFeasible(int column) => g.Skip(column * constraints).Take(constraints - problem.Equalities).All(excess => excess <= 0);
            return [.. values.Select((value, column) => IsFeasible(column) ? value : double.NaN)];
        }

        return [.. Enumerable.Range(0, dimension > 1 ? side : 1).Select(Row)];
    }
}
