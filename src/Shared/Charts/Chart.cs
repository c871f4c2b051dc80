using System.Diagnostics.CodeAnalysis;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace FastMeta.Shared.Charts;

/// <summary>A chart of lines, bands and points over two numeric axes. A value that is not finite leaves a gap.</summary>
internal sealed class Chart(string title, string xLabel, string yLabel)
{
    // More points than this add bytes and nothing that can be seen.
    private const int MostPoints = 4000;

    private readonly List<double> _xs = [];
    private readonly List<double> _ys = [];
    private readonly List<(int Layer, Func<Scale, Scale, Series> Build)> _layers = [];
    private readonly List<string> _labels = [];
    private int _seriesCount;
    private double _padding = 0.03;

    public bool LogX { get; init; }

    public bool LogY { get; init; }

    /// <summary>The ends of the vertical axis, if it is to show them whatever the data.</summary>
    public double[] SpanY { get; init; } = [];

    /// <summary>Names for the whole numbers from 0 on the horizontal axis, if it is not a measure.</summary>
    public IReadOnlyList<string> NamesX { get; init; } = [];

    public int Width { get; init; } = 600;

    public int Height { get; init; } = 340;

    /// <summary>Adds a line, in the next colour unless one is given, and with a band behind it if one is given. A null label stays out of the legend.</summary>
    public Chart Line(
        string? label, IReadOnlyList<double> x, IReadOnlyList<double> y, (double[] Low, double[] High)? band = null,
        OxyColor? colour = null)
    {
        int index = colour is null ? _seriesCount++ : 0;
        (double X, double Y)[] points = Take(label, x, y);
        if (points.Count(point => double.IsFinite(point.Y)) == 1)
        {
            _layers.Add((3, (sx, sy) => Dots(null, points, Palette.Colour(index), 2.5, sx, sy)));
        }

        _layers.Add((2, (sx, sy) => new LineSeries
        {
            Title = Shown(label),
            ItemsSource = Place(points, sx, sy),
            Color = colour ?? Palette.Colour(index),
            Dashes = Palette.Dashes(index),
            StrokeThickness = 1.6,
        }));
        if (band is var (low, high))
        {
            int[] drawable = [.. Enumerable.Range(0, x.Count).Where(i => double.IsFinite(low[i]) && double.IsFinite(high[i]))];
            (double X, double Y)[] Edge(double[] edge) => Take(null, [.. drawable.Select(i => x[i])], [.. drawable.Select(i => edge[i])]);
            (double X, double Y)[] lower = Edge(low), upper = Edge(high);
            _layers.Add((1, (sx, sy) =>
            {
                var area = new AreaSeries { Fill = OxyColor.FromAColor(34, Palette.Colour(index)), Color = OxyColors.Transparent };
                area.Points.AddRange(Place(lower, sx, sy));
                area.Points2.AddRange(Place(upper, sx, sy));
                return area;
            }
            ));
        }

        return this;
    }

    /// <summary>Adds points, in the next colour unless one is given.</summary>
    public Chart Points(string? label, IReadOnlyList<double> x, IReadOnlyList<double> y, double radius = 2.5, OxyColor? colour = null)
    {
        OxyColor fill = colour ?? Palette.Colour(_seriesCount++);
        (double X, double Y)[] points = Take(label, x, y);
        _layers.Add((2, (sx, sy) => Dots(label, points, fill, radius, sx, sy)));
        return this;
    }

    /// <summary>Fills rectangles, given in the axes' units, behind everything else. The axes then end where the data does.</summary>
    public Chart Tiles(string? label, IReadOnlyList<OxyRect> tiles, OxyColor colour)
    {
        _padding = 0;
        Take(
            label,
            [.. tiles.SelectMany(tile => new[] { tile.Left, tile.Right })],
            [.. tiles.SelectMany(tile => new[] { tile.Top, tile.Bottom })]);
        _layers.Add((0, (sx, sy) => new TileSeries([.. tiles.Select(tile =>
            (new DataPoint(sx.Place(tile.Left), sy.Place(tile.Top)), new DataPoint(sx.Place(tile.Right), sy.Place(tile.Bottom))))], colour)
        {
            Title = Shown(label),
        }));
        return this;
    }

    /// <summary>A complete SVG document, which can also stand inside an HTML page.</summary>
    public string ToSvg()
    {
        Scale sx = new(_xs, LogX), sy = new(_ys.Concat(SpanY), LogY);
        PlotModel model = NewModel(title);
        model.Axes.Add(Named(sx.ToAxis(AxisPosition.Bottom, xLabel, _padding)));
        model.Axes.Add(sy.ToAxis(AxisPosition.Left, yLabel, _padding));
        foreach ((_, Func<Scale, Scale, Series> build) in _layers.OrderBy(layer => layer.Layer))
        {
            model.Series.Add(build(sx, sy));
        }

        model.Legends.Add(new Legend
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.RightTop,
            LegendFontSize = 11,
            LegendSymbolLength = 22,
            LegendPadding = 2,
            LegendLineSpacing = 2,
        });

        // Long labels widen the chart, and do not squeeze its plot.
        int widening = (int)_labels.Select(label => SvgCanvas.TextWidth(Shown(label), 11) - 100).Append(0).Max();
        return SvgCanvas.Render(model, title, Width + widening, Math.Max(Height, 100 + (16 * _labels.Count)));
    }

    internal static PlotModel NewModel(string title) => new()
    {
        Title = Shown(title, 64),
        TitleFontSize = 13,
        TitleHorizontalAlignment = TitleHorizontalAlignment.CenteredWithinView,
        ClipTitle = false,
        DefaultFontSize = 11,
        PlotAreaBorderColor = OxyColors.Gray,
        Padding = new OxyThickness(6, 8, 18, 6),
    };

    /// <summary>A label as it is drawn: a long one loses its middle, since variants tend to differ at the end.</summary>
    [return: NotNullIfNotNull(nameof(label))]
    internal static string? Shown(string? label, int most = 48) =>
        label is null ? null : SvgCanvas.Literal(label.Length <= most ? label : $"{label[..(most / 2)]}…{label[^((most / 2) - 1)..]}");

    private static List<DataPoint> Place((double X, double Y)[] points, Scale sx, Scale sy) =>
        [.. points.Select(point => new DataPoint(sx.Place(point.X), sy.Place(point.Y)))];

    private static ScatterSeries Dots(string? label, (double X, double Y)[] points, OxyColor fill, double radius, Scale sx, Scale sy)
    {
        var series = new ScatterSeries { Title = Shown(label), MarkerType = MarkerType.Circle, MarkerSize = radius, MarkerFill = fill };
        series.Points.AddRange(Place(points, sx, sy).Where(point => point.IsDefined()).Select(point => new ScatterPoint(point.X, point.Y)));
        return series;
    }

    private Axis Named(Axis axis)
    {
        if (NamesX.Count > 0)
        {
            axis.MajorStep = 1;
            axis.LabelFormatter = place => Shown(NamesX.ElementAtOrDefault((int)Math.Round(place)) ?? "", 14);
        }

        return axis;
    }

    /// <summary>Notes a series for the axes and the legend. A long one keeps the lowest and highest point of each stretch, so outliers survive.</summary>
    private (double X, double Y)[] Take(string? label, IReadOnlyList<double> x, IReadOnlyList<double> y)
    {
        (double X, double Y)[] points = x.Count <= MostPoints
            ? [.. x.Zip(y)]
            : [.. Enumerable.Range(0, x.Count).Chunk((2 * x.Count / MostPoints) + 1)
                .SelectMany(stretch => new[] { stretch.MinBy(i => y[i]), stretch.MaxBy(i => y[i]) }.Order())
                .Select(i => (x[i], y[i]))];
        _xs.AddRange(points.Select(point => point.X));
        _ys.AddRange(points.Select(point => point.Y));
        if (label is not null)
        {
            _labels.Add(label);
        }

        return points;
    }
}
