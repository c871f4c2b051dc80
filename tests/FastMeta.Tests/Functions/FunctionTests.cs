using FastMeta.Algorithms;
using static FastMeta.Tests.Engine.Searches;

namespace FastMeta.Tests.Functions;

/// <summary>Lambdas, methods and classes, handed to the optimizer as a user would.</summary>
public sealed partial class FunctionTests
{
    private static readonly SearchSpace Space = SearchSpace.Box(3, -5, 5);
    private static readonly DifferentialEvolution De = new();

    private readonly double _offset = 1;

    [Fact]
    public void EveryFormIsLiftedAndFindsWhatItsSourceFinds()
    {
        double[] centre = [1, 2, 3];
        double Local(ReadOnlySpan<double> x) => Distance(x.ToArray(), centre);
        Func<double[], double> held = x => Distance(x, centre);

        Result[] results =
        [
            Optimizer.Minimize(x => Distance(x.ToArray(), centre), Space, Evaluations(500), algorithm: De),
            Optimizer.Minimize(x => Distance(x, centre), Space, Evaluations(500), algorithm: De),
            Optimizer.Minimize(Local, Space, Evaluations(500), algorithm: De),
            Optimizer.Minimize(held, Space, Evaluations(500), algorithm: De),
            Optimizer.Minimize(Fixed, Space, Evaluations(500), algorithm: De),
            Optimizer.Minimize(WithOffset, Space, Evaluations(500), algorithm: De),
            Optimizer.Minimize(x => Distance(x, [_offset, centre[1], 3]), Space, Evaluations(500), algorithm: De),
            Optimizer.Minimize(new Bowl(centre).Evaluate, Space, Evaluations(500), algorithm: De),
            Optimizer.Minimize(new Bowl(centre), Space, Evaluations(500), algorithm: De),
            Optimizer.Minimize(new BowlRecord(centre), Space, Evaluations(500), algorithm: De),
        ];

        Result source = Unlifted(x => Distance(x, centre));
        Assert.False(source.Vectorized);
        Assert.All(results, result => Assert.Equal((true, source.Value), (result.Vectorized, result.Value)));
    }

    [Fact]
    public void MaximizingAndConstraintsAreLiftedToo()
    {
        double radius = 2;

        Result result = Optimizer.Maximize(
            (x, g) =>
            {
                g[0] = (x[0] * x[0]) + (x[1] * x[1]) - (radius * radius);
                g[1] = x[2] - 1;
                return x[0] + x[1] + x[2];
            },
            constraints: 2, Space, Evaluations(5000), equalities: 1);

        Assert.True(result.Vectorized);
        Assert.Equal(1 + Math.Sqrt(8), result.Value, 1e-3);
    }

    [Fact]
    public void EveryFormFindsTheSameFront()
    {
        double[] far = [1, 2, 3];
        void Both(double[] x, Span<double> f) => (f[0], f[1]) = (Distance(x, far), Distance(x, [0, 0, 0]));
        Action<double[], Span<double>>[] hidden = [Both];

        Front source = Optimizer.FindFront(hidden[0], objectives: 2, Space, Evaluations(900));
        Front[] fronts =
        [
            Optimizer.FindFront(Both, objectives: 2, Space, Evaluations(900)),
            Optimizer.FindFront((x, f) => Both(x.ToArray(), f), objectives: 2, Space, Evaluations(900)),
            Optimizer.FindFront(new TwoBowls(), Space, Evaluations(900)),
        ];
        Front bounded = Optimizer.FindFront((x, f, g) => { Both(x, f); g[0] = 0.5 - x[0]; }, objectives: 2, constraints: 1, Space, Evaluations(900));

        Assert.False(source.Vectorized);
        Assert.All(fronts, front => Assert.Equal((true, source.Count, source.Compromise.Values[1]), (front.Vectorized, front.Count, front.Compromise.Values[1])));
        Assert.True(bounded.Vectorized && bounded.All(point => point.X[0] >= 0.5));
        Assert.Contains("FindFront", Assert.Throws<ArgumentException>(() => Optimizer.Minimize(new TwoBowls(), Space)).Message);
    }

    [Fact]
    public void CapturedVariablesOfEveryScopeAreReadAfresh()
    {
        double outer = 1;
        for (int round = 0; round < 2; round++)
        {
            double inner = round;
            var optimizer = Optimizer.Create(De, x => Distance(x, [outer, inner, _offset]), Space);
            (outer, inner) = (outer + 1, inner - 3);

            optimizer.Run(Evaluations(6000));

            Assert.True(optimizer.Vectorized);
            Assert.Equal(outer, optimizer.Best[0], 1e-4);
            Assert.Equal(inner, optimizer.Best[1], 1e-4);
        }
    }

    [Fact]
    public void ARunAllocatesNothingForAnArrayWhetherItIsLiftedOrNot()
    {
        double[] centre = [1, 2, 3];
        Func<double[], double>[] hidden = [x => Distance(x, centre)];
        Optimizer[] optimizers = [Optimizer.Create(De, x => x.Zip(centre, (a, b) => Math.Abs(a - b)).Sum(), Space), Optimizer.Create(De, hidden[0], Space)];
        foreach (Optimizer optimizer in optimizers)
        {
            optimizer.Run(Evaluations(1000));
            long before = Allocations.StartCounting();
            optimizer.Run(Evaluations(1000));
            Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        }

        Assert.Equal([true, false], optimizers.Select(optimizer => optimizer.Vectorized));
    }

    [Fact]
    public void AnObjectiveMayChangeItsArray()
    {
        Result result = Optimizer.Minimize(
            (double[] x) =>
            {
                Array.Reverse(x);
                return Distance(x, [3, 2, 1]);
            },
            Space, Evaluations(6000), algorithm: De);

        Assert.True(result.Vectorized);
        Assert.Equal(1, result.X[0], 1e-4);
    }

    [Fact]
    public void ASimulatorIsCalledOnceForEachCandidateInOrder()
    {
        List<double> seen = [], expected = [];
        Func<double, double> simulator = first =>
        {
            seen.Add(first);
            return first * first;
        };

        Result result = Optimizer.Minimize(x => simulator(x[0]) + simulator(0), Space, Evaluations(500), algorithm: De);
        Unlifted(x =>
        {
            expected.AddRange([x[0], 0]);
            return x[0] * x[0];
        });

        Assert.False(result.Vectorized);
        Assert.Equal(expected, seen);
    }

    [Fact]
    public void AQueryFromElsewhereIsWalkedForEachCandidate()
    {
        int walks = 0;
        IEnumerable<double> readings = Enumerable.Range(0, 1).Select(_ => (double)walks++);

        Optimizer.Minimize(x => x[0] + readings.Sum(), Space, Evaluations(100), algorithm: De);
        Optimizer.Minimize(x => readings.Sum(reading => reading * x[0]), Space, Evaluations(100), algorithm: De);

        Assert.Equal(200, walks);
    }

    [Fact]
    public void AnOverrideIsNotMistakenForTheMethodThatItOverrides()
    {
        Result Solve(Cost cost) => Optimizer.Minimize(cost.Of, Space, Evaluations(3000), algorithm: De);

        Assert.Equal((true, 0), (Solve(new Cost()).Vectorized, Math.Round(Solve(new Cost()).Value, 3)));
        Assert.Equal(7, Solve(new DearerCost()).Value, 1e-3);
    }

    [Fact]
    public void TheSourcesOwnExceptionIsThrown()
    {
        var thrown = Assert.Throws<InvalidOperationException>(() =>
            Optimizer.Minimize(x => x[0] > 4 ? throw new InvalidOperationException("Too hot.") : x[1], Space, Evaluations(500)));

        Assert.Equal("Too hot.", thrown.Message);
    }

    [Fact]
    public void AnOptimizerTakesAnotherFunctionForItsNextRun()
    {
        var optimizer = Optimizer.Create(De, x => Math.Abs(x[0] - 1), Space);
        optimizer.Run(Evaluations(3000));
        optimizer.Objective = new FunctionObjective(x => Math.Abs(x[0] + 2));

        optimizer.Run(Evaluations(3000));

        Assert.False(optimizer.Vectorized);
        Assert.Equal(-2, optimizer.Best[0], 1e-3);
    }

    [Fact]
    public void ThreadsShareOneKernel()
    {
        double[] centre = [1, 2, 3];

        Result result = Optimizer.Minimize(x => Distance(x, centre), Space, Evaluations(500), algorithm: De, options: new() { Threads = 3 });

        Assert.Equal((true, Unlifted(Fixed).Value), (result.Vectorized, result.Value));
    }

    private static Result Unlifted(Func<double[], double> function) => Optimizer.Minimize(function, Space, Evaluations(500), algorithm: De);

    private static double Distance(double[] x, double[] centre)
    {
        double sum = 0;
        for (int i = 0; i < x.Length; i++)
        {
            sum += (x[i] - centre[i]) * (x[i] - centre[i]);
        }

        return sum;
    }

    private static double Fixed(double[] x) => Distance(x, [1, 2, 3]);

    private double WithOffset(double[] x) => Distance(x, [_offset, 2, 3]);

    [Objective]
    private sealed partial record BowlRecord(double[] Centre)
    {
        public double Evaluate(ReadOnlySpan<double> x) => Distance(x.ToArray(), Centre);
    }

    [Objective]
    internal sealed partial class Bowl(double[] centre)
    {
        public double Evaluate(double[] x) => Distance(x, centre);
    }

    [Objective]
    private sealed partial class TwoBowls
    {
        public static int Objectives => 2;

        public static void Evaluate(double[] x, Span<double> f) => (f[0], f[1]) = (Fixed(x), Distance(x, [0, 0, 0]));
    }

    internal class Cost
    {
        public virtual double Of(double[] x) => Math.Abs(x[0]);
    }

    private sealed class DearerCost : Cost
    {
        public override double Of(double[] x) => base.Of(x) + 7;
    }
}
