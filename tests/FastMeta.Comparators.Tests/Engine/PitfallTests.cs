using System.Globalization;

namespace FastMeta.Comparators.Tests.Engine;

/// <summary>Inputs that are known to break optimizers.</summary>
public sealed class PitfallTests : EveryAlgorithm
{
    private static readonly SearchSpace Square = SearchSpace.Box(2, -1, 1);

    [Theory, MemberData(nameof(All))]
    public void NothingButNaNIsNeverCalledSuccess(string name)
    {
        var space = SearchSpace.Box(3, -1, 1);
        var objective = new Recorder(_ => double.NaN);
        Result result = Optimizer.Minimize(objective.Evaluate, space, Evaluations(500), 1, Get(name));

        Assert.Equal((StopReason.NoUsableValue, false, double.NaN), (result.Stop, result.Feasible, result.Value));
        Assert.InRange(objective.Calls.Count, 1, 500);
        Assert.Equal(objective.Calls.Count, result.Evaluations);
        objective.AssertInside(space);
    }

    [Theory, MemberData(nameof(All))]
    public void UnusableValuesLoseToEveryFiniteOne(string name)
    {
        var space = SearchSpace.Box(2, -5, 5);
        foreach ((double bad, double[] start) in new (double, double[])[] { (double.NaN, null), (double.PositiveInfinity, null), (double.NaN, [-3, 2]), (double.PositiveInfinity, [-3, 2]) })
        {
            var objective = new Recorder(x => x[0] >= 0 ? ((x[0] - 1) * (x[0] - 1)) + (x[1] * x[1]) : bad);
            Result result = Optimizer.Minimize(objective.Evaluate, space, Evaluations(3000), 2, Get(name), start);

            objective.AssertInside(space);
            Assert.Equal(objective.Calls.Count, result.Evaluations);
            Assert.Equal(objective.Calls.Select(call => call.Value).Where(double.IsFinite).DefaultIfEmpty(double.NaN).Min(), result.Value);
            Assert.True(!IsStrong(name) || result.Value < 1e-8, result.ToString());
        }
    }

    [Theory, MemberData(nameof(All))]
    public void FixedVariablesArriveExactly(string name)
    {
        var objective = new Recorder(Recorder.Sphere);
        Result result = Optimizer.Minimize(objective.Evaluate, SearchSpace.Box([2, -5], [2, 5]), Evaluations(2000), 3, Get(name));
        Assert.DoesNotContain(objective.Calls, call => call.X[0] != 2 || !double.IsFinite(call.X[1]));
        Assert.True(!IsStrong(name) || Math.Abs(result.X[1]) < 1e-4, result.ToString());

        objective.Calls.Clear();
        result = Optimizer.Minimize(objective.Evaluate, SearchSpace.Box([2, -3], [2, -3]), Evaluations(2000), 3, Get(name));
        Assert.Equal([2, -3], Assert.Single(objective.Calls).X);
        Assert.Equal((13, 1, StopReason.Converged), (result.Value, result.Evaluations, result.Stop));
    }

    [Theory, MemberData(nameof(All))]
    public void BadBoundsAndStartPointsAreRefusedBeforeAnyEvaluation(string name)
    {
        var objective = new Recorder(x => x[1]);
        var optimizer = Optimizer.Create(Get(name), new FunctionObjective(objective.Evaluate), Square);

        Assert.Contains("index 1", Assert.Throws<ArgumentException>("start", () => optimizer.Run(start: [0, -3])).Message);
        Assert.Contains("length 3", Assert.Throws<ArgumentException>("start", () => optimizer.Run(start: [0, 0, 0])).Message);
        Assert.Contains("index 1", Assert.Throws<ArgumentException>("upper", () => optimizer.SetBounds([0, 0], [1, double.PositiveInfinity])).Message);
        Assert.Contains("index 0", Assert.Throws<ArgumentException>("lower", () => optimizer.SetBounds([double.NaN, 0], [1, 1])).Message);
        Assert.Contains("must not exceed", Assert.Throws<ArgumentException>("lower", () => optimizer.SetBounds([0, 2], [1, 1])).Message);
        Assert.Throws<ArgumentException>("upper", () => optimizer.SetBounds([0, 0], [1]));
        Assert.Empty(objective.Calls);
    }

    [Theory, MemberData(nameof(All))]
    public void AStartPointIsEvaluatedFirst(string name)
    {
        var objective = new Recorder(Recorder.Sphere);
        Optimizer.Minimize(objective.Evaluate, Square, Evaluations(20), 4, Get(name), start: [0.99, -0.3]);
        Assert.Equal([0.99, -0.3], objective.Calls[0].X);
    }

    [Theory, MemberData(nameof(All))]
    public void ASlopeNeverLeadsOutOfTheBox(string name)
    {
        var objective = new Recorder(x => x[1]);
        Result result = Optimizer.Minimize(objective.Evaluate, Square, Evaluations(3000), 5, Get(name));
        objective.AssertInside(Square);
        Assert.True(Square.Holds(result.X) && (!IsStrong(name) || result.X[1] < -1 + 1e-6), result.ToString());

        var constraint = new Recorder(x => x[0] - x[1]);
        Optimizer.Minimize(new FunctionObjective((x, g) => x[1] + (0 * (g[0] = constraint.Evaluate(x))), 1), Square, Evaluations(1000), 5, Get(name));
        constraint.AssertInside(Square);
    }

    [Theory, MemberData(nameof(All))]
    public void OtherSearchesAndGeneratorsChangeNothing(string name)
    {
        var space = SearchSpace.Box(4, -5, 5);
        Search other = Optimizer.Start(Get(name), space, Evaluations(5000), seed: 6);
        double Disturbed(ReadOnlySpan<double> x)
        {
            if (other.Ask() is { Count: > 0 } batch)
            {
                other.Tell([.. Enumerable.Range(0, batch.Count).Select(_ => Random.Shared.NextDouble())]);
            }

            return Recorder.Sphere(x);
        }

        var alone = Optimizer.Create(Get(name), new FunctionObjective(Recorder.Sphere), space);
        Assert.Equal(alone.RunToBits(Evaluations(600), 6), Optimizer.Create(Get(name), new FunctionObjective(Disturbed), space).RunToBits(Evaluations(600), 6));
        Assert.NotEqual(alone.RunToBits(Evaluations(5), 6), alone.RunToBits(Evaluations(5), 7));
    }

    [Theory, MemberData(nameof(All))]
    public void ThreadsChangeNothing(string name)
    {
        static double Uneven(ReadOnlySpan<double> x)
        {
            Thread.SpinWait(Random.Shared.Next(20));
            return Recorder.Sphere(x);
        }

        string Run(int threads)
        {
            var options = new SearchOptions { Threads = threads };
            return Optimizer.Create(Get(name), new FunctionObjective(Uneven), SearchSpace.Box(3, -5, 5), options).RunToBits(Evaluations(300), 8)
                + Optimizer.Create(Get(name), default(NoisyRing), NoisyRing.Space, options).RunToBits(Evaluations(300), 8);
        }

        Assert.Single(new[] { Run(1), Run(2), Run(8) }.Distinct());
    }

    [Theory, MemberData(nameof(All))]
    public void TheBudgetIsExactWhateverThePopulation(string name)
    {
        AnyAlgorithm algorithm = Get(name).With("population", "50");
        var space = SearchSpace.Box(5, -3, 5);
        foreach (int budget in new[] { 1, 7, 50, 51, 1003 })
        {
            var objective = new Recorder(new Dips(1).Evaluate);
            var scalar = Optimizer.Create(algorithm, new FunctionObjective(objective.Evaluate), space);
            Outcome outcome = scalar.Run(Evaluations(budget), 9);

            Assert.Equal((objective.Calls.Count, objective.Calls.Min(call => call.Value)), (outcome.Evaluations, outcome.Value));
            Assert.True(outcome.Stop == StopReason.Converged ? outcome.Evaluations < budget : outcome.Evaluations == budget, outcome.ToString());
            Assert.Equal(Checks.Bits(outcome, scalar.Best), Optimizer.Create(algorithm, new Dips(1), space).RunToBits(Evaluations(budget), 9));
        }
    }

    [Theory, MemberData(nameof(All))]
    public void IntegersAreWholeAndReachBothEnds(string name)
    {
        void Check(double lower, double upper, Func<ReadOnlySpan<double>, double> function, double answer)
        {
            var space = new SearchSpace(Variable.Integer("x", lower, upper));
            var objective = new Recorder(function);
            Result result = Optimizer.Minimize(objective.Evaluate, space, Evaluations(1500), 10, Get(name));
            objective.AssertInside(space);
            Assert.Equal(function(result.X), result.Value);
            Assert.True(!IsStrong(name) || result.X[0] == answer, result.ToString());
        }

        Check(-50, 50, x => ((4 * x[0]) - 3) * ((4 * x[0]) - 3), answer: 1);
        Check(0.2, 3.7, x => -x[0], answer: 3);
        Check(0.2, 3.7, x => x[0], answer: 1);
    }

    [Theory, MemberData(nameof(All))]
    public void AnInfeasibleResultSaysSoAndViolatesLeast(string name)
    {
        List<double> violations = [];
        double Contradiction(ReadOnlySpan<double> x, Span<double> g)
        {
            (g[0], g[1]) = (1 - x[0], x[0]);
            violations.Add(Math.Max(0, g[0]) + Math.Max(0, g[1]));
            return x[0];
        }

        Result result = Optimizer.Minimize(new FunctionObjective(Contradiction, 2), SearchSpace.Box(2, -5, 5), Evaluations(1000), 11, Get(name));
        Assert.Equal((false, violations.Min()), (result.Feasible, result.Violation));

        violations.Clear();
        double Steep(ReadOnlySpan<double> x, Span<double> g)
        {
            g[0] = 1e9 * ((x[0] * x[0]) + (x[1] * x[1]) - 0.5);
            violations.Add(Math.Max(0, Math.Abs(g[0]) - 1e-4));
            return x[0];
        }

        result = Optimizer.Minimize(new FunctionObjective(Steep, 1, equalities: 1), Square, Evaluations(400), 11, Get(name));
        Assert.Equal((violations.Min() == 0, violations.Min()), (result.Feasible, result.Violation));
    }

    [Theory, MemberData(nameof(All))]
    public void OneVariableWorks(string name)
    {
        var space = SearchSpace.Box(1, -2, 2);
        Result result = Optimizer.Minimize(x => 1 + ((x[0] - 0.3) * (x[0] - 0.3)), space, algorithm: Get(name));
        Assert.InRange(result.Evaluations, 1, 10_000);
        Assert.True(space.Holds(result.X) && (!IsStrong(name) || Math.Abs(result.X[0] - 0.3) < 1e-5), result.ToString());
    }

    [Theory, MemberData(nameof(All))]
    public void PopulationsWorkFromTheStatedMinimumUp(string name)
    {
        bool smallerWorked = false;
        for (int size = 1; size <= 9; size++)
        {
            Optimizer optimizer = null;
            Exception refusal = Record.Exception(() => optimizer = Optimizer.Create(
                Get(name).With("population", size.ToString(CultureInfo.InvariantCulture)), new Dips(1), SearchSpace.Box(3, -3, 5)));
            if (refusal is not null)
            {
                Assert.Contains("population", Assert.IsAssignableFrom<ArgumentException>(refusal).Message, StringComparison.OrdinalIgnoreCase);
                Assert.False(smallerWorked, $"{size} is refused, although a smaller population works.");
                continue;
            }

            Assert.True(optimizer.Run(Evaluations(600), seed: size).Feasible);
            smallerWorked = true;
        }

        Assert.True(smallerWorked);
    }

    [Theory, MemberData(nameof(All))]
    public void NothingIsEvaluatedAfterAStop(string name)
    {
        var space = SearchSpace.Box(6, -5, 5);
        using var source = new CancellationTokenSource();
        var objective = new Recorder(Recorder.Sphere);
        void Check(StopReason reason, Action<SearchProgress> stop)
        {
            objective.Calls.Clear();
            int callsAtStop = -1;
            void Observe(SearchProgress progress)
            {
                if (progress.Iteration == 3)
                {
                    callsAtStop = objective.Calls.Count;
                    stop(progress);
                }
            }

            Result result = Optimizer.Minimize(
                objective.Evaluate, space, Evaluations(100_000), 14, Get(name), options: new() { Observer = Observe }, cancellationToken: source.Token);
            Assert.Equal((reason, callsAtStop, callsAtStop), (result.Stop, objective.Calls.Count, result.Evaluations));
            Assert.Equal(objective.Calls.Min(call => call.Value), result.Value);
        }

        Check(StopReason.Observer, progress => progress.Stop());
        Check(StopReason.Cancelled, _ => source.Cancel());
    }

    [Theory, MemberData(nameof(All))]
    public void TheFirstLimitReachedWins(string name)
    {
        var optimizer = Optimizer.Create(Get(name), new Dips(1), SearchSpace.Box(6, -3, 5));
        var generous = new Budget { Evaluations = 1_000_000_000, Time = TimeSpan.FromMinutes(1), Target = -1 };

        Assert.Equal(StopReason.Evaluations, optimizer.Run(generous with { Evaluations = 100 }).Stop);
        Assert.Equal(StopReason.Target, optimizer.Run(generous with { Target = 1000 }).Stop);
        Outcome instant = optimizer.Run(generous with { Time = TimeSpan.FromTicks(1) });
        Assert.Equal((StopReason.Time, new Dips(1).Evaluate(optimizer.Best)), (instant.Stop, instant.Value));
        Assert.Contains(optimizer.Run(new Budget { Time = TimeSpan.FromMilliseconds(3) }).Stop, new[] { StopReason.Time, StopReason.Converged });
    }

    [Theory, MemberData(nameof(All))]
    public void FlatAndFinishedSearchesStaySane(string name)
    {
        var space = SearchSpace.Box(10, -5, 5);
        Func<ReadOnlySpan<double>, double>[] functions = [_ => 1, x => Recorder.Sphere(x[..2]), Recorder.Sphere];
        foreach (var function in functions)
        {
            (double least, bool inside) = (double.PositiveInfinity, true);
            double Watched(ReadOnlySpan<double> x)
            {
                double value = function(x);
                least = Math.Min(least, value);
                foreach (double coordinate in x)
                {
                    inside &= Math.Abs(coordinate) <= 5;
                }

                return value;
            }

            Result result = Optimizer.Minimize(Watched, space, Evaluations(IsStrong(name) ? 100_000 : 10_000), 15, Get(name));
            Assert.Equal((least, true), (result.Value, inside));
        }
    }

    [Theory, MemberData(nameof(All))]
    public void AnExceptionPassesThroughAndTheOptimizerStaysUsable(string name)
    {
        var failure = new IOException("The sensor is gone.");
        int callsLeft = int.MaxValue;
        var optimizer = Optimizer.Create(Get(name), new FunctionObjective(x => --callsLeft == 0 ? throw failure : Recorder.Sphere(x)), Square);
        string unbroken = optimizer.RunToBits(Evaluations(300), 16);

        callsLeft = 77;
        Assert.Same(failure, Record.Exception(() => optimizer.Run(Evaluations(300), 17)));
        Assert.Equal(unbroken, optimizer.RunToBits(Evaluations(300), 16));
    }

    [Theory, MemberData(nameof(Strong))]
    public void AWarmStartFollowsAMovingOptimum(string name)
    {
        double centre = 1;
        double Distance(ReadOnlySpan<double> x) => Recorder.Sphere([x[0] - centre, x[1] + centre, x[2] - centre, x[3]]);
        var optimizer = Optimizer.Create(Get(name), new FunctionObjective(Distance), SearchSpace.Box(4, -100, 100));
        optimizer.Run(Evaluations(4000));
        double warm = 0, cold = 0;
        for (int step = 0; step < 20; step++, centre += 0.01)
        {
            warm = optimizer.Run(Evaluations(200), step, warmStart: true).Value;
            cold = Optimizer.Minimize(Distance, SearchSpace.Box(4, -100, 100), Evaluations(200), step, Get(name)).Value;
        }

        Assert.True(warm < 1e-3 && warm <= Math.Max(cold, 1e-12), $"Warm {warm}, cold {cold}.");
    }
}
