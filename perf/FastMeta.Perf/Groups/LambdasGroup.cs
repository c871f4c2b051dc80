namespace FastMeta.Perf;

/// <summary>
/// Whole runs on a lambda that stands in the call, where the generator sees it, beside the same code behind a delegate, where it does not.
/// </summary>
internal sealed class LambdasGroup() : Group("lambdas", order: 2)
{
    private const int Evaluations = 10_000;
    private const int Samples = 100;

    public override IEnumerable<Figure> Measure(Bench bench)
    {
        yield return Figure.GeometricMean(
            "Runs of `auto` on a lambda, beside the same unlifted", bench.Ratios(Pairs(Optimizer.DefaultAlgorithm)))
            .AsHeadline();
        yield return Figure.GeometricMean("Runs of `de` on a lambda, beside the same unlifted", bench.Ratios(Pairs(DeGroup.Algorithm)))
            .AsHeadline();
    }

    private static IEnumerable<Pair> Pairs(AnyAlgorithm algorithm)
    {
        double[] t = [.. Enumerable.Range(0, Samples).Select(i => 0.05 * i)];
        double[] y = [.. t.Select(time => (5 * Math.Exp(-0.5 * time)) + (0.1 * Math.Sin(37 * time)))];

        SearchSpace pair = SearchSpace.Box([0, 0], [10, 5]);
        yield return Beside(
            "A decay through 100 points", Optimizer.Create(algorithm, x => DecayMisfit(x, t, y), pair), x => DecayMisfit(x, t, y), pair);

        SearchSpace six = SearchSpace.Box(6, -5, 5);
        yield return Beside(
            "A robust polynomial", Optimizer.Create(algorithm, x => RobustMisfit(x, t, y), six), x => RobustMisfit(x, t, y), six);

        SearchSpace twenty = SearchSpace.Box(20, -5, 5);
        yield return Beside("A cart's plan of 20 steps", Optimizer.Create(algorithm, x => PlanCost(x), twenty), PlanCost, twenty);
        yield return Beside("Rastrigin, D = 20", Optimizer.Create(algorithm, x => Rastrigin(x), twenty), Rastrigin, twenty);
        yield return Beside("Rosenbrock, D = 20", Optimizer.Create(algorithm, x => Rosenbrock(x), twenty), Rosenbrock, twenty);

        Pair Beside(string name, Optimizer lifted, Func<ReadOnlySpan<double>, double> source, SearchSpace space)
        {
            Optimizer unlifted = Optimizer.Create(algorithm, new FunctionObjective(source), space);
            return new Pair(
                lifted.Vectorized ? name : $"{name} (not lifted)", Contender.Of(lifted, Evaluations),
                Contender.Of(unlifted, Evaluations));
        }
    }

    internal static double DecayMisfit(ReadOnlySpan<double> x, double[] t, double[] y)
    {
        double sum = 0;
        for (int i = 0; i < t.Length; i++)
        {
            double miss = (x[0] * Math.Exp(-x[1] * t[i])) - y[i];
            sum += miss * miss;
        }

        return sum;
    }

    internal static double RobustMisfit(ReadOnlySpan<double> coefficients, double[] t, double[] y)
    {
        double sum = 0;
        for (int i = 0; i < t.Length; i++)
        {
            double model = 0;
            foreach (double coefficient in coefficients)
            {
                model = (model * t[i]) + coefficient;
            }

            double miss = Math.Abs(model - y[i]);
            sum += miss < 1 ? 0.5 * miss * miss : miss - 0.5;
        }

        return sum;
    }

    internal static double PlanCost(ReadOnlySpan<double> forces)
    {
        double miss = -3, speed = 0, cost = 0;
        foreach (double force in forces)
        {
            speed += 0.1 * (force - (0.4 * speed * Math.Abs(speed)));
            miss += 0.1 * speed;
            cost += (miss * miss) + (0.05 * speed * speed) + (0.002 * force * force);
        }

        return cost;
    }

    internal static double Rastrigin(ReadOnlySpan<double> x)
    {
        double sum = 0;
        foreach (double coordinate in x)
        {
            sum += (coordinate * coordinate) - (10 * Math.Cos(Math.Tau * coordinate)) + 10;
        }

        return sum;
    }

    internal static double Rosenbrock(ReadOnlySpan<double> x)
    {
        double sum = 0;
        for (int i = 1; i < x.Length; i++)
        {
            double valley = x[i] - (x[i - 1] * x[i - 1]);
            sum += (100 * valley * valley) + ((1 - x[i - 1]) * (1 - x[i - 1]));
        }

        return sum;
    }
}
