using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace FastMeta.Perf;

/// <summary>The speed-ups of the manual's table, as bars that start at 1 on a logarithmic axis: one for each vector width.</summary>
internal static class Chart
{
    /// <summary>The share of a row's height that its bars fill.</summary>
    private const double Filled = 0.8;

    private static readonly OxyColor[] Colours = [OxyColors.SteelBlue, OxyColors.LightSteelBlue, OxyColors.Gray];

    public static string Svg(IReadOnlyList<Sheet> sheets)
    {
        TableRow[] rows = [.. TableRow.Of(sheets).Where(row => row.IsHeadline && row.ByWidth.Values.All(IsDrawable)).Reverse()];
        double[] marks = [1, .. rows.SelectMany(row => row.ByWidth.Values).Select(figure => figure.Value)];

        // The exporter takes text to be narrower than a browser draws it.
        double labelWidth = 12 + (6.3 * rows.Select(row => row.Work.Length).DefaultIfEmpty().Max());
        var plot = new PlotModel
        {
            Background = OxyColors.White,
            DefaultFont = "Helvetica, Arial, sans-serif",
            PlotAreaBorderColor = OxyColors.LightGray,
            PlotMargins = new OxyThickness(labelWidth, 0, 10, 44),
            Legends = { new Legend { LegendPosition = LegendPosition.BottomRight } },
        };
        plot.Axes.Add(new CategoryAxis
        {
            Position = AxisPosition.Left,
            ItemsSource = rows.Select(row => row.Work.Replace("`", "")),
            TickStyle = TickStyle.None,
        });
        plot.Axes.Add(new LogarithmicAxis
        {
            Position = AxisPosition.Bottom,
            Title = "Times as fast",
            AxisTitleDistance = 10,
            Minimum = marks.Min() / 1.5,
            Maximum = marks.Max() * 3,
            MajorGridlineStyle = LineStyle.Solid,
        });

        string[] widths = Sheet.WidthsOf(sheets);
        double thickness = Filled / widths.Length;
        foreach (var (index, width) in widths.Index())
        {
            var bars = new RectangleBarSeries { Title = width, FillColor = Colours[index], StrokeThickness = 0 };
            plot.Series.Add(bars);
            foreach (var (y, row) in rows.Index().Where(entry => entry.Item.ByWidth.ContainsKey(width)))
            {
                double top = y + (Filled / 2) - (index * thickness);
                double value = row.ByWidth[width].Value;
                bars.Items.Add(new RectangleBarItem(1, top - thickness, value, top));
                plot.Annotations.Add(Label(value, top - (thickness / 2)));
            }
        }

        return SvgExporter.ExportToString(plot, labelWidth + 480, 80 + (32 * rows.Length), isDocument: true);
    }

    private static bool IsDrawable(Figure figure) => figure.Unit == Figure.Times && double.IsFinite(figure.Value) && figure.Value > 0;

    private static TextAnnotation Label(double value, double y) => new()
    {
        Text = Markdown.Number(value),
        FontSize = 10,
        TextPosition = new DataPoint(1.1 * Math.Max(1, value), y),
        TextHorizontalAlignment = HorizontalAlignment.Left,
        TextVerticalAlignment = VerticalAlignment.Middle,
        StrokeThickness = 0,
    };
}
