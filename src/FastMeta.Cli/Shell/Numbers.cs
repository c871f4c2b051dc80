using System.Globalization;

namespace FastMeta.Cli.Shell;

/// <summary>Numbers and durations as the command line reads and writes them, in every locale.</summary>
internal static class Numbers
{
    private static readonly (string Unit, double Seconds)[] TimeUnits =
        [("us", 1e-6), ("µs", 1e-6), ("ms", 1e-3), ("min", 60), ("s", 1), ("m", 60), ("h", 3600)];

    /// <summary>A number for people to read.</summary>
    public static string Show(double value, int digits = 10) => value.ToString($"g{digits}", CultureInfo.InvariantCulture);

    /// <summary>The shortest text that reads back as the same bits.</summary>
    public static string Exact(double value) => value.ToString("r", CultureInfo.InvariantCulture);

    public static string Count(long count, string noun) =>
        string.Create(CultureInfo.InvariantCulture, $"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    public static string Duration(double seconds) => seconds switch
    {
        < 0.9995e-3 => $"{Show(seconds * 1e6, 3)} µs",
        < 0.9995 => $"{Show(seconds * 1e3, 3)} ms",
        < 120 => $"{Show(seconds, 3)} s",
        < 7200 => $"{Show(seconds / 60, 3)} min",
        _ => $"{Show(seconds / 3600, 3)} h",
    };

    /// <summary>A finite number, or null.</summary>
    public static double? ParseReal(ReadOnlySpan<char> text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value) ? value : null;

    /// <summary>A whole number, which may be written 50000, 50_000 or 5e4; or null.</summary>
    public static long? ParseWhole(string text) =>
        decimal.TryParse(text.Replace("_", ""), NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value)
        && decimal.IsInteger(value) && value is >= long.MinValue and <= long.MaxValue ? (long)value : null;

    /// <summary>A positive duration of at most a year, with its unit, such as 50ms; or null.</summary>
    public static TimeSpan? ParseDuration(string text)
    {
        foreach (var (unit, seconds) in TimeUnits)
        {
            if (text.EndsWith(unit, StringComparison.Ordinal))
            {
                double? ticks = ParseReal(text.AsSpan(0, text.Length - unit.Length)) * seconds * TimeSpan.TicksPerSecond;
                return ticks is >= 1 and <= 365 * TimeSpan.TicksPerDay ? TimeSpan.FromTicks((long)Math.Round(ticks.Value)) : null;
            }
        }

        return null;
    }
}
