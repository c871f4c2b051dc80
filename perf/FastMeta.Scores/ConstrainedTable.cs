using FastMeta.Problems;

namespace FastMeta.Scores;

/// <summary>Prints the share of runs on constrained problems that end feasible and within 1e-4 max(1, |f*|) of the best known value.</summary>
internal static class ConstrainedTable
{
    public static void Print(AnyAlgorithm algorithm, int[] budgets, int runs)
    {
        Problem[] suite = [.. ProblemCatalogue.GetSuite("cec2006").Members.Select(member => member.Create()).Where(problem => problem.Optimum is not null)];
        PrintRow("CEC2006 without g20", suite, algorithm, budgets, runs);
        PrintRow("The same, rounded to six digits", [.. suite.Select(problem => problem.Accept(new Rounding(problem)))], algorithm, budgets, runs);
        PrintRow("Mixed-integer", [.. MixedIntegerProblems.All], algorithm, budgets, runs);
    }

    private static void PrintRow(string name, Problem[] problems, AnyAlgorithm algorithm, int[] budgets, int runs)
    {
        foreach (int perVariable in budgets)
        {
            int[] solved = [.. problems.Select(problem => Successes(problem, algorithm, perVariable, runs))];
            IEnumerable<string> misses = problems.Zip(solved).Where(pair => pair.Second < runs).Select(pair => $"{pair.First.Id.Split('/')[^1]} {pair.Second}");
            Console.WriteLine($"{name}, {perVariable:N0} per variable: {solved.Average() / runs:P1}. Of {runs} runs: {string.Join(", ", misses)}");
        }
    }

    private static int Successes(Problem problem, AnyAlgorithm algorithm, int perVariable, int runs)
    {
        double best = problem.Optimum!.Value;
        var budget = new Budget { Evaluations = (long)perVariable * problem.Dimension, Target = best + (1e-4 * Math.Max(1, Math.Abs(best))) };
        Optimizer optimizer = problem.CreateOptimizer(algorithm);
        return Enumerable.Range(1, runs).Count(seed => optimizer.Run(budget, seed).Stop == StopReason.Target);
    }

    /// <summary>Makes the problem as a simulator that prints six digits would give it.</summary>
    private sealed class Rounding(Problem problem) : IObjectiveVisitor<Problem>
    {
        public Problem Visit<TObjective>(TObjective objective)
            where TObjective : struct, IObjective
        {
            double Evaluate(ReadOnlySpan<double> x, Span<double> g)
            {
                double value = objective.EvaluateOne(x, g, default);
                foreach (ref double constraint in g)
                {
                    constraint = Landscapes.SixDigits(constraint);
                }

                return Landscapes.SixDigits(value);
            }

            return Problem.From(problem.Id, new FunctionObjective(Evaluate, problem.Constraints, problem.Equalities), problem.Space, problem.Optimum);
        }
    }
}
