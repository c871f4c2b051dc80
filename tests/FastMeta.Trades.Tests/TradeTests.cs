using System.Runtime.ExceptionServices;

namespace FastMeta.Trades.Tests;

public class TradeTests
{
    // Not a multiple of any vector width, so that the last vector has spare lanes.
    private const int Candidates = 203;

    private static readonly Dictionary<string, Trade> Trades = TradeObjectives.VisitAll(new Reader()).ToDictionary(trade => trade.Name);

    private delegate void BatchFunction(double[] points, double[] values, double[] g);

    public static TheoryData<string> Names { get; } = [.. Trades.Keys];

    [Theory, MemberData(nameof(Names))]
    public void KernelAgreesWithItsSource(string name)
    {
        Trade trade = Trades[name];
        double[] points = Points(trade.Space), values = new double[Candidates], g = new double[Candidates * trade.Source.ConstraintCount];
        trade.Kernel(points, values, g);

        var expectedG = new double[trade.Source.ConstraintCount];
        for (int i = 0; i < Candidates; i++)
        {
            AssertClose(trade.Source.EvaluateOne(points.AsSpan(i * trade.Space.Dimension, trade.Space.Dimension), expectedG, []), values[i]);
            for (int k = 0; k < expectedG.Length; k++)
            {
                AssertClose(expectedG[k], g[i * expectedG.Length + k]);
            }
        }

        Assert.True(values.Where(double.IsFinite).Distinct().Count() > Candidates / 4, "Too few candidates have a value worth comparing.");
    }

    /// <summary>A kernel that throws is replaced by its source, which gives the right values slowly.</summary>
    [Theory, MemberData(nameof(Names))]
    public void KernelDoesNotFallBackOnItsSource(string name)
    {
        Trade trade = Trades[name];
        int thread = Environment.CurrentManagedThreadId;
        List<Exception> thrown = [];
        void Record(object sender, FirstChanceExceptionEventArgs raised)
        {
            if (Environment.CurrentManagedThreadId == thread)
            {
                thrown.Add(raised.Exception);
            }
        }

        AppDomain.CurrentDomain.FirstChanceException += Record;
        trade.Kernel(Points(trade.Space), new double[Candidates], []);
        AppDomain.CurrentDomain.FirstChanceException -= Record;
        Assert.Empty(thrown);
    }

    [Fact]
    public void AllAreLifted() => Assert.All(Trades.Values, trade => Assert.True(trade.IsLifted, trade.Name));

    [Fact]
    public void EveryObjectiveIsListed()
    {
        var declared = typeof(TradeObjectives).Assembly.GetTypes().Where(type => !type.IsNested && type.IsAssignableTo(typeof(IObjective)));
        Assert.Equal(declared.Select(type => type.Name).Order(), Trades.Keys.Order());
    }

    /// <summary>Two opposite corners of the box, then uniform points.</summary>
    private static double[] Points(SearchSpace space)
    {
        var random = new RandomSource(seed: 3);
        return
        [
            .. from i in Enumerable.Range(0, Candidates)
               from variable in space.Variables
               select double.Lerp(variable.Lower, variable.Upper, i < 2 ? i : random.Uniform()),
        ];
    }

    /// <summary>The kernel's elementary functions differ from Math's in the last place, and a simulation magnifies that.</summary>
    private static void AssertClose(double expected, double actual) =>
        Assert.True(
            expected.Equals(actual) || (double.IsFinite(expected) && Math.Abs(expected - actual) <= 1e-9 * (1 + Math.Abs(expected))),
            $"Expected {expected}, but got {actual}.");

    private sealed record Trade(string Name, IObjective Source, SearchSpace Space, bool IsLifted, BatchFunction Kernel);

    private sealed class Reader : ITradeVisitor<Trade>
    {
        public Trade Visit<TObjective>(TObjective objective, SearchSpace space)
            where TObjective : struct, IObjective =>
            new(typeof(TObjective).Name, objective, space, Kernel.IsVectorized<TObjective>(), (points, values, g) => Kernel.Evaluate(objective, points, space.Dimension, values, g));
    }
}
