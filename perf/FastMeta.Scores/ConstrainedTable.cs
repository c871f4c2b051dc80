using FastMeta.Problems;
using FastMeta.Shared;

namespace FastMeta.Scores;

/// <summary>The share of runs on constrained problems that end feasible and within 1e-4 max(1, |f*|) of the best known value.</summary>
internal static class ConstrainedTable
{
    public static TextTable Of(StudyStore store, string algorithm, int[] budgets, int runs)
    {
        IEnumerable<Problem> cec2006 = ProblemCatalogue.GetSuite("cec2006").Members.Select(member => member.Create());
        Problem[] suite = [.. cec2006.Where(problem => problem.Optimum is not null)];
        (string Name, string Title, Problem[] Problems)[] sets =
        [
            ("cec2006", "CEC2006 without g20", suite),
            ("rounded", "The same, rounded to six digits", [.. suite.Select(problem => problem.Accept(new Rounding(problem)))]),
            ("mixed", "Mixed-integer", [.. MixedIntegerProblems.All]),
            ("others", "Twelve others", [.. HeldOutProblems.All]),
        ];

        var table = new TextTable("Problems", "Evaluations per variable", "Solved", $"Successes of {runs}, where fewer");
        foreach (var (name, title, problems) in sets)
        {
            foreach (int perVariable in budgets)
            {
                int[] solved = Successes(store, name, problems, algorithm, perVariable, runs);
                IEnumerable<string> misses = problems.Zip(solved)
                    .Where(pair => pair.Second < runs)
                    .Select(pair => $"{pair.First.Id.Split('/')[^1]} {pair.Second}");
                table.Add(title, $"{perVariable:N0}", $"{solved.Average() / runs:P1}", string.Join(", ", misses));
            }
        }

        return table;
    }

    private static int[] Successes(StudyStore store, string name, Problem[] problems, string algorithm, int perVariable, int runs)
    {
        string plan = $"""
            algorithms = ["{algorithm}"]
            problems = {StudyStore.List(problems.Select(problem => problem.Id))}
            evaluations-per-variable = {perVariable}
            runs = {runs}
            pictures = []
            """;
        var cells = store.Run($"{name}-{algorithm}-{perVariable}", plan, problems);
        return Array.ConvertAll(problems, problem =>
        {
            double tolerance = 1e-4 * Math.Max(1, Math.Abs(problem.Optimum!.Value));
            return cells[(algorithm, problem.Id)].Count(run => run.Feasible && run.Error <= tolerance);
        });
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

            return Problem.From(
                problem.Id, new FunctionObjective(Evaluate, problem.Constraints, problem.Equalities), problem.Space, problem.Optimum);
        }
    }
}
