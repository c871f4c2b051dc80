using FastMeta.Shared.Charts;
using FastMeta.Studies.Storage;
using OxyPlot;

namespace FastMeta.Studies.Reports;

/// <summary>Draws the papers' pictures of one run.</summary>
internal static class PictureCharts
{
    public const string Legend =
        "The landscape is a slice through the best point along the first two variables: yellow is low, blue is high and white is infeasible. "
        + "The search history has a black dot for each sampled member, and a red one for the best point. A member's path starts at its dot. "
        + "Diversity is the members' mean distance from their median. Exploration is the diversity as a share of the run's greatest, and exploitation is the rest.";

    private const int Shades = 14;
    private const int Width = 400;
    private const int WidthWithLegend = 520;
    private const int Height = 300;

    public static IEnumerable<string> Of(RunPictures run, bool optimumIsKnown)
    {
        double[] Series(Func<PicturedIteration, double> pick) => [.. run.Iterations.Select(pick)];
        double[] evaluations = Series(iteration => iteration.Evaluations), best = Series(iteration => iteration.Best), mean = Series(iteration => iteration.Mean);
        string measure = optimumIsKnown ? "error" : "value";
        bool Logarithmic(double[] values) => !values.Any(value => value < (optimumIsKnown ? -1e-6 : 0));
        Chart Over(string title, string axis, bool logarithmic = false) => Small(title, "evaluations", axis, logarithmic);

        PicturedVariable x = run.Variables[0];
        Chart[] charts =
        [
            .. run.Variables is [_, var y] ? InTwoVariables(run.Landscape, x, y) : InOneVariable(run.Landscape[0], x),
            .. run.Paths is { } paths ? OfEachMember(run, paths, evaluations) : [],
            Over("Trajectory of the first member", x.Name).Line(null, evaluations, Series(iteration => iteration.Trajectory)),
            Over("Convergence", $"best {measure}", Logarithmic(best)).Line(null, evaluations, best),
            Over("Mean fitness", $"mean {measure}", Logarithmic(mean)).Line(null, evaluations, mean),
            Over("Diversity", "distance", logarithmic: true).Line(null, evaluations, Series(iteration => iteration.Diversity)),
            new Chart("Exploration and exploitation", "evaluations", "%") { Width = WidthWithLegend, Height = Height }
                .Line("exploration", evaluations, Series(iteration => iteration.Exploration))
                .Line("exploitation", evaluations, Series(iteration => 100 - iteration.Exploration)),
        ];
        return charts.Select(chart => chart.ToSvg());
    }

    private static Chart Small(string title, string xLabel, string yLabel, bool logarithmic = false) =>
        new(title, xLabel, yLabel) { LogY = logarithmic, Width = Width, Height = Height };

    private static Chart[] InOneVariable(double[] values, PicturedVariable x) =>
    [
        Small("Landscape", x.Name, "value").Line(
            null, [.. values.Select((_, column) => x.Lower + ((column + 0.5) / values.Length * (x.Upper - x.Lower)))], values),
        Small("Search history", x.Name, "order of the sampled members").Points(
            null, x.Members, [.. x.Members.Select((_, order) => order + 1.0)], 1.3, OxyColors.Black),
    ];

    private static Chart[] InTwoVariables(double[][] landscape, PicturedVariable x, PicturedVariable y) =>
    [
        Plane("Landscape", landscape, x, y),
        Plane("Search history", landscape, x, y).Points(null, x.Members, y.Members, 1.3, OxyColors.Black)
            .Points(null, [x.Best], [y.Best], 4, Palette.Colour(0)),
    ];

    private static Chart[] OfEachMember(RunPictures run, MemberPath[] paths, double[] evaluations)
    {
        PicturedVariable x = run.Variables[0], y = run.Variables[^1];
        Chart plane = Plane("Each member's path", run.Landscape, x, y, WidthWithLegend);
        Chart first = Small($"Each member's {x.Name}", "evaluations", x.Name), second = Small($"Each member's {y.Name}", "evaluations", y.Name);
        foreach ((int member, MemberPath path) in paths.Index())
        {
            plane.Line($"member {member + 1}", path.X, path.Y).Points(null, path.X[..1], path.Y[..1], 3.5, Palette.Colour(member));
            first.Line(null, evaluations, path.X);
            second.Line(null, evaluations, path.Y);
        }

        return [plane, first, second];
    }

    private static Chart Plane(string title, double[][] landscape, PicturedVariable x, PicturedVariable y, int pixels = Width)
    {
        // Shades follow the order of the values, so that every landscape uses them all, however steep its walls.
        double[] sorted = [.. landscape.SelectMany(row => row).Where(double.IsFinite).Distinct().Order()];
        int ShadeOf(double value) => double.IsFinite(value) ? Array.BinarySearch(sorted, value) * Shades / sorted.Length : -1;

        // Neighbours of one shade become one tile.
        int side = landscape[0].Length;
        double width = (x.Upper - x.Lower) / side, height = (y.Upper - y.Lower) / landscape.Length;
        var tiles = new List<(int Shade, OxyRect Area)>();
        foreach ((int row, double[] values) in landscape.Index())
        {
            for (int start = 0, end = 1; start < side; end++)
            {
                if (end == side || ShadeOf(values[end]) != ShadeOf(values[start]))
                {
                    tiles.Add((ShadeOf(values[start]), new OxyRect(
                        x.Lower + (start * width), y.Lower + (row * height), (end - start) * width, height)));
                    start = end;
                }
            }
        }

        var chart = new Chart(title, x.Name, y.Name) { Width = pixels, Height = Height };
        foreach (IGrouping<int, OxyRect> shade in tiles.GroupBy(tile => tile.Shade, tile => tile.Area))
        {
            chart.Tiles(null, [.. shade], shade.Key < 0 ? OxyColors.White : Palette.Shade(shade.Key / (Shades - 1.0)));
        }

        return chart;
    }
}
