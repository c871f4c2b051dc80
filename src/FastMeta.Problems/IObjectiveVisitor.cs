namespace FastMeta.Problems;

/// <summary>Code that needs the struct type of a <see cref="Problem"/>'s objective.</summary>
/// <typeparam name="TResult">What it computes.</typeparam>
public interface IObjectiveVisitor<out TResult>
{
    /// <summary>Receives the objective.</summary>
    TResult Visit<TObjective>(TObjective objective)
        where TObjective : struct, IObjective;
}
