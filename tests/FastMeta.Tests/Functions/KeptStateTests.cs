using FastMeta.Algorithms;
using static FastMeta.Tests.Engine.Searches;

namespace FastMeta.Tests.Functions;

/// <summary>What an objective leaves in its fields and captured variables, when a kernel did the work.</summary>
public sealed partial class KeptStateTests
{
    private static readonly SearchSpace Space = SearchSpace.Box(3, -5, 5);
    private static readonly DifferentialEvolution De = new();

    [Theory]
    [InlineData(1)]
    [InlineData(37)]
    [InlineData(1003)]
    public void FieldsHoldWhatScalarCodeWouldHaveLeft(int budget)
    {
        Plant lifted = new(), source = new();

        Result result = Optimizer.Minimize(lifted, Space, Evaluations(budget), algorithm: De);
        Optimizer.Minimize(new FunctionObjective(source.Evaluate), Space, Evaluations(budget), algorithm: De);

        Assert.True(result.Vectorized);
        Assert.Equal((budget, source.Overloads, source.Gain), (lifted.Calls, lifted.Overloads, lifted.Gain));
        Assert.Equal(source.Levels, lifted.Levels);
    }

    [Fact]
    public void ACapturedCounterCounts()
    {
        int calls = 0;

        Result result = Optimizer.Minimize(
            x =>
            {
                calls++;
                return x[0] * x[0];
            },
            Space, Evaluations(777));

        Assert.Equal((true, result.Evaluations), (result.Vectorized, calls));
    }

    [Fact]
    public void AnExceptionLeavesTheCountOfScalarCode()
    {
        Plant lifted = new() { Limit = 3 }, source = new() { Limit = 3 };

        Assert.Throws<OverflowException>(() => Optimizer.Minimize(lifted, Space, Evaluations(5000), algorithm: De));
        Assert.Throws<OverflowException>(() => Optimizer.Minimize(new FunctionObjective(source.Evaluate), Space, Evaluations(5000), algorithm: De));

        Assert.Equal((source.Calls, source.Gain), (lifted.Calls, lifted.Gain));
    }

    [Fact]
    public void ALogThatIsTurnedOnGetsEveryLine()
    {
        var plant = new Plant();
        var optimizer = Optimizer.Create(De, plant, Space);
        List<int> lines = [];
        plant.Log = lines.Add;

        optimizer.Run(Evaluations(100));
        bool withLog = optimizer.Vectorized;
        plant.Log = null;
        optimizer.Run(Evaluations(100));

        Assert.Equal(Enumerable.Range(1, 100), lines);
        Assert.Equal((false, true, 200), (withLog, optimizer.Vectorized, plant.Calls));
    }

    [Fact]
    public void AWorkingArrayUnderASecondNameIsLeftToTheSource()
    {
        var plant = new Plant();
        plant.Wanted = plant.Levels;

        Result result = Optimizer.Minimize(plant, Space, Evaluations(100), algorithm: De);

        Assert.Equal((false, 0), (result.Vectorized, result.Value));
    }

    [Fact]
    public void AnElementThatIsCarriedOverIsLeftToTheSource()
    {
        double[] lifted = new double[2], source = new double[2];

        Result result = Optimizer.Minimize(x => Carry(x, lifted), Space, Evaluations(100), algorithm: De);
        Result expected = Optimizer.Minimize(new FunctionObjective(x => Carry(x, source)), Space, Evaluations(100), algorithm: De);

        Assert.Equal((false, expected.Value), (result.Vectorized, result.Value));
        Assert.Equal(source, lifted);

        static double Carry(ReadOnlySpan<double> x, double[] work)
        {
            work[0] = x[0];
            return work[1] += work[0];
        }
    }

    [Fact]
    public void VerifyCatchesAFalsePromise()
    {
        Assert.Equal(0, Kernel.Verify(new Plant(), Space).Error);
        Assert.True(Kernel.IsVectorized(new Smoother()));
        Assert.InRange(Kernel.Verify(new Smoother(), Space).Error, 0.1, double.PositiveInfinity);
    }

    [Objective]
    private sealed partial class Plant
    {
        public double[] Levels { get; } = new double[5];

        public double[] Wanted { get; set; } = [1, 2, 3, 4, 5];

        public int Calls { get; private set; }

        public long Overloads { get; private set; }

        public double Gain { get; private set; }

        public double Limit { get; init; } = double.PositiveInfinity;

        public Action<int> Log { get; set; }

        public double Evaluate(double[] x)
        {
            Calls++;
            Log?.Invoke(Calls);
            if (x[2] < -1)
            {
                return 99;
            }

            Gain = x[0] > Limit ? throw new OverflowException() : x[0];
            double miss = 0;
            for (int i = 0; i < Levels.Length; i++)
            {
                Levels[i] = x[1] + (Gain * i);
                Overloads += Levels[i] > 3 ? 1 : 0;
                miss += Math.Abs(Levels[i] - Wanted[i]);
            }

            return miss;
        }
    }

    [Objective]
    private sealed partial class Smoother
    {
        [Overwritten]
        private readonly double[] _mean = new double[1];

        public double Evaluate(double[] x) => _mean[0] = (_mean[0] + x[0]) / 2;
    }
}
