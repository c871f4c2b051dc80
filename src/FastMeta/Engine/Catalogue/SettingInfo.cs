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
        (_property, Description, _default, _automatic, _isWhole, _lower, _choices) = (property, description, defaultValue, automatic, isWhole, lower, choices);
        double ceiling = property == "Population" ? Limits.Population : isWhole ? int.MaxValue : double.PositiveInfinity;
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
            string to = double.IsFinite(_upper.Value) && _upper.Value != int.MaxValue ? $"{(_upper.Included ? "at most" : "below")} {Format(_upper.Value)}" : "";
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

    internal bool Allows(double value) => _choices.Length > 0
        ? Array.Exists(_choices, choice => choice.Value == value)
        : double.IsFinite(value) && (!_isWhole || (double.IsInteger(value) && value >= int.MinValue))
            && (_lower.Included ? value >= _lower.Value : value > _lower.Value)
            && (_upper.Included ? value <= _upper.Value : value < _upper.Value);

    /// <summary>NaN, which is never allowed, if the text is no value of this setting.</summary>
    internal double Parse(string text) => _choices.Length > 0
        ? _choices.Where(choice => Matches(choice.Name, text)).Select(choice => choice.Value).FirstOrDefault(double.NaN)
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : double.NaN;

    internal string Format(double value) =>
        _choices.Where(choice => choice.Value == value).Select(choice => Hyphenate(choice.Name)).FirstOrDefault() ?? value.ToString(CultureInfo.InvariantCulture);

    internal ArgumentException Refusal(string algorithm, string value) => new($"The setting '{Name}' of '{algorithm}' is {value}; it must be {Allowed}.", _property);

    private static bool Matches(string name, string text) =>
        name.Equals(string.Concat(text.Trim().Where(letter => letter is not ('-' or '_'))), StringComparison.OrdinalIgnoreCase);

    private static string Hyphenate(string name)
    {
        var text = new StringBuilder();
        for (int i = 0; i < name.Length; i++)
        {
            text.Append(i > 0 && char.IsUpper(name[i]) && !char.IsUpper(name[i - 1]) ? "-" : "").Append(char.ToLowerInvariant(name[i]));
        }

        return text.ToString();
    }
}
