namespace FastMeta.Studies.Plans;

/// <summary>How a plan differs from the one that a folder was made with.</summary>
/// <param name="Text">The first difference, in words.</param>
/// <param name="OnlyAdds">Whether every stored run is also a run of the new plan.</param>
internal sealed record GridChange(string Text, bool OnlyAdds)
{
    /// <summary>Null if the two have the same runs. Titles, notes and the order of entries do not count.</summary>
    /// <param name="stored">The folder's grid.</param>
    /// <param name="planned">The plan's, after the <see cref="Upgrade"/>.</param>
    public static GridChange? Between(Grid stored, Grid planned)
    {
        var unmatched = planned.Cells().Where(cell => !cell.IsRetired).ToDictionary(cell => cell.Place);
        HashSet<string> retired = [.. planned.Cells().Where(cell => cell.IsRetired).Select(cell => cell.Key)];
        GridChange? addition = null;
        foreach (Cell old in stored.Cells().Where(cell => !cell.IsRetired))
        {
            if (!unmatched.Remove(old.Place, out Cell? cell))
            {
                return new($"it holds {old}{InExperiment(old, stored)}, and this plan does not", OnlyAdds: false);
            }

            var (was, now) = old.Facts.Zip(cell.Facts).FirstOrDefault(pair => pair.First != pair.Second);
            if (was.Name is not null && !retired.Contains(old.Key))
            {
                return new($"for {old}, {was.Name} was {was.Value} and is now {now.Value}", OnlyAdds: false);
            }

            if (old.Experiment.Runs != cell.Experiment.Runs)
            {
                addition = new(
                    $"runs was {old.Experiment.Runs} and is now {cell.Experiment.Runs}", old.Experiment.Runs < cell.Experiment.Runs);
                if (!addition.OnlyAdds)
                {
                    return addition;
                }
            }
        }

        return addition
            ?? (unmatched.Values.FirstOrDefault() is { } added
                ? new($"{added}{InExperiment(added, planned)} is new", OnlyAdds: true)
                : null);
    }

    private static string InExperiment(Cell cell, Grid grid) =>
        grid.Experiments.Length > 1 ? $" in the experiment '{cell.Experiment.Name}'" : "";
}
