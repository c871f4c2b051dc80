using System.Runtime.InteropServices;
using static System.FormattableString;

namespace FastMeta;

/// <summary>What the saving and the loading search must agree on.</summary>
/// <param name="Algorithm">The id.</param>
/// <param name="Settings">Only those that the user set, so that a release may add settings and reword defaults.</param>
/// <param name="Facts">The problem, by subject, in words that an error can show.</param>
internal sealed record SearchIdentity(
    string Algorithm, List<(string Name, double Value)> Settings, List<(string Subject, string Text)> Facts)
{
    public static SearchIdentity Of(AnyAlgorithm algorithm, RunState run)
    {
        List<(string, double)> settings = [];
        for (int index = 0; index < algorithm.Settings.Count; index++)
        {
            if (algorithm.GetSetting(index) is { } value)
            {
                settings.Add((algorithm.Settings[index].Name, value));
            }
        }

        return new SearchIdentity(algorithm.Id, settings, FactsOf(run));
    }

    public static SearchIdentity Read(BinaryReader reader) => new(
        reader.ReadString(),
        reader.ReadList(() => (reader.ReadString(), reader.ReadDouble())),
        reader.ReadList(() => (reader.ReadString(), reader.ReadString())));

    public void Write(BinaryWriter writer)
    {
        writer.Write(Algorithm);
        writer.WriteList(Settings, setting =>
        {
            writer.Write(setting.Name);
            writer.Write(setting.Value);
        });
        writer.WriteList(Facts, fact =>
        {
            writer.Write(fact.Subject);
            writer.Write(fact.Text);
        });
    }

    /// <summary>Throws unless a search is the one that was saved.</summary>
    public void Require(AnyAlgorithm algorithm, RunState run)
    {
        SearchIdentity own = Of(algorithm, run);
        RequireSame("algorithm", $"'{Algorithm}'", $"'{own.Algorithm}'");
        foreach (SettingInfo setting in algorithm.Settings)
        {
            RequireSame("settings", TextOf(setting), own.TextOf(setting));
        }

        foreach ((string subject, _) in own.Facts.Concat(Facts))
        {
            RequireSame(subject, TextOf(subject), own.TextOf(subject));
        }
    }

    /// <summary>
    /// Stored files hold these texts, so they must never change. A new option that shapes the search gets a subject of its
    /// own, which is left out while the option has its default.
    /// </summary>
    private static List<(string, string)> FactsOf(RunState run)
    {
        uint bounds = 0;
        foreach (Variable variable in run.Box.Variables)
        {
            ReadOnlySpan<double> numbers = [(int)variable.Kind, variable.Lower, variable.Upper, variable.Step, .. variable.Choices];
            bounds = CheckpointFile.Checksum(bounds, MemoryMarshal.AsBytes(numbers));
        }

        SearchOptions options = run.Options;
        return
        [
            ("dimension", Invariant($"{run.Box.Variables.Length} variables")),
            .. FrontFactsOf(run),
            ("space", Invariant($"bounds and kinds with checksum {bounds:x8}")),
            ("constraints", Invariant($"{run.Constraints} constraints of which {run.Equalities} are equalities")),
            ("options", Invariant($"Maximize={options.Maximize} EqualityTolerance={options.EqualityTolerance} Penalty={options.Penalty}")),
            .. OptionalFactsOf(run),
        ];
    }

    private static IEnumerable<(string, string)> OptionalFactsOf(RunState run)
    {
        if (run.Options.BatchSize is { } size)
        {
            yield return ("batch size", Invariant($"BatchSize={size}"));
        }

        if (run.Options.Noisy is { } isNoisy)
        {
            yield return ("handling of noise", $"Noisy={isNoisy}");
        }

        // A category has the kind and the bounds of an integer.
        int[] categories = [.. Enumerable.Range(0, run.Box.Variables.Length).Where(j => run.Box.Variables[j].IsCategory)];
        if (categories.Length > 0)
        {
            uint checksum = CheckpointFile.Checksum(0, MemoryMarshal.AsBytes<int>(categories));
            yield return ("categories", Invariant($"{categories.Length} of them with checksum {checksum:x8}"));
        }
    }

    private static (string, string)[] FrontFactsOf(RunState run) => !run.Shape.HasSeveralValues ? [] :
    [
        ("objectives", Invariant($"{run.Shape.Objectives} objectives, to {string.Join(", ", run.Goals).ToLowerInvariant()}")),
        ("front", Invariant($"at most {run.Options.FrontSize} points")),
    ];

    private static void RequireSame(string subject, string saved, string own)
    {
        if (saved != own)
        {
            throw new InvalidDataException($"The checkpoint does not match this search in its {subject}: it has {saved}, and this search has {own}.");
        }
    }

    private string TextOf(SettingInfo setting)
    {
        int index = Settings.FindIndex(each => each.Name == setting.Name);
        return $"{setting.Name}={(index < 0 ? setting.Default : setting.Format(Settings[index].Value))}";
    }

    private string TextOf(string subject) => Facts.Find(fact => fact.Subject == subject).Text ?? "the default";
}
