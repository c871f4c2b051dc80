using FsCheck;
using FsCheck.Fluent;

namespace FastMeta.Comparators.Tests.Engine;

/// <summary>What the engine promises of every algorithm, on random problems.</summary>
public sealed class PropertyTests : EveryAlgorithm
{
    [Theory, MemberData(nameof(All))]
    public void TheResultIsTheBestOfAnHonestCountOfValidPoints(string name) => ForAll(40, scenario =>
    {
        List<(double[] X, double Value, double Violation)> calls = [];
        Optimizer optimizer = scenario.Create(Get(name), (x, g) =>
        {
            double value = scenario.Evaluate(x, g);
            double inequalities = g[..^scenario.Equalities].ToArray().Sum(excess => Math.Max(0, excess));
            double violation = inequalities + g[^scenario.Equalities..].ToArray().Sum(miss => Math.Max(0, Math.Abs(miss) - 1e-4));
            calls.Add((x.ToArray(), value, double.IsNaN(violation) ? double.PositiveInfinity : violation));
            return value;
        });
        Outcome outcome = optimizer.Run(scenario.Budget, scenario.Seed, scenario.Start);

        Assert.DoesNotContain(calls, call => !scenario.Space.Holds(call.X));
        Assert.Equal(calls.Count, outcome.Evaluations);
        Assert.InRange(calls.Count, 1, scenario.Evaluations);

        double sign = scenario.Maximize ? -1 : 1;
        var best = calls.Where(call => sign * call.Value < double.PositiveInfinity).OrderBy(call => (call.Violation, sign * call.Value)).FirstOrDefault();
        if (best.X is null)
        {
            Assert.Equal((StopReason.NoUsableValue, false), (outcome.Stop, outcome.Feasible));
            return;
        }

        Assert.Equal((best.Value, best.Violation, best.Violation == 0), (outcome.Value, outcome.Violation, outcome.Feasible));
        Assert.Equal(best.X, optimizer.Best.ToArray());
    });

    [Theory, MemberData(nameof(All))]
    public void AskAndTellWithABreakAgreesWithRun(string name) => ForAll(15, scenario =>
    {
        Search first = scenario.Begin(Get(name)), second = (scenario with { Seed = 1, Evaluations = 5, HasStart = false }).Begin(Get(name));
        scenario.Drive(first, until: Math.Abs(scenario.Seed) % scenario.Evaluations);
        using var checkpoint = new MemoryStream();
        first.Save(checkpoint);
        checkpoint.Position = 0;
        second.Load(checkpoint);
        scenario.Drive(first);
        scenario.Drive(second);

        string run = scenario.Create(Get(name)).RunToBits(scenario.Budget, scenario.Seed, scenario.Start);
        Assert.Equal(run, Checks.Bits(first.Outcome, first.Best));
        Assert.Equal(run, Checks.Bits(second.Outcome, second.Best));
    });

    [Theory, MemberData(nameof(All))]
    public void EarlierRunsAndObserversLeaveNoTrace(string name) => ForAll(15, scenario =>
    {
        var trace = new SearchTrace(capacity: 4);
        Optimizer used = scenario.Create(Get(name), observer: trace.Observe);
        used.Run(Evaluations(777), seed: 5);

        Assert.Equal(
            scenario.Create(Get(name)).RunToBits(scenario.Budget, scenario.Seed, scenario.Start),
            used.RunToBits(scenario.Budget, scenario.Seed, scenario.Start));
        Assert.InRange(trace.Points[^1].Outcome.Evaluations, 1, scenario.Evaluations);
    });

    [Theory, MemberData(nameof(All))]
    public void AnObserverSeesOnlyMembersThatWereEvaluated(string name)
    {
        var objective = new Dips(1);
        int strangers = 0, seen = 0;
        void Observe(SearchProgress progress)
        {
            for (int i = 0; i < progress.Count; i++, seen++)
            {
                strangers += objective.Evaluate(progress.Member(i)) == progress.Value(i) ? 0 : 1;
            }
        }

        var optimizer = Optimizer.Create(Get(name), objective, SearchSpace.Box(4, -3, 5), new SearchOptions { Observer = Observe });
        foreach (int budget in new[] { 3, 333, 1501 })
        {
            optimizer.Run(Evaluations(budget), seed: budget);
        }

        Assert.Equal((0, true), (strangers, seen > 0));
    }

    private static void ForAll(int cases, Action<Scenario> property) =>
        Prop.ForAll(Scenario.Any, property).Check(Config.QuickThrowOnFailure.WithMaxTest(cases).WithReplay((ulong)cases, 0x9E3779B97F4A7C15).WithQuietOnSuccess(true));
}
