using System.Globalization;
using System.Text.RegularExpressions;

namespace FastMeta.Studies.Plans;

/// <summary>All the settings of an algorithm as a study stores them: "population=8, f=0.8, cr=0.9".</summary>
internal static partial class SettingsText
{
    public static string Of(AnyAlgorithm algorithm) =>
        string.Join(", ", algorithm.Settings.Select(setting => $"{setting.Name}={algorithm.Get(setting.Name)}"));

    /// <summary>
    /// Whether stored text means the settings that this algorithm has. Another release may have added a setting, or have
    /// reworded a default such as "twice the population".
    /// </summary>
    public static bool Describes(string text, AnyAlgorithm algorithm)
    {
        Dictionary<string, string> stored = [];
        foreach (Match pair in Pair().Matches(text))
        {
            stored[pair.Groups["name"].Value] = pair.Groups["value"].Value;
        }

        bool Agrees(SettingInfo setting)
        {
            string value = algorithm.Get(setting.Name);
            if (!stored.Remove(setting.Name, out string? earlier))
            {
                return value == setting.Default;
            }

            return earlier == value || (IsProse(earlier, setting) && IsProse(value, setting));
        }

        bool IsProse(string value, SettingInfo setting) =>
            !double.TryParse(value, CultureInfo.InvariantCulture, out _) && !Accepts(algorithm, setting, value);

        return algorithm.Settings.All(Agrees) && stored.Count == 0;
    }

    private static bool Accepts(AnyAlgorithm algorithm, SettingInfo setting, string value)
    {
        try
        {
            algorithm.With(setting.Name, value);
            return true;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }

    [GeneratedRegex("(?<name>[^ ,=]+)=(?<value>.*?)(?:$|, (?=[^ ,=]+=))")]
    private static partial Regex Pair();
}
