using FastMeta.Algorithms;

namespace FastMeta.Tests.Fronts;

/// <summary>The squared distances to two points, whose front is the line between them. A constraint cuts off one end.</summary>
[Objective]
internal readonly partial struct TwoWells(double scale)
{
    public int Objectives => 2;

    public int Constraints => 1;

    public void Evaluate(ReadOnlySpan<double> x, Span<double> f, Span<double> g)
    {
        foreach (double value in x)
        {
            f[0] += value * value;
            f[1] += scale * (value - 1) * (value - 1);
        }

        g[^1] = 0.25 - x[0];
    }
}

/// <summary>The part of a sphere that has no negative coordinate, for any number of objectives.</summary>
[Objective]
internal readonly partial struct Ball(int objectives, double scale = 1)
{
    public int Objectives => objectives;

    public void Evaluate(ReadOnlySpan<double> x, Span<double> f)
    {
        double radius = 1;
        foreach (double value in x[(f.Length - 1)..])
        {
            radius += (value - 0.4) * (value - 0.4);
        }

        for (int m = f.Length - 1; m > 0; m--)
        {
            f[m] = radius * Math.Sin(Math.PI / 2 * x[m - 1]);
            radius *= Math.Cos(Math.PI / 2 * x[m - 1]);
        }

        f[0] = scale * radius;
    }
}

/// <summary>What the tests of searches for a front share.</summary>
public abstract class FrontCase
{
    protected static readonly SearchSpace Cube = SearchSpace.Box(3, -2, 2);

    public static TheoryData<string> Ids => [.. FrontAlgorithms.Catalogue.Select(algorithm => algorithm.Id)];

    protected static AnyAlgorithm Named(string id) => FrontAlgorithms.Catalogue.Get(id);

    protected static Budget Spend(long evaluations) => new() { Evaluations = evaluations };

    protected static double[] Numbers(Front front) => [.. front.SelectMany(point => point.X.Concat(point.Values))];

    protected static void Refused(string phrase, Func<object> action) => Assert.Contains(phrase, Assert.Throws<ArgumentException>(action).Message);

    /// <summary>Finite, sorted, and with no point as good as another in all objectives.</summary>
    protected static void AssertIsFront(Front front)
    {
        bool Covers(FrontPoint a, FrontPoint b) => front.Goals.Index().All(goal => goal.Item.Sign() * a.Values[goal.Index] <= goal.Item.Sign() * b.Values[goal.Index]);
        Assert.NotEmpty(front);
        Assert.True(Numbers(front).All(double.IsFinite));
        Assert.Equal(front.Select(point => point.Values[0]).Order(), front.Select(point => point.Values[0]));
        Assert.DoesNotContain(front, a => front.Any(b => a != b && Covers(b, a)));
    }
}
