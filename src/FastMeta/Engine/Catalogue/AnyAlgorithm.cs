namespace FastMeta;

/// <summary>
/// An algorithm with its settings, whose type is chosen at run time. Every algorithm struct converts to it. It is immutable, and
/// runs as fast as the struct it holds.
/// </summary>
public abstract class AnyAlgorithm
{
    private readonly AlgorithmInfo _info;

    private protected AnyAlgorithm(AlgorithmInfo info) => _info = info;

    /// <summary>The short name, such as "de".</summary>
    public string Id => _info.Id;

    /// <summary>From 1. Under one revision, a seed and an evaluation budget give the same bits in every release.</summary>
    public int Revision => _info.Revision;

    /// <summary>The full name.</summary>
    public string Name => _info.Name;

    /// <summary>Where it was published.</summary>
    public string Citation => _info.Citation;

    /// <summary>The summary of its type.</summary>
    public string Summary => _info.Summary;

    /// <summary>The settings that it has.</summary>
    public IReadOnlyList<SettingInfo> Settings => _info.Settings;

    /// <summary>Whether it is for several objectives, and not for one.</summary>
    public bool FindsFronts => AsFrontAlgorithm is not null;

    internal abstract IFrontAlgorithm? AsFrontAlgorithm { get; }

    internal abstract bool IsPublic { get; }

    /// <summary>Wraps an algorithm, after checking its settings. Only generic code needs to call it.</summary>
    public static AnyAlgorithm From<TAlgorithm>(TAlgorithm algorithm)
        where TAlgorithm : struct, IAlgorithm
    {
        algorithm.Info.Validate(algorithm);
        return new Holder<TAlgorithm>(algorithm);
    }

    /// <summary>A copy with one setting changed.</summary>
    /// <param name="setting">The setting's name. Case and hyphens do not matter.</param>
    /// <param name="value">A number with a decimal point, or the name of a choice.</param>
    public AnyAlgorithm With(string setting, string value)
    {
        ArgumentNullException.ThrowIfNull(value);
        int index = IndexOf(setting);
        double number = Settings[index].Parse(value);
        return Settings[index].Allows(number) ? WithSetting(index, number) : throw Settings[index].Refusal(Id, $"'{value}'");
    }

    /// <summary>A setting's value as text: its <see cref="SettingInfo.Default"/> if it was not set.</summary>
    public string Get(string setting)
    {
        int index = IndexOf(setting);
        return GetSetting(index) is { } value ? Settings[index].Format(value) : Settings[index].Default;
    }

    /// <summary>The id, and the settings that differ from their defaults: "de(population=48, f=0.8)".</summary>
    public override string ToString()
    {
        string changed = string.Join(
            ", ",
            Settings.Where(setting => Get(setting.Name) != setting.Default).Select(setting => $"{setting.Name}={Get(setting.Name)}"));
        return changed.Length == 0 ? Id : $"{Id}({changed})";
    }

    internal abstract Stage CreateStage(Workspace workspace, Storage storage);

    internal abstract double? GetSetting(int index);

    private protected abstract AnyAlgorithm WithSetting(int index, double value);

    private int IndexOf(string setting)
    {
        ArgumentNullException.ThrowIfNull(setting);
        for (int index = 0; index < Settings.Count; index++)
        {
            if (Settings[index].IsNamed(setting))
            {
                return index;
            }
        }

        string[] names = [.. Settings.Select(known => known.Name)];
        string hint = names.Length == 0
            ? "It has none."
            : $"Did you mean '{Spelling.Nearest(setting, names)}'? It has {string.Join(", ", names)}.";
        throw new ArgumentException($"'{Id}' has no setting '{setting}'. {hint}", nameof(setting));
    }

    private sealed class Holder<TAlgorithm>(TAlgorithm algorithm) : AnyAlgorithm(algorithm.Info)
        where TAlgorithm : struct, IAlgorithm
    {
        internal override IFrontAlgorithm? AsFrontAlgorithm => algorithm as IFrontAlgorithm;

        internal override bool IsPublic => typeof(TAlgorithm).IsVisible;

        internal override Stage CreateStage(Workspace workspace, Storage storage) => new Stage<TAlgorithm>(algorithm, workspace, storage);

        internal override double? GetSetting(int index) => algorithm.GetSetting(index);

        private protected override AnyAlgorithm WithSetting(int index, double value)
        {
            TAlgorithm copy = algorithm;
            copy.SetSetting(index, value);
            return new Holder<TAlgorithm>(copy);
        }
    }
}
