using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace FastMeta.Perf;

/// <summary>The speed-ups as bars that start at 1 on a logarithmic axis, each with a mark at its target.</summary>
internal static class Chart
{
    private const double HalfBar = 0.32;

    public static string Svg(IEnumerable<Figure> figures)
    {
        Figure[] rows = [.. figures.Where(figure => figure.Unit == Figure.Times && double.IsFinite(figure.Value) && figure.Value > 0).Reverse()];
        double[] marks = [1, .. rows.Select(row => row.Value), .. rows.Select(row => row.AtLeast ?? 1)];
        var plot = new PlotModel { Background = OxyColors.White, DefaultFont = "Helvetica, Arial, sans-serif", PlotAreaBorderColor = OxyColors.LightGray };

        // The exporter takes text to be narrower than a browser draws it.
        double labels = 12 + (6.3 * rows.Select(row => row.Work.Length).DefaultIfEmpty().Max());
        plot.PlotMargins = new OxyThickness(labels, 0, 10, 44);
        plot.Axes.Add(new CategoryAxis { Position = AxisPosition.Left, ItemsSource = rows.Select(row => row.Work.Replace("`", "")), TickStyle = TickStyle.None });
        plot.Axes.Add(new LogarithmicAxis
        {
            Position = AxisPosition.Bottom,
            Title = "Times faster (black: target; orange: missed)",
            AxisTitleDistance = 10,
            Minimum = marks.Min() / 1.5,
            Maximum = marks.Max() * 3,
            MajorGridlineStyle = LineStyle.Solid,
        });

        var bars = new RectangleBarSeries { StrokeThickness = 0 };
        plot.Series.Add(bars);
        foreach (var (y, row) in rows.Index())
        {
            bars.Items.Add(new RectangleBarItem(1, y - HalfBar, row.Value, y + HalfBar) { Color = row.Missed ? OxyColors.DarkOrange : OxyColors.SteelBlue });
            plot.Annotations.Add(new TextAnnotation
            {
                Text = MarkdownReport.Number(row.Value),
                TextPosition = new DataPoint(1.1 * Math.Max(Math.Max(1, row.Value), row.AtLeast ?? 1), y),
                TextHorizontalAlignment = HorizontalAlignment.Left,
                TextVerticalAlignment = VerticalAlignment.Middle,
                StrokeThickness = 0,
            });
            if (row.AtLeast is { } target)
            {
                plot.Series.Add(new LineSeries { Color = OxyColors.Black, Points = { new(target, y - 0.45), new(target, y + 0.45) } });
            }
        }

        return SvgExporter.ExportToString(plot, labels + 560, 80 + 24 * rows.Length, isDocument: true);
    }
}
