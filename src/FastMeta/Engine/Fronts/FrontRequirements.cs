using static System.FormattableString;

namespace FastMeta;

/// <summary>Marks an algorithm for several objectives. Its <see cref="SearchContext.Current"/> population holds what it has kept.</summary>
internal interface IFrontAlgorithm
{
    /// <summary>Whether it thins a front by crowding distance, and not by contribution. The result is thinned in the same way.</summary>
    bool ThinsByCrowding { get; }
}

/// <summary>Refuses what suits only one objective when there are several, and the reverse.</summary>
internal static class FrontRequirements
{
    public static void Check(AnyAlgorithm algorithm, RunState run)
    {
        if (Fault(algorithm, run.Shape, run.Options) is { } fault)
        {
            throw new ArgumentException(Invariant(fault));
        }
    }

    public static void Check(in Budget budget, RunState run)
    {
        if (run.Shape.HasSeveralValues && budget.Target is not null)
        {
            throw new ArgumentException(
                "A target is a value of one objective. Limit the search for a front by evaluations or time.", nameof(budget));
        }
    }

    private static FormattableString? Fault(AnyAlgorithm algorithm, ObjectiveShape shape, SearchOptions options)
    {
        if (algorithm.FindsFronts && !shape.HasSeveralValues)
        {
            return $"'{algorithm.Id}' is for several objectives, and this problem has one. Use auto, or another algorithm for one objective.";
        }

        if (!algorithm.FindsFronts && shape.HasSeveralValues)
        {
            return $"'{algorithm.Id}' is for one objective, and this problem has {shape.Objectives}. Use auto-front, nsga2 or moaha.";
        }

        if (shape.HasSeveralValues && options.Penalty is not null)
        {
            return $"A penalty is added to one objective, and this problem has {shape.Objectives}. Leave it unset: constraints are met without it.";
        }

        if (shape.HasSeveralValues && options.Noisy == true)
        {
            return $"The options say that the objective is noisy, but a front would hold its luckiest samples. Average several samples in the objective, and leave Noisy unset.";
        }

        return options switch
        {
            { Goals: null } => null,
            { Maximize: true } => $"The options have both Goals and Maximize. Set one of them.",
            _ when !shape.HasSeveralValues => $"Goals are for several objectives, and this problem has one. Use Maximize.",
            _ when options.Goals.Count != shape.Objectives =>
                $"The options have {options.Goals.Count} goals; they must have one for each of the {shape.Objectives} objectives.",
            _ when !options.Goals.All(Enum.IsDefined) => $"Each goal must be Goal.Minimize or Goal.Maximize.",
            _ => (FormattableString?)null,
        };
    }
}
