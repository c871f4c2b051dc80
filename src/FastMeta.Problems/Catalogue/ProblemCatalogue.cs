using FastMeta.Problems.Fronts;

namespace FastMeta.Problems;

/// <summary>Every test problem and suite, by id.</summary>
/// <example><c>ProblemCatalogue.Get("classic/rastrigin").Create(new() { Dimension = 10 }).Minimize()</c></example>
public static partial class ProblemCatalogue
{
    private static readonly Dictionary<string, ProblemInfo> ById;
    private static readonly Lazy<IReadOnlyList<Suite>> AllSuites = new(() =>
        [.. CollectSuites().OrderBy(suite => suite.Id, StringComparer.Ordinal)]);

    static ProblemCatalogue()
    {
        List<ProblemInfo> problems = CollectProblems();
        All = [.. problems.Where(problem => !TradeOff.Owns(problem.Id))];
        FrontProblems = [.. problems.Where(problem => TradeOff.Owns(problem.Id))];
        ById = problems.ToDictionary(problem => problem.Id, StringComparer.OrdinalIgnoreCase);
    }

    /// <summary>The problems with one objective, in order of their ids.</summary>
    public static IReadOnlyList<ProblemInfo> All { get; }

    /// <summary>The problems with several objectives, in order of their ids.</summary>
    public static IReadOnlyList<ProblemInfo> FrontProblems { get; }

    /// <summary>The suites of problems with one objective, in order of their ids.</summary>
    public static IReadOnlyList<Suite> Suites => field ??= [.. AllSuites.Value.Where(suite => !TradeOff.Owns(suite.Id))];

    /// <summary>The suites of problems with several objectives, in order of their ids.</summary>
    public static IReadOnlyList<Suite> FrontSuites => field ??= [.. AllSuites.Value.Except(Suites)];

    /// <summary>The problem with this id, in any case.</summary>
    /// <exception cref="ArgumentException">There is none. The message suggests the nearest id.</exception>
    public static ProblemInfo Get(string id)
    {
        ArgumentNullException.ThrowIfNull(id);
        return ById.GetValueOrDefault(id)
            ?? throw new ArgumentException($"There is no problem '{id}'. Did you mean '{Nearest(id)}'?", nameof(id));
    }

    /// <summary>The suite with this id, in any case.</summary>
    /// <exception cref="ArgumentException">There is none. The message suggests the nearest id.</exception>
    public static Suite GetSuite(string id)
    {
        ArgumentNullException.ThrowIfNull(id);
        return AllSuites.Value.FirstOrDefault(suite => suite.Id.Equals(id, StringComparison.OrdinalIgnoreCase))
            ?? throw new ArgumentException(
                $"There is no suite '{id}'. Did you mean '{Spelling.Nearest(id, AllSuites.Value.Select(suite => suite.Id))}'?",
                nameof(id));
    }

    /// <summary>People often leave out the group, as in "rastrigin", or give the label that a suite has for it, as in "yao23/f9".</summary>
    private static string Nearest(string typed)
    {
        var names = ById.Values.Select(problem => (Name: problem.Id, problem.Id))
            .Concat(ById.Values.Select(problem => (Name: problem.Id[(problem.Id.IndexOf('/') + 1)..], problem.Id)))
            .Concat(Suites.SelectMany(suite => suite.Members.Select(member => (Name: $"{suite.Id}/{member.Label}", member.Problem.Id))))
            .ToList();
        string? nearest = Spelling.Nearest(typed, names.Select(entry => entry.Name));
        return names.First(entry => entry.Name == nearest).Id;
    }

    private static partial List<ProblemInfo> CollectProblems();

    private static partial List<Suite> CollectSuites();
}
