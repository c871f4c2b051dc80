using System.ComponentModel;
using System.Globalization;
using System.Text;

namespace FastMeta;

/// <summary>One setting of an algorithm.</summary>
public sealed class SettingInfo
{
    private readonly string _property;
    private readonly double _default;
    private readonly string? _automatic;
    private readonly bool _isWhole;
    private readonly (double Value, bool Included) _lower;
    private readonly (double Value, bool Included) _upper;
    private readonly (string Name, double Value)[] _choices;

    /// <summary>For generated code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public SettingInfo(
        string property, string description, double defaultValue, string? automatic, bool isWhole,
        (double Value, bool Included) lower, (double Value, bool Included) upper, (string Name, double Value)[] choices)
    {
        _property = property;
        Description = description;
        _default = defaultValue;
        _automatic = automatic;
        _isWhole = isWhole;
        _lower = lower;
        _choices = choices;
        double largestOfType = isWhole ? int.MaxValue : double.PositiveInfinity;
        double ceiling = property == "Population" ? Limits.Population : largestOfType;
        _upper = upper.Value > ceiling ? (ceiling, true) : upper;
    }

    /// <summary>The name on the command line and in plans: the property's, in lower case with hyphens.</summary>
    public string Name => Hyphenate(_property);

    /// <summary>What it does.</summary>
    public string Description { get; }

    /// <summary>The default, as text.</summary>
    public string Default => _automatic ?? Format(_default);

    /// <summary>The values allowed, in words.</summary>
    public string Allowed
    {
        get
        {
            if (_choices.Length > 0)
            {
                return "one of " + string.Join(", ", _choices.Select(choice => Hyphenate(choice.Name)));
            }

            string kind = _isWhole ? "a whole number" : "a number";
            string from = double.IsFinite(_lower.Value) ? $"{(_lower.Included ? "at least" : "above")} {Format(_lower.Value)}" : "";
            string to = double.IsFinite(_upper.Value) && _upper.Value != int.MaxValue
                ? $"{(_upper.Included ? "at most" : "below")} {Format(_upper.Value)}"
                : "";
            return (from, to) switch
            {
                ("", "") => kind,
                ("", _) or (_, "") => $"{kind}, {from}{to}",
                _ when _lower.Included && _upper.Included => $"{kind} from {Format(_lower.Value)} to {Format(_upper.Value)}",
                _ => $"{kind}, {from} and {to}",
            };
        }
    }

    internal bool IsNamed(string name) => Matches(_property, name);

    internal bool Allows(double value)
    {
        if (_choices.Length > 0)
        {
            return Array.Exists(_choices, choice => choice.Value == value);
        }

        bool fitsType = _isWhole ? double.IsInteger(value) && value >= int.MinValue : double.IsFinite(value);
        bool clearsLower = _lower.Included ? value >= _lower.Value : value > _lower.Value;
        bool clearsUpper = _upper.Included ? value <= _upper.Value : value < _upper.Value;
        return fitsType && clearsLower && clearsUpper;
    }

    /// <summary>NaN, which is never allowed, if the text is no value of this setting.</summary>
    internal double Parse(string text)
    {
        if (_choices.Length > 0)
        {
            int place = Array.FindIndex(_choices, choice => Matches(choice.Name, text));
            return place >= 0 ? _choices[place].Value : double.NaN;
        }

        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : double.NaN;
    }

    internal string Format(double value)
    {
        int place = Array.FindIndex(_choices, choice => choice.Value == value);
        return place >= 0 ? Hyphenate(_choices[place].Name) : value.ToString(CultureInfo.InvariantCulture);
    }

    internal ArgumentException Refusal(string algorithm, string value) =>
        new($"The setting '{Name}' of '{algorithm}' is {value}; it must be {Allowed}.", _property);

    private static bool Matches(string name, string text) =>
        name.Equals(string.Concat(text.Trim().Where(letter => letter is not ('-' or '_'))), StringComparison.OrdinalIgnoreCase);

    private static string Hyphenate(string name)
    {
        var text = new StringBuilder();
        for (int i = 0; i < name.Length; i++)
        {
            bool beginsWord = i > 0 && char.IsUpper(name[i]) && !char.IsUpper(name[i - 1]);
            text.Append(beginsWord ? "-" : "").Append(char.ToLowerInvariant(name[i]));
        }

        return text.ToString();
    }
}
