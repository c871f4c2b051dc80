using FastMeta.Problems;
using static System.FormattableString;

namespace FastMeta.Studies.Plans;

/// <summary>Tells a problem from another of the same name: by its variables, its optimum, and its values at two points.</summary>
internal static class Fingerprint
{
    private const int Probes = 2;
    private const double GoldenShare = 0.6180339887498949;

    public static string Of(Problem problem)
    {
        IEnumerable<string> variables = problem.Space.Variables.Select(
            variable => Invariant($"{variable.Kind} {variable.Lower} {variable.Upper} {variable.Step} {Join(variable.Choices.ToArray())}"));

        // An objective that makes its own noise never repeats a value, and could never be resumed if its values counted.
        string values = Values(problem);
        return Digest.Hex(
            string.Join('\n', [.. variables, Invariant($"{problem.Optimum:g9}"), values == Values(problem) ? values : "noisy"]), 6);
    }

    private static string Values(Problem problem)
    {
        double[] points =
        [
            .. Enumerable.Repeat(problem.Space.Variables, Probes).SelectMany(variables => variables)
                .Select((variable, i) => variable.Snap(variable.Lower + ((i + 1) * GoldenShare % 1 * (variable.Upper - variable.Lower)))),
        ];
        double[] values = new double[Probes * problem.Objectives], constraints = new double[Probes * problem.Constraints];
        problem.Evaluate(points, values, constraints);
        return Join([.. values, .. constraints, .. problem.Ideal, .. problem.Nadir]);
    }

    // Nine digits, since an objective that calls the system's mathematics differs between machines in the last few.
    private static string Join(double[] numbers) => string.Join(' ', numbers.Select(number => Invariant($"{number:g9}")));
}
