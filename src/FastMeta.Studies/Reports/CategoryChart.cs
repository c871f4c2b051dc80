using FastMeta.Shared;
using FastMeta.Shared.Charts;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace FastMeta.Studies.Reports;

/// <summary>Charts with one entry for each algorithm.</summary>
internal static class CategoryChart
{
    /// <summary>Box plots: the quartiles, whiskers to the furthest values within 1.5 box heights as drawn, and a dot for each value beyond.</summary>
    public static string Boxes(string title, string valueLabel, IReadOnlyList<(string Label, Sample Values)> samples, bool logarithmic)
    {
        var scale = new Scale(samples.SelectMany(sample => sample.Values.Sorted), logarithmic);
        PlotModel model = Chart.NewModel(title);
        CategoryAxis names = Names(samples.Select(sample => sample.Label), AxisPosition.Bottom);
        names.Angle = samples.Count * Widest(names) > 460 ? -45 : 0;
        model.Axes.Add(names);
        model.Axes.Add(scale.ToAxis(AxisPosition.Left, valueLabel, 0.04));
        foreach ((int index, (_, Sample values)) in samples.Index())
        {
            var finite = new Sample(values.Sorted.Where(double.IsFinite));
            if (finite.Count == 0)
            {
                continue;
            }

            double[] places = [.. finite.Sorted.Select(scale.Place)];
            double low = scale.Place(finite.Quantile(0.25)), high = scale.Place(finite.Quantile(0.75)), reach = 1.5 * (high - low);
            double bottom = Math.Min(low, places.First(place => place >= low - reach));
            double top = Math.Max(high, places.Last(place => place <= high + reach));
            var box = new BoxPlotItem(index, bottom, low, scale.Place(finite.Median), high, top)
            {
                Outliers = [.. places.Where(place => place < bottom || place > top).Distinct()],
            };
            OxyColor colour = Palette.Colour(index);
            model.Series.Add(new BoxPlotSeries
            {
                Items = [box],
                Stroke = colour,
                Fill = OxyColor.FromAColor(110, colour),
                BoxWidth = 0.55,
            });
        }

        // Slanted names reach down and to the left.
        int overhang = names.Angle == 0 ? 0 : (int)(0.71 * Widest(names));
        model.Padding = new OxyThickness(
            Math.Max(model.Padding.Left, overhang - 60), model.Padding.Top, model.Padding.Right, model.Padding.Bottom);
        return SvgCanvas.Render(model, title, Math.Max(600, 80 + overhang + (22 * samples.Count)), 340 + Math.Max(0, overhang - 40));
    }

    /// <summary>Horizontal bars from 0, shortest at the top, each in the colour of its place in <paramref name="bars"/>.</summary>
    public static string Bars(string title, string valueLabel, IReadOnlyList<(string Label, double Value)> bars)
    {
        var ordered = bars.Index().OrderByDescending(bar => bar.Item.Value).ThenByDescending(bar => bar.Index).ToList();
        PlotModel model = Chart.NewModel(title);
        model.Axes.Add(Names(ordered.Select(bar => bar.Item.Label), AxisPosition.Left));
        model.Axes.Add(new Scale([0, 1.16 * bars.Max(bar => bar.Value)], logarithmic: false).ToAxis(AxisPosition.Bottom, valueLabel, 0));
        model.Culture = System.Globalization.CultureInfo.InvariantCulture;
        var series = new BarSeries { LabelFormatString = "{0:0.00}", LabelMargin = 4 };
        series.Items.AddRange(ordered.Select(bar => new BarItem(bar.Item.Value) { Color = Palette.Colour(bar.Index) }));
        model.Series.Add(series);
        return SvgCanvas.Render(model, title, 600, Math.Max(340, 80 + (18 * bars.Count)));
    }

    private static double Widest(CategoryAxis names) => names.Labels.Max(label => SvgCanvas.TextWidth(label, 11));

    private static CategoryAxis Names(IEnumerable<string> labels, AxisPosition position)
    {
        var axis = new CategoryAxis { Position = position, TickStyle = TickStyle.None, GapWidth = 0.4 };
        axis.Labels.AddRange(labels.Select(label => Chart.Shown(label)));
        return axis;
    }
}
