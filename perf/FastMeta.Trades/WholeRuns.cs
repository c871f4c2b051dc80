using System.Diagnostics;
using FastMeta.Algorithms;

namespace FastMeta.Trades;

/// <summary>
/// Whole runs behind types of the base library, like <see cref="TradeKernels"/>. A run takes a seed and returns how many evaluations
/// it made. This file is also compiled against release 0.1.0, so it uses only that release's API.
/// </summary>
public static partial class WholeRuns
{
    /// <summary>Runs of a core algorithm on each of the trades' objectives, by the objective's name.</summary>
    public static Dictionary<string, Func<long, double>> OnTrades(string algorithm, int evaluations) =>
        new(TradeObjectives.VisitAll(new Maker(algorithm, evaluations)));

    /// <summary>Runs on two cheap functions, which show what the algorithm itself costs.</summary>
    public static Dictionary<string, Func<long, double>> OnCheapFunctions(string algorithm, int evaluations, int dimension)
    {
        var maker = new Maker(algorithm, evaluations);
        return new([maker.Visit(default(Sphere), SearchSpace.Box(dimension, -100, 100)), maker.Visit(default(Rastrigin), SearchSpace.Box(dimension, -5.12, 5.12))]);
    }

    /// <summary>The milliseconds of a short search with the default algorithm. In a new process, nearly all are the JIT's.</summary>
    public static double FirstCall()
    {
        long began = Stopwatch.GetTimestamp();
        Search();
        return Stopwatch.GetElapsedTime(began).TotalMilliseconds;

        static void Search() => Optimizer.Minimize(default(Rastrigin), SearchSpace.Box(8, -5.12, 5.12), new Budget { Evaluations = 1_000 });
    }

    private sealed class Maker(string algorithm, int evaluations) : ITradeVisitor<KeyValuePair<string, Func<long, double>>>
    {
        public KeyValuePair<string, Func<long, double>> Visit<TObjective>(TObjective objective, SearchSpace space)
            where TObjective : struct, IObjective
        {
            Optimizer optimizer = Optimizer.Create(CoreAlgorithms.Catalogue.Get(algorithm), objective, space);
            return new(typeof(TObjective).Name, seed => optimizer.Run(new Budget { Evaluations = evaluations }, seed).Evaluations);
        }
    }

    [Objective]
    private readonly partial struct Sphere
    {
        public double Evaluate(ReadOnlySpan<double> x)
        {
            double sum = 0;
            foreach (double coordinate in x)
            {
                sum += coordinate * coordinate;
            }

            return sum;
        }
    }

    [Objective]
    private readonly partial struct Rastrigin
    {
        public double Evaluate(ReadOnlySpan<double> x)
        {
            double sum = 0;
            foreach (double coordinate in x)
            {
                sum += (coordinate * coordinate) - (10 * Math.Cos(Math.Tau * coordinate)) + 10;
            }

            return sum;
        }
    }
}
