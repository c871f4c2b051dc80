namespace FastMeta.Studies.Plans;

/// <summary>How a plan differs from the one that a folder was made with.</summary>
/// <param name="Text">The first difference, in words.</param>
/// <param name="OnlyAdds">Whether every stored run is also a run of the new plan.</param>
internal sealed record GridChange(string Text, bool OnlyAdds)
{
    /// <summary>Null if the two have the same runs. Titles, notes and the order of entries do not count.</summary>
    public static GridChange? Between(Grid stored, Grid planned)
    {
        if (stored.Version != planned.Version)
        {
            return new($"its runs were made by FastMeta {stored.Version}, and this is {planned.Version}", OnlyAdds: false);
        }

        var unmatched = planned.Cells().ToDictionary(cell => cell.Place);
        GridChange? addition = null;
        foreach (Cell old in stored.Cells())
        {
            if (!unmatched.Remove(old.Place, out Cell? cell))
            {
                return new($"it holds {old}{InExperiment(old, stored)}, and this plan does not", OnlyAdds: false);
            }

            if (old.Facts.Zip(cell.Facts).FirstOrDefault(pair => pair.First != pair.Second) is ({ Name: not null } was, var now))
            {
                return new($"for {old}, {was.Name} was {was.Value} and is now {now.Value}", OnlyAdds: false);
            }

            if (old.Experiment.Runs != cell.Experiment.Runs)
            {
                addition = new($"runs was {old.Experiment.Runs} and is now {cell.Experiment.Runs}", old.Experiment.Runs < cell.Experiment.Runs);
                if (!addition.OnlyAdds)
                {
                    return addition;
                }
            }
        }

        return addition ?? (unmatched.Values.FirstOrDefault() is { } added ? new($"{added}{InExperiment(added, planned)} is new", OnlyAdds: true) : null);
    }

    private static string InExperiment(Cell cell, Grid grid) => grid.Experiments.Length > 1 ? $" in the experiment '{cell.Experiment.Name}'" : "";
}
