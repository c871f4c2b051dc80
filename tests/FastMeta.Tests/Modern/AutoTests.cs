using FastMeta.Algorithms;

namespace FastMeta.Tests.Modern;

public class AutoTests
{
    [Fact]
    public void IsTheDefault() => Assert.Equal("auto", Optimizer.DefaultAlgorithm.Id);

    [Theory]
    [InlineData(1), InlineData(2), InlineData(10), InlineData(30)]
    public void FinishesAnIllConditionedValleyOnASmallBudget(int dimension)
    {
        var budget = new Budget { Evaluations = 200 * dimension };

        double median = Landscapes.Median(5, seed => Optimizer.Minimize(x => Landscapes.TiltedEllipsoid(x, 1e6), SearchSpace.Box(dimension, -5, 5), budget, seed).Value);

        Assert.InRange(median, 0, 1e-10);
    }

    [Theory]
    [InlineData(0, 1, 0, 1)]
    [InlineData(1e4, 1, 0, 1)]
    [InlineData(0, 1e-40, 0, 1)]
    [InlineData(0, 1e40, 0, 1)]
    [InlineData(0, 1, -1e6, 1)]
    [InlineData(0, 1, 0, 1e-60)]
    [InlineData(0, 1, 0, 1e60)]
    public void IsAsGoodInOtherUnits(double move, double scale, double addend, double factor)
    {
        // Every other variable is rescaled, so the box is far from a cube.
        double[] scales = [.. Enumerable.Range(0, 6).Select(j => j % 2 == 0 ? scale : 1)];
        var space = SearchSpace.Box([.. scales.Select(unit => move - (5 * unit))], [.. scales.Select(unit => move + (5 * unit))]);
        double[] Plain(ReadOnlySpan<double> x) => [.. x.ToArray().Select((value, j) => (value - move) / scales[j])];
        double Error(Func<ReadOnlySpan<double>, double> function, int evaluations) => Landscapes.Median(5, seed =>
            function(Plain(Optimizer.Minimize(x => addend + (factor * function(Plain(x))), space, new Budget { Evaluations = evaluations }, seed).X)));

        Assert.InRange(Error(x => Landscapes.TiltedEllipsoid(x, 1e6), 1_000), 0, 1e-7);
        Assert.InRange(Error(Landscapes.Rastrigin, 30_000), 0, 1e-7);
    }

    [Fact]
    public void FindsAnOptimumThatPressesOnSomeBounds()
    {
        // The least value is at (0.5, 0.25, 0.0625): only the first bound holds it back.
        var space = SearchSpace.Box([-2, -2, -2], [0.5, 2, 2]);

        Result result = Optimizer.Minimize(x => Square(1 - x[0]) + (100 * Square(x[1] - Square(x[0]))) + (100 * Square(x[2] - Square(x[1]))), space, new Budget { Evaluations = 1_000 });

        Assert.Equal(0.25, result.Value, 1e-12);
    }

    [Fact]
    public void FindsTheLastDigitsOfAKink()
    {
        Result result = Optimizer.Minimize(x => Math.Abs(x[0] + x[1] - 1) + (10 * Math.Abs(x[1] - x[2])) + Math.Abs(x[2] - 0.3), SearchSpace.Box(3, -100, 100));

        Assert.InRange(result.Value, 0, 1e-10);
    }

    [Fact]
    public void SolvesForWholeAndRealVariablesTogether()
    {
        var space = new SearchSpace([.. Enumerable.Range(0, 8).Select(j => j % 2 == 0 ? Variable.Integer($"n{j}", -20, 20) : Variable.Real($"x{j}", -20, 20))]);

        double median = Landscapes.Median(5, seed => Optimizer.Minimize(x => Landscapes.TiltedEllipsoid(x, 100), space, new Budget { Evaluations = 8_000 }, seed).Value);

        Assert.InRange(median, 0, 1e-12);
    }

    [Theory]
    [InlineData(1, 50), InlineData(2, 150), InlineData(3, 300)]
    public void SolvesASmallGridOnASmallBudget(int dimension, int evaluations)
    {
        var space = new SearchSpace([.. Enumerable.Range(0, dimension).Select(j => Variable.Integer($"n{j}", 2, 5))]);

        int misses = Enumerable.Range(0, 200).Count(seed => Optimizer.Minimize(x => x.ToArray().Sum(), space, new Budget { Evaluations = evaluations }, seed).Value > 2 * dimension);

        Assert.InRange(misses, 0, 1);
    }

    [Fact]
    public void MeetsEqualities()
    {
        // Problem g13 of the CEC 2006 competition, whose best known value is 0.0539415.
        var objective = new FunctionObjective(
            (x, h) =>
            {
                h[0] = Landscapes.Sphere(x) - 10;
                h[1] = (x[1] * x[2]) - (5 * x[3] * x[4]);
                h[2] = (x[0] * Square(x[0])) + (x[1] * Square(x[1])) + 1;
                return Math.Exp(x[0] * x[1] * x[2] * x[3] * x[4]);
            },
            constraints: 3,
            equalities: 3);
        var space = SearchSpace.Box([-2.3, -2.3, -3.2, -3.2, -3.2], [2.3, 2.3, 3.2, 3.2, 3.2]);

        double median = Landscapes.Median(5, seed => Optimizer.Minimize(objective, space, seed: seed) is { Feasible: true } result ? result.Value : double.PositiveInfinity);

        Assert.Equal(0.0539415, median, 5e-5);
    }

    [Fact]
    public void TakesMoreVariablesThanAFullMatrixAllows()
    {
        Result result = Optimizer.Minimize(x => Landscapes.Ellipsoid(x, 1e6), SearchSpace.Box(2_001, -3, 7), new Budget { Evaluations = 60_000, Target = 1e-8 });

        Assert.Equal(StopReason.Target, result.Stop);
    }

    [Fact]
    public void PolishesAStartPointInABasinTooNarrowToFind()
    {
        static double Needle(ReadOnlySpan<double> x) => Math.Min(1 + Landscapes.Sphere(x), 1e4 * (Square(x[0] - 3) + Square(x[1] + 2) + Square(x[2] - 4)));

        Result result = Optimizer.Minimize(Needle, SearchSpace.Box(3, -50, 50), new Budget { Evaluations = 600 }, start: [3.02, -2.01, 4.01]);

        Assert.InRange(result.Value, 0, 1e-12);
    }

    [Fact]
    public void KeepsLookingEverywhereUntilItHasAUsableValue()
    {
        static double Corner(ReadOnlySpan<double> x) => x[0] > 3 && x[1] > 3 ? x[0] : double.NaN;

        int found = Enumerable.Range(0, 20).Count(seed => Optimizer.Minimize(Corner, SearchSpace.Box(2, -5, 5), new Budget { Evaluations = 190 }, seed).Feasible);

        Assert.InRange(found, 18, 20);
    }

    [Fact]
    public void RoundedOutputsDoNotStallTheFinish()
    {
        double median = Landscapes.Median(5, seed =>
            Optimizer.Minimize(x => Landscapes.SixDigits(Landscapes.Rosenbrock(x)), SearchSpace.Box(5, -5, 5), new Budget { Evaluations = 3_000 }, seed).Value);

        Assert.InRange(median, 0, 1e-8);
    }

    [Theory]
    [InlineData(2), InlineData(5)]
    public void SolvesAValleyInALooseBox(int dimension) =>
        Assert.InRange(Landscapes.Median(5, seed => Optimizer.Minimize(Landscapes.Rosenbrock, SearchSpace.Box(dimension, -1e6, 2e6), seed: seed).Value), 0, 1e-8);

    [Fact]
    public void TenEvaluationsForEachVariableSolveAQuadratic() =>
        Assert.InRange(Optimizer.Minimize(x => Landscapes.Ellipsoid(x, 1e6), SearchSpace.Box(6, -3, 7), new Budget { Evaluations = 60 }).Value, 0, 1e-12);

    [Fact]
    public void FindsTheBestBasinOfEachOfManySeparateVariables() =>
        Assert.InRange(Optimizer.Minimize(Landscapes.Rastrigin, SearchSpace.Box(150, -3, 7), new Budget { Evaluations = 60_000 }).Value, 0, 15);

    [Fact]
    public void HopsToTheBestClusterOfThirteenAtoms()
    {
        static double Energy(ReadOnlySpan<double> x)
        {
            double energy = 0;
            for (int a = 0; a < x.Length; a += 3)
            {
                for (int b = 0; b < a; b += 3)
                {
                    double square = Square(x[a] - x[b]) + Square(x[a + 1] - x[b + 1]) + Square(x[a + 2] - x[b + 2]);
                    double sixth = 1 / (square * square * square);
                    energy += 4 * sixth * (sixth - 1);
                }
            }

            return energy;
        }

        var budget = new Budget { Evaluations = 100_000, Target = -44.32 };

        Assert.InRange(Landscapes.Median(5, seed => Optimizer.Minimize(Energy, SearchSpace.Box(39, -2, 2), budget, seed).Value), -44.33, -44.32);
    }

    [Fact]
    public void AWarmStartBeginsAroundTheUsersPoint()
    {
        List<double> distances = [];
        double Distance(ReadOnlySpan<double> x)
        {
            distances.Add(Math.Abs(x[0] - 60));
            return Square(x[0] - 60.5);
        }

        Optimizer.Create(new DifferentialEvolution { Population = 40 }, new FunctionObjective(Distance), SearchSpace.Box(1, -100, 100))
            .Run(new Budget { Evaluations = 40 }, start: [60], warmStart: true);

        Assert.Equal(0, distances[0]);
        Assert.InRange(distances.Count(distance => distance <= 20), 30, 40);
    }

    [Theory]
    [InlineData(null, false, 0), InlineData(20, false, 0), InlineData(null, true, 0), InlineData(20, true, 1), InlineData(null, false, 1)]
    public void OneCallReservesLessButFindsTheSame(int? batchSize, bool noisy, int equalities)
    {
        var objective = new FunctionObjective((x, g) => Landscapes.Rastrigin(x) + (g.IsEmpty ? 0 : 0 * (g[0] = Math.Abs(x[0]) - x[1])), equalities, equalities);
        var options = new SearchOptions { BatchSize = batchSize, Noisy = noisy };
        var space = SearchSpace.Box(4, -3, 7);
        Optimizer reused = Optimizer.Create(new Auto(), objective, space, options);

        Assert.All([5, 70, 300, 2_000, 9_000], evaluations =>
        {
            var budget = new Budget { Evaluations = evaluations };
            reused.Run(budget);
            Assert.Equal(reused.Best.ToArray(), Optimizer.Minimize(objective, space, budget, options: options).X);
        });
    }

    [Fact]
    public void APopulationThatIsSetIsUsed()
    {
        Search search = Optimizer.Start(new Auto { Population = 77 }, SearchSpace.Box(2, -5, 5));
        var sizes = new HashSet<int>();

        while (search.Ask() is { Count: > 0 } batch)
        {
            sizes.Add(batch.Count);
            search.Tell([.. Enumerable.Range(0, batch.Count).Select(i => Landscapes.Rastrigin(batch[i]))]);
        }

        Assert.Contains(77, sizes);
    }

    private static double Square(double x) => x * x;
}
