using FastMeta.Problems;

namespace FastMeta.Studies.Plans;

/// <summary>Reads the algorithms of an experiment. A setting with a list of values is a sweep, and gives one entry for each combination.</summary>
internal sealed class AlgorithmReader(IReadOnlyList<AnyAlgorithm> own)
{
    private const int MostAlgorithms = 1000;

    private readonly AlgorithmCatalogue _catalogue = new([.. StudyPlan.BuiltInAlgorithms, .. own]);

    /// <param name="experiment">The experiment.</param>
    /// <param name="largest">The problem on which an algorithm is likeliest to be refused for its size.</param>
    public AlgorithmEntry[] Read(Scope experiment, Problem largest)
    {
        Variant[] variants = [.. experiment.Entries("algorithms", "[\"de\", \"aha\"]").SelectMany(Expand).Take(MostAlgorithms + 1)];
        if (variants.Length > MostAlgorithms)
        {
            throw variants[^1].Entry.Table.Mistake($"an experiment may have {MostAlgorithms} algorithms, the combinations of their settings included.");
        }

        var entries = new OrderedDictionary<string, AlgorithmEntry>();
        foreach ((Scope entry, AnyAlgorithm algorithm, (string Text, bool Swept)[] settings) in variants)
        {
            // A name stands alone wherever it can, which keeps the headings of tables short.
            string name = entry.Label ?? algorithm.Id;
            bool shared = entry.Label is null
                && variants.Any(other => other.Entry != entry && other.Entry.Label is null && other.Algorithm.Id == algorithm.Id);
            string label = string.Join(
                ' ', settings.Where(setting => setting.Swept || shared).Select(setting => setting.Text).Prepend(name));
            var made = new AlgorithmEntry(label, algorithm.Id, SettingsText.Of(algorithm))
            {
                Algorithm = algorithm,
                Revision = algorithm.Revision,
            };
            if (!entries.TryAdd(label, made))
            {
                throw entry.Table.Mistake($"two algorithms are called '{label}'. Remove one, or give it another label.");
            }

            entry.Table.Blamed(() => largest.CreateOptimizer(algorithm));
        }

        return [.. entries.Values];
    }

    /// <summary>A default such as "4 + 3 ln(D)" is no number, so only this word can exempt an entry from the plan's population.</summary>
    private static bool KeepsDefault(TomlValue setting) => setting is { Key: "population", Items: [{ Setting: "default" }] };

    private IEnumerable<Variant> Expand(Scope entry)
    {
        IEnumerable<Variant> variants = [new(entry, entry.Id.Blamed(() => _catalogue.Get(entry.Id.Text)), [])];
        TomlValue[] given = entry.Table.IsTable ? [.. entry.Table.Members.Where(member => member.Key is not ("id" or "label"))] : [];
        TomlValue[] inherited = entry.Own("population") is null && entry["population"] is { } population ? [population] : [];
        foreach (TomlValue setting in inherited.Concat(given).Where(setting => !KeepsDefault(setting)))
        {
            bool swept = setting.Items.Count > 1, shown = swept || given.Contains(setting);
            variants = variants.SelectMany(_ => setting.Items, (variant, value) => new Variant(
                entry,
                value.Blamed(() => variant.Algorithm.With(setting.Key, value.Setting)),
                shown ? [.. variant.Settings, ($"{setting.Key}={value.Setting}", swept)] : variant.Settings));
        }

        return variants;
    }

    private sealed record Variant(Scope Entry, AnyAlgorithm Algorithm, (string Text, bool Swept)[] Settings);
}
