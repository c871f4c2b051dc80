namespace FastMeta.Studies.Storage;

/// <summary>What the papers' pictures of one run are drawn from. It is stored, so that a report needs neither the objective nor its data.</summary>
/// <param name="Iterations">A sample of the iterations.</param>
/// <param name="Variables">The first two variables, or the only one.</param>
/// <param name="Landscape">
/// The objective on a grid over those, a row for each value of the second, with the others at the best point. It is NaN where infeasible.
/// </param>
internal sealed record RunPictures(PicturedIteration[] Iterations, PicturedVariable[] Variables, double[][] Landscape)
{
    /// <summary>Each member's first two variables at each of the iterations, if there are few enough members to follow.</summary>
    public MemberPath[]? Paths { get; init; }

    public bool IsWhole() => Iterations.All(iteration => iteration is not null)
        && (Paths ?? []).All(path => path?.X.Length == Iterations.Length && path.Y.Length == Iterations.Length)
        && Variables.Length is 1 or 2 && Landscape is [{ Length: > 0 }, ..]
        && Variables.All(variable => variable?.Members.Length == Variables[0]?.Members.Length && variable is not null)
        && Landscape.All(row => row?.Length == Landscape[0].Length);
}

/// <param name="Evaluations">The evaluations so far.</param>
/// <param name="Best">The best feasible value so far, less the optimum if that is known.</param>
/// <param name="Mean">The population's mean value, likewise.</param>
/// <param name="Diversity">The members' mean distance from their median.</param>
/// <param name="Exploration">The diversity as a percentage of the run's greatest.</param>
/// <param name="Trajectory">The first variable of the first member.</param>
internal sealed record PicturedIteration(
    long Evaluations, double Best, double Mean, double Diversity, double Exploration, double Trajectory);

/// <summary>Where one member went.</summary>
internal sealed record MemberPath(double[] X, double[] Y);

/// <param name="Name">The variable's name.</param>
/// <param name="Lower">Its lower bound.</param>
/// <param name="Upper">Its upper bound.</param>
/// <param name="Best">Its value at the best point.</param>
/// <param name="Members">Its value in a sample of the members of all iterations.</param>
internal sealed record PicturedVariable(string Name, double Lower, double Upper, double Best, double[] Members);
