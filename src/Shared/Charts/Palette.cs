using OxyPlot;

namespace FastMeta.Shared.Charts;

/// <summary>The look of the n-th series. Colours and dashes cycle at different lengths, so that neither has to tell two series apart alone.</summary>
internal static class Palette
{
    private static readonly string[] Colours =
        ["#c1121f", "#0068b4", "#00875a", "#e08a00", "#7b3fb3", "#222222", "#2fb1dc", "#d6589f", "#7f8c00", "#8a4f2a", "#808a96", "#14307a", "#3fc380"];

    private static readonly double[]?[] DashPatterns =
        [null, null, null, null, [4, 1.5], [4, 1.5], [4, 1.5], [4, 1.5], [1.2, 1.2], [1.2, 1.2], [1.2, 1.2], [1.2, 1.2]];

    public static OxyColor Colour(int index) => OxyColor.Parse(Colours[index % Colours.Length]);

    public static double[]? Dashes(int index) => DashPatterns[index % DashPatterns.Length];

    /// <summary>A pale scale for landscapes, from yellow at 0 to blue at 1, on which dark points stand out.</summary>
    public static OxyColor Shade(double share) => OxyColor.Interpolate(OxyColor.Parse("#fffbd0"), OxyColor.Parse("#4a86b8"), share);
}
