using FastMeta.Shared.Charts;
using OxyPlot;

namespace FastMeta.Studies.Reports;

/// <summary>Draws a feasible front, with its compromise marked.</summary>
internal sealed class FrontCharts(Front front, IReadOnlyList<string> names)
{
    private const int MostPaired = 4;

    // More lines than this hide each other.
    private const int MostLines = 300;

    private static readonly OxyColor Plain = Palette.Colour(1), Marked = Palette.Colour(0);

    private readonly FrontPoint _compromise = front.Compromise;

    public IEnumerable<Chart> All()
    {
        if (names.Count == 2)
        {
            return [Scatter(new Chart("The front", Label(0), Label(1)) { Width = 720, Height = 440 }, 0, 1, hasLegend: true)];
        }

        IEnumerable<Chart> pairs =
            from x in Enumerable.Range(0, names.Count <= MostPaired ? names.Count : 0)
            from y in Enumerable.Range(x + 1, names.Count - x - 1)
            select Scatter(
                new Chart($"{names[y]} against {names[x]}", Label(x), Label(y)) { Width = 400, Height = 340 }, x, y, hasLegend: false);
        return [.. pairs, ParallelAxes()];
    }

    private string Label(int objective) => $"{names[objective]} ({(front.Goals[objective] == Goal.Maximize ? "maximized" : "minimized")})";

    private Chart Scatter(Chart chart, int x, int y, bool hasLegend) => chart
        .Points(
            hasLegend ? "front" : null,
            [.. front.Select(point => point.Values[x])],
            [.. front.Select(point => point.Values[y])],
            colour: Plain)
        .Points(hasLegend ? "compromise" : null, [_compromise.Values[x]], [_compromise.Values[y]], radius: 5, Marked);

    private Chart ParallelAxes()
    {
        double[] axes = [.. names.Select((_, m) => (double)m)];
        double[] best = [.. names.Select((_, m) => front.Best(m).Values[m])];
        double[] ranges = [.. names.Select((_, m) => front.Max(point => Distance(point, m)))];
        double Distance(FrontPoint point, int m) => Math.Abs((point.Values[m] / 2) - (best[m] / 2));
        double[] Shares(FrontPoint point) => [.. ranges.Select((range, m) => range > 0 ? Distance(point, m) / range : 0)];

        var chart = new Chart("Parallel axes: a line for each point", "objective", "from the best value (0) to the worst (1)")
        {
            Width = Math.Max(720, 90 * names.Count),
            Height = 400,
            SpanY = [0, 1],
            NamesX = names,
        };
        int stride = ((front.Count - 1) / MostLines) + 1;
        foreach (FrontPoint point in front.Where((_, i) => i % stride == 0))
        {
            chart.Line(null, axes, Shares(point), colour: OxyColor.FromAColor(70, Plain));
        }

        return chart.Line("compromise", axes, Shares(_compromise), colour: Marked);
    }
}
