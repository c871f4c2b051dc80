using FastMeta.Algorithms;
using static FastMeta.Tests.Engine.Searches;

namespace FastMeta.Tests.Engine;

public sealed class OptimizerTests
{
    private static readonly SearchSpace Cube = SearchSpace.Box(3, -5, 5);

    [Fact]
    public void TheDefaultBudgetIsTenThousandEvaluationsPerVariable()
    {
        Assert.Equal(30_000, Optimizer.Create(default(DifferentialEvolution), new Bowl(1), Cube).Run().Evaluations);
        Assert.Equal(30_000, Optimizer.Create(default(DifferentialEvolution), new Bowl(1), Cube).Run(new Budget { Target = -1 }).Evaluations);
    }

    [Fact]
    public void EveryWayOfNamingAnAlgorithmAndAnObjectiveMakesTheSameRun()
    {
        double byStruct = Optimizer.Create(new DifferentialEvolution { F = 0.7 }, new Bowl(1), Cube).Run(Evaluations(200)).Value;
        Assert.Equal(byStruct, Optimizer.Create(new DifferentialEvolution { F = 0.7 }, x => new Bowl(1).Evaluate(x), Cube).Run(Evaluations(200)).Value);
        Assert.Equal(byStruct, Optimizer.Minimize(new Bowl(1), Cube, Evaluations(200), algorithm: new DifferentialEvolution { F = 0.7 }).Value);
        Assert.Equal(byStruct, Optimizer.Minimize(new Bowl(1), Cube, Evaluations(200), algorithm: CoreAlgorithms.Catalogue.Get("de").With("f", "0.7")).Value);
    }

    [Fact]
    public void BadBudgetsAndOptionsAreRefusedByName()
    {
        static void Refused(string words, Budget budget = default, SearchOptions options = null) =>
            Assert.Contains(words, Assert.Throws<ArgumentException>(() => Optimizer.Minimize(new Bowl(1), Cube, budget, options: options)).Message);

        Refused("Evaluations is 0", Evaluations(0));
        Refused("Time is 00:00:00", new Budget { Time = TimeSpan.Zero });
        Refused("Target is NaN", new Budget { Target = double.NaN });
        Refused("Threads is 0", options: new() { Threads = 0 });
        Refused("EqualityTolerance is -1", options: new() { EqualityTolerance = -1 });
        Refused("Penalty is NaN", options: new() { Penalty = double.NaN });
        Refused("Optimizer.Maximize", options: new() { Maximize = true });
    }

    [Fact]
    public void TheLargestBudgetsDoNotOverflow()
    {
        var budget = new Budget { Evaluations = long.MaxValue, Time = TimeSpan.MaxValue, Target = 1e-3 };
        Assert.Equal(StopReason.Target, Optimizer.Create(new DifferentialEvolution(), new Bowl(1), Cube).Run(budget).Stop);
    }

    [Fact]
    public void ATargetIsReachedFromBelowWhenMaximizing()
    {
        Result result = Optimizer.Maximize(x => 10 - new Bowl(1).Evaluate(x), Cube, new Budget { Target = 9.9 });
        Assert.Equal(StopReason.Target, result.Stop);
        Assert.InRange(result.Value, 9.9, 10);
    }

    [Fact]
    public void OnlyAFeasiblePointReachesTheTarget()
    {
        var objective = new FunctionObjective((x, g) => x[0] + (0 * (g[0] = 1 - x[0])), constraints: 1);
        Result result = Optimizer.Minimize(objective, Cube, new Budget { Evaluations = 500, Target = 0 });
        Assert.Equal((StopReason.Evaluations, true), (result.Stop, result.Feasible));
    }

    [Fact]
    public void ACancelledTokenEvaluatesNothing()
    {
        Result result = Optimizer.Minimize(_ => throw new InvalidOperationException(), Cube, cancellationToken: new CancellationToken(canceled: true));
        Assert.Equal((StopReason.Cancelled, 0, false), (result.Stop, result.Evaluations, result.Feasible));
    }

    [Theory, InlineData(1), InlineData(3)]
    public void ASlowObjectiveIsCancelledInsideABatch(int threads)
    {
        using var source = new CancellationTokenSource();
        int calls = 0;
        double Slow(ReadOnlySpan<double> x)
        {
            Thread.Sleep(1);
            if (Interlocked.Increment(ref calls) >= 5)
            {
                source.Cancel();
            }

            return x[0];
        }

        Outcome outcome = Optimizer.Create(new DifferentialEvolution(), new FunctionObjective(Slow), Cube, new() { Threads = threads }).Run(cancellationToken: source.Token);
        Assert.Equal((StopReason.Cancelled, calls), (outcome.Stop, outcome.Evaluations));
        Assert.InRange(calls, 5, 4 + threads);
    }

    [Theory, InlineData(1), InlineData(3)]
    public void NoEvaluationBeginsAfterTheDeadline(int threads)
    {
        static double Slow(ReadOnlySpan<double> x)
        {
            Thread.Sleep(20);
            return x[0];
        }

        Result result = Optimizer.Minimize(Slow, Cube, new Budget { Time = TimeSpan.FromMilliseconds(10) }, options: new() { Threads = threads });
        Assert.Equal(StopReason.Time, result.Stop);
        Assert.InRange(result.Evaluations, 1, threads);
    }

    [Fact]
    public void SchedulesFollowTheClockUnderATimeLimit()
    {
        List<double> shares = [];
        var options = new SearchOptions
        {
            Observer = progress =>
            {
                shares.Add(progress.Share);
                if (progress.Share > 0.001)
                {
                    progress.Stop();
                }
            },
        };
        var (limit, clock) = (TimeSpan.FromMinutes(1), System.Diagnostics.Stopwatch.StartNew());
        Outcome outcome = Optimizer.Create(new DifferentialEvolution(), new Bowl(1), Cube, options).Run(new Budget { Time = limit });

        // However slow the machine, the share grows, and never runs ahead of the clock.
        Assert.Equal(StopReason.Observer, outcome.Stop);
        Assert.Equal(shares.Order(), shares);
        Assert.InRange(shares[^1], 0.001, 1.1 * (clock.Elapsed / limit));
    }

    [Fact]
    public void ThreadsEvaluateAtTheSameTime()
    {
        using var meeting = new Barrier(4);
        var objective = new FunctionObjective(_ => meeting.SignalAndWait(TimeSpan.FromMinutes(1)) ? 1 : 0);
        Assert.Equal(1, Optimizer.Create(new DifferentialEvolution { Population = 8 }, objective, Cube, new() { Threads = 4 }).Run(Evaluations(16)).Value);
    }

    [Theory, InlineData(1), InlineData(4)]
    public void ALiftedObjectiveThrowsItsOwnExceptionForTheFirstBadPoint(int threads)
    {
        var scalar = Optimizer.Create(new DifferentialEvolution(), new FunctionObjective(new Fussy(3).Evaluate), Cube);
        var lifted = Optimizer.Create(new DifferentialEvolution(), new Fussy(3), Cube, new() { Threads = threads });
        Assert.Equal(Assert.Throws<ArithmeticException>(() => scalar.Run()).Message, Assert.Throws<ArithmeticException>(() => lifted.Run()).Message);

        lifted.Objective = new Fussy(9);
        Assert.Equal(-5, lifted.Run(Evaluations(5000)).Value, 1e-6);
    }

    [Fact]
    public void AnOptimizerServesOneRunAtATime()
    {
        Optimizer optimizer = null;
        optimizer = Optimizer.Create(new DifferentialEvolution(), new FunctionObjective(_ => optimizer.Run().Value), Cube);
        Assert.Contains("middle of a run", Assert.Throws<InvalidOperationException>(() => optimizer.Run()).Message);
    }

    [Fact]
    public void ANewObjectiveTakesEffectAndMustKeepItsConstraints()
    {
        var optimizer = Optimizer.Create(new DifferentialEvolution(), new FunctionObjective(new Bowl(1).Evaluate), Cube);
        optimizer.Run(Evaluations(3000));
        optimizer.Objective = new FunctionObjective(new Bowl(-2).Evaluate);
        optimizer.Run(Evaluations(6000), warmStart: true);
        Assert.Equal(-2, optimizer.Best[0], 1e-3);
        Assert.Throws<ArgumentException>(() => optimizer.Objective = new FunctionObjective((_, _) => 0, constraints: 1));
    }

    [Fact]
    public void AWarmStartBeginsAtTheLastBestPointMovedIntoTheNewBounds()
    {
        var optimizer = Optimizer.Create(new DifferentialEvolution(), new Bowl(1), Cube);
        optimizer.Run(Evaluations(1), start: [1, 2, 3]);
        optimizer.SetBounds([-5, -5, -5], [5, 5, 2.5]);
        optimizer.Run(Evaluations(1), warmStart: true);
        Assert.Equal([1, 2, 2.5], optimizer.Best.ToArray());
    }
}

[Objective]
internal readonly partial struct Fussy(double limit)
{
    public double Evaluate(ReadOnlySpan<double> x) => x[0] > limit ? throw new ArithmeticException($"{x[0]} is too large.") : x[0];
}
