using static System.FormattableString;

namespace FastMeta;

/// <summary>How many numbers of each kind an evaluation gives.</summary>
internal readonly record struct ObjectiveShape(int Objectives, int Constraints, int Equalities)
{
    public bool HasSeveralValues => Objectives > 1;

    /// <summary>The length of a kernel's span g: the constraints, and then the objectives if there are several.</summary>
    public int Outputs => HasSeveralValues ? Constraints + Objectives : Constraints;

    public static ObjectiveShape Of<TObjective>(TObjective objective)
        where TObjective : struct, IObjective => TObjective.HasSeveralValues
            ? Several(objective.ObjectiveCount, objective.ConstraintCount - objective.ObjectiveCount, objective.EqualityCount)
            : new(1, objective.ConstraintCount, objective.EqualityCount);

    public static ObjectiveShape Several(int objectives, int constraints, int equalities)
    {
        if (objectives < 2 || objectives > Limits.Objectives)
        {
            string hint = objectives == 1 ? " For one objective, return its value and call Optimizer.Minimize." : "";
            throw new ArgumentException(
                Invariant($"The number of objectives is {objectives}; a front must have from 2 to {Limits.Objectives}.{hint}"),
                nameof(objectives));
        }

        return new(objectives, constraints, equalities);
    }
}
