using static System.FormattableString;

namespace FastMeta.Studies.Plans;

/// <summary>
/// Carries what a folder holds over to the plan as this release reads it. An algorithm that searches as it did goes on with its
/// runs. One that was revised starts afresh, and its earlier runs are retired: they stay, under a label of their own.
/// So do the runs of a setting or a budget that a paper's built-in plan has since mended, which the user had no say in.
/// </summary>
internal static class Upgrade
{
    public static Grid Carry(Grid stored, Grid planned)
    {
        string[] versions = [.. (stored.EarlierVersions ?? []).Append(stored.Version).Except([planned.Version])];
        bool samePaper = planned.Paper is not null && (planned.Paper, planned.Quick) == (stored.Paper, stored.Quick);
        return planned with
        {
            EarlierVersions = versions.Length > 0 ? versions : null,
            Experiments = [.. planned.Experiments.Select(experiment => Carry(stored, experiment, samePaper))],
        };
    }

    private static Experiment Carry(Grid stored, Experiment planned, bool samePaper)
    {
        if (Array.Find(stored.Experiments, experiment => experiment.Name == planned.Name) is not { } earlier)
        {
            return planned;
        }

        return planned with
        {
            Algorithms = CarryAlgorithms(earlier, planned, samePaper),
            Problems = samePaper ? CarryProblems(earlier, planned) : planned.Problems,
        };
    }

    private static AlgorithmEntry[] CarryAlgorithms(Experiment earlier, Experiment planned, bool samePaper)
    {
        List<AlgorithmEntry> algorithms = [.. planned.Algorithms];
        foreach (AlgorithmEntry old in earlier.Algorithms)
        {
            int place = Array.FindIndex(planned.Algorithms, entry => entry.Label == old.PlannedLabel && entry.Id == old.Id);
            AlgorithmEntry? heir = place < 0 ? null : planned.Algorithms[place];
            if (heir?.Revision == old.Revision && SettingsText.Describes(old.Settings, heir.Algorithm!))
            {
                // The stored wording is part of each run's key.
                algorithms[place] = heir with { Settings = old.Settings };
            }
            else if (old.IsRetired || (heir is not null && (samePaper || heir.Revision != old.Revision)))
            {
                string difference = heir?.Revision == old.Revision ? "earlier settings" : Invariant($"revision {old.Revision}");
                string label = Unused($"{old.PlannedLabel} ({difference})", algorithms.Select(entry => entry.Label));
                algorithms.Add(old with { Label = label, FormerLabel = old.PlannedLabel });
            }
        }

        return [.. algorithms];
    }

    private static ProblemEntry[] CarryProblems(Experiment earlier, Experiment planned)
    {
        List<ProblemEntry> problems = [.. planned.Problems];
        foreach (ProblemEntry old in earlier.Problems)
        {
            ProblemEntry? heir = Array.Find(planned.Problems, entry => entry.Label == old.PlannedLabel && entry.Dimension == old.Dimension);
            if (heir is not null && heir.Budget != old.Budget)
            {
                string label = Invariant($"{old.PlannedLabel} ({old.Evaluations} evaluations)");
                problems.Add(old with { Label = label, FormerLabel = old.PlannedLabel, Pictured = false });
            }
        }

        return [.. problems];
    }

    private static string Unused(string label, IEnumerable<string> taken) => taken.Contains(label) ? Unused(label + "'", taken) : label;
}
