using System.ComponentModel;

namespace FastMeta;

/// <summary>What the generator implements on an <see cref="AlgorithmStateAttribute"/> struct. Do not implement it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IAlgorithmState
{
    /// <summary>Saves or loads every field.</summary>
    void Transfer(StateArchive archive);
}

/// <summary>What the generator implements on an <see cref="AlgorithmAttribute"/> struct. Do not implement it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IGeneratedAlgorithm : IAlgorithmState
{
    /// <summary>The names and the settings.</summary>
    AlgorithmInfo Info { get; }

    /// <summary>A setting as a number, or null if it was not set.</summary>
    double? GetSetting(int index);

    /// <summary>Sets a setting from a number.</summary>
    void SetSetting(int index, double value);
}

/// <summary>For generated code: what an algorithm's attributes say.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class AlgorithmInfo(string id, string name, string citation, string summary, SettingInfo[] settings)
{
    /// <summary>The <see cref="AlgorithmAttribute.Revision"/>.</summary>
    public int Revision { get; init; } = 1;

    internal string Id => id;

    internal string Name => name;

    internal string Citation => citation;

    internal string Summary => summary;

    internal IReadOnlyList<SettingInfo> Settings { get; } = settings.AsReadOnly();

    internal void Validate<TAlgorithm>(TAlgorithm algorithm)
        where TAlgorithm : struct, IAlgorithm
    {
        for (int index = 0; index < Settings.Count; index++)
        {
            if (algorithm.GetSetting(index) is { } value && !Settings[index].Allows(value))
            {
                throw Settings[index].Refusal(id, Settings[index].Format(value));
            }
        }
    }
}
