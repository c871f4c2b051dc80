using System.Globalization;
using System.Text.RegularExpressions;

namespace FastMeta.Cli.Tables;

/// <summary>A cell read as a date, a time, or both. The framework's parser would settle 01/02/2024 silently, and takes no hours past 23.</summary>
/// <param name="Seconds">The time of day, in UTC if the cell has a zone; or the duration.</param>
/// <param name="DayFirst">The day's number if the date is day, month, year; 0 if it cannot be.</param>
/// <param name="MonthFirst">The same for month, day, year.</param>
/// <param name="YearFirst">The same for year, month, day.</param>
/// <param name="HasZone">Whether the cell names a time zone.</param>
/// <param name="MayBeMinutes">Whether it has two parts, as 12:30 has, and so could also be minutes and seconds.</param>
internal readonly partial record struct CellTime(
    double Seconds, int DayFirst = 0, int MonthFirst = 0, int YearFirst = 0, bool HasZone = false, bool MayBeMinutes = false)
{
    private const int LongestText = 64;

    // Two digits stand for the years from 1970 to 2069.
    private const int FirstYearOfLastCentury = 70;

    private static readonly string[] Months = CultureInfo.InvariantCulture.DateTimeFormat.MonthNames;

    public bool HasDate => DayFirst + MonthFirst + YearFirst > 0;

    public static CellTime? Read(ReadOnlySpan<char> cell)
    {
        if (cell.Length is < 4 or > LongestText || !cell.ContainsAnyInRange('0', '9'))
        {
            return null;
        }

        string text = cell.ToString();
        Match clock = text.Contains(':') ? Clock().Match(text) : Match.Empty;
        if (!clock.Success)
        {
            return ReadDate(text);
        }

        if (clock.Index == 0 || text[..clock.Index] == "-")
        {
            return ReadClock(clock, isOfDay: false) is { } duration
                ? duration with { Seconds = clock.Index == 0 ? duration.Seconds : -duration.Seconds }
                : null;
        }

        bool followsADate = text[clock.Index - 1] is ' ' or 'T' or '_';
        if (!followsADate || ReadClock(clock, isOfDay: true) is not { } time)
        {
            return null;
        }

        string dateText = text[..(clock.Index - 1)].TrimEnd(' ', ',');
        return ReadDate(dateText) is { } date ? date with { Seconds = time.Seconds, HasZone = time.HasZone } : null;
    }

    /// <summary>The day's number under an order, or 0.</summary>
    public int Day(DateOrder order) => order switch
    {
        DateOrder.Dmy => DayFirst,
        DateOrder.Mdy => MonthFirst,
        _ => YearFirst,
    };

    private static CellTime? ReadClock(Match clock, bool isOfDay)
    {
        double Part(string name) => Numbers.ParseReal(clock.Groups[name].Value.Replace(',', '.')) ?? 0;

        double hours = Part("first"), minutes = Part("second"), seconds = Part("third");
        Group half = clock.Groups["half"], zone = clock.Groups["zone"];
        bool hasTwoParts = !clock.Groups["third"].Success && !isOfDay && !half.Success;
        if (minutes >= 60 || seconds >= 61 || (half.Success && hours > 12) || (isOfDay && hours > 24))
        {
            return null;
        }

        // Only seconds have a fraction, so 1:23.4 is a stopwatch's.
        if (hasTwoParts && clock.Groups["second"].Length > 2)
        {
            return new CellTime((60 * hours) + minutes);
        }

        if (half.Success)
        {
            hours = (hours % 12) + (half.Value is "p" or "P" ? 12 : 0);
        }

        double offset = (clock.Groups["sign"].Value == "-" ? -60 : 60) * ((60 * Part("zoneHours")) + Part("zoneMinutes"));
        return new CellTime((3600 * hours) + (60 * minutes) + seconds - offset, HasZone: zone.Success, MayBeMinutes: hasTwoParts);
    }

    private static CellTime? ReadDate(string text)
    {
        if (InDigits().Match(text) is { Success: true } digits)
        {
            string first = digits.Groups["first"].Value, second = digits.Groups["second"].Value, third = digits.Groups["third"].Value;
            string mark = digits.Groups["mark"].Value;
            if (first.Length == 4)
            {
                return Certain(DayNumber(first, second, third));
            }

            // Nobody writes the month first between points, nor a short year first but between dashes.
            var date = new CellTime(
                Seconds: 0,
                DayFirst: DayNumber(third, second, first),
                MonthFirst: mark == "." ? 0 : DayNumber(third, first, second),
                YearFirst: mark == "-" ? DayNumber(first, second, third) : 0);
            return date.HasDate ? date : null;
        }

        Match plain = Unmistakable().Match(text);
        string day = plain.Groups["day"].Success ? plain.Groups["day"].Value : "1";
        return plain.Success ? Certain(DayNumber(plain.Groups["year"].Value, plain.Groups["month"].Value, day)) : null;
    }

    private static CellTime? Certain(int day) => day == 0 ? null : new CellTime(0, day, day, day);

    private static int DayNumber(string yearText, string monthText, string dayText)
    {
        int year = int.Parse(yearText, CultureInfo.InvariantCulture);
        int day = int.Parse(dayText, CultureInfo.InvariantCulture);
        int month = char.IsAsciiDigit(monthText[0])
            ? int.Parse(monthText, CultureInfo.InvariantCulture)
            : 1 + Array.FindIndex(Months, name => name.StartsWith(monthText, StringComparison.OrdinalIgnoreCase));
        if (yearText.Length == 2)
        {
            year += year < FirstYearOfLastCentury ? 2000 : 1900;
        }

        bool isWellWritten = yearText.Length is 2 or 4 && dayText.Length <= 2;
        bool exists = isWellWritten && year > 1 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month);
        return exists ? new DateOnly(year, month, day).DayNumber : 0;
    }

    [GeneratedRegex(
        """
        (?<![0-9:])(?<first>[0-9]{1,7}):(?<second>[0-9]{2})(:(?<third>[0-9]{2}([.,][0-9]+)?))?
        (\s?(?<half>[ap])\.?m\.?)?
        (\s?(?<zone>Z|UTC|GMT|(UTC|GMT)?(?<sign>[+-])(?<zoneHours>[0-9]{2}):?(?<zoneMinutes>[0-9]{2})?))?\z
        | ^(?<first>[0-9]{1,7}):(?<second>[0-9]{2}[.,][0-9]+)\z
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Clock();

    [GeneratedRegex(@"^(?<first>[0-9]{1,4})(?<mark>[-/.]) ?(?<second>[0-9]{1,2})\k<mark> ?(?<third>[0-9]{1,4})\.?\z")]
    private static partial Regex InDigits();

    [GeneratedRegex(
        """
        ^((mon|tue|wed|thu|fri|sat|sun)[a-z]*,?\s)?
        ( (?<day>[0-9]{1,2})(st|nd|rd|th|\.)?[-/\s]?(?<month>[a-z]{3,9})[.,]?[-/\s]?(?<year>[0-9]{2,4})
        | (?<month>[a-z]{3,9})\.?[-/\s](?<day>[0-9]{1,2})(st|nd|rd|th)?,?[-/\s](?<year>[0-9]{2,4})
        | (?<year>[0-9]{4})[-/\s](?<month>[a-z]{3,9})([-/\s](?<day>[0-9]{1,2}))?
        | (?<year>[0-9]{4})年(?<month>[0-9]{1,2})月((?<day>[0-9]{1,2})日)?
        | (?<month>[a-z]{3,9})\.?[-/\s](?<year>[0-9]{4})
        | (?<year>[12][0-9]{3})[-/](?<month>[0-9]{2})
        | (?<month>[0-9]{2})[-/](?<year>[12][0-9]{3})
        )\z
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Unmistakable();
}
