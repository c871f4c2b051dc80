using static System.FormattableString;

namespace FastMeta.Studies.Plans;

/// <summary>
/// Carries what a folder holds over to the plan as this release reads it. An algorithm that searches as it did goes on with its
/// runs. One that was revised starts afresh, and its earlier runs are retired: they stay, under a label of their own.
/// </summary>
internal static class Upgrade
{
    public static Grid Carry(Grid stored, Grid planned)
    {
        string[] versions = [.. (stored.EarlierVersions ?? []).Append(stored.Version).Except([planned.Version])];
        return planned with
        {
            EarlierVersions = versions.Length > 0 ? versions : null,
            Experiments = [.. planned.Experiments.Select(experiment => Carry(stored, experiment))],
        };
    }

    private static Experiment Carry(Grid stored, Experiment planned)
    {
        if (Array.Find(stored.Experiments, experiment => experiment.Name == planned.Name) is not { } earlier)
        {
            return planned;
        }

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
            else if (old.IsRetired || (heir is not null && heir.Revision != old.Revision))
            {
                string label = Unused(Invariant($"{old.PlannedLabel} (revision {old.Revision})"), algorithms.Select(entry => entry.Label));
                algorithms.Add(old with { Label = label, FormerLabel = old.PlannedLabel });
            }
        }

        return planned with { Algorithms = [.. algorithms] };
    }

    private static string Unused(string label, IEnumerable<string> taken) => taken.Contains(label) ? Unused(label + "'", taken) : label;
}
