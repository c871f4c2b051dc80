// The convergence of AHA and of the default algorithm in a dry, an average and a wet year. Name an SVG file to get the chart too.
using FastMeta;
using FastMeta.Algorithms;
using FastMeta.Problems.Hydropower;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

const int Runs = 5, Evaluations = 50_000, Spacing = 500;
int[] listed = [2_000, 5_000, 10_000, Evaluations];
(string Name, string File, double Best, OxyColor Colour)[] years =
[
    ("dry", "periods-dry.csv", 1798.6263, OxyColors.Chocolate),
    ("average", "periods.csv", 2609.5976, OxyColors.SeaGreen),
    ("wet", "periods-wet.csv", 3046.9751, OxyColors.RoyalBlue),
];

var chart = new PlotModel { Title = $"An invented reservoir: median of {Runs} runs", Background = OxyColors.White, DefaultFont = "sans-serif", Padding = new(14, 8, 30, 8) };
chart.Axes.Add(new LinearAxis { Position = AxisPosition.Bottom, Title = "evaluations" });
chart.Axes.Add(new LogarithmicAxis { Position = AxisPosition.Left, Title = "GWh below the best, cut off at 0.001", Minimum = 0.0008 });
chart.Legends.Add(new Legend { LegendPlacement = LegendPlacement.Outside, LegendPosition = LegendPosition.RightTop, LegendLineSpacing = 6 });

Console.WriteLine($"| Year | Algorithm | {string.Join(" | ", listed.Select(count => $"{count:N0}"))} | Best |");
Console.WriteLine("|---|---|--:|--:|--:|--:|--:|");
foreach (var year in years)
{
    Reservoir reservoir = InventedPlant.In(year.File);
    foreach (AnyAlgorithm algorithm in new AnyAlgorithm[] { new ArtificialHummingbird(), Optimizer.DefaultAlgorithm })
    {
        double[][] curves = [.. Enumerable.Range(0, Runs).Select(seed => Curve(reservoir, algorithm, seed))];
        double[] median = [.. curves[0].Select((_, step) => curves.Select(curve => curve[step]).Order().ElementAt(Runs / 2))];
        var cells = listed.Select(count => median[count / Spacing] is > 0 and var energy ? $"{energy:F2}" : "infeasible");
        Console.WriteLine($"| {year.Name} | {algorithm.Id} | {string.Join(" | ", cells)} | {year.Best:F2} |");

        var line = new LineSeries { Title = $"{year.Name}, {algorithm.Id}", Color = year.Colour, LineStyle = algorithm.Id == "aha" ? LineStyle.Dash : LineStyle.Solid };
        line.Points.AddRange(median.Index().Where(step => step.Item > 0).Select(step => new DataPoint(step.Index * Spacing, Math.Max(year.Best - step.Item, 0.001))));
        chart.Series.Add(line);
    }
}

if (args is [string path])
{
    File.WriteAllText(path, SvgExporter.ExportToString(chart, 760, 440, isDocument: true));
}

// The best energy within each multiple of the spacing; 0 while no schedule is feasible.
static double[] Curve(Reservoir reservoir, AnyAlgorithm algorithm, int seed)
{
    double[] energy = new double[(Evaluations / Spacing) + 1];
    void Observe(SearchProgress progress) =>
        energy.AsSpan((int)((progress.Outcome.Evaluations + Spacing - 1) / Spacing)).Fill(progress.Outcome.Feasible ? -progress.Outcome.Value : 0);

    reservoir.Optimize(new Budget { Evaluations = Evaluations }, seed, algorithm, new SearchOptions { Observer = Observe });
    return energy;
}
