using System.Text;
using FastMeta.Shared.Documents;
using OxyPlot;

namespace FastMeta.Shared.Charts;

/// <summary>
/// Draws a plot as compact SVG. OxyPlot's own exporter numbers its clip paths from 1 in every picture, so its
/// pictures would clip one another once they share a page.
/// </summary>
internal sealed class SvgCanvas : ClippingRenderContext
{
    private const string ZeroWidthSpace = "\u200b";

    private readonly StringBuilder _svg = new();

    /// <summary>Keeps OxyPlot from reading <c>^{…}</c> and <c>_{…}</c> in a label as mathematics.</summary>
    public static string Literal(string text) => text.Replace("{", ZeroWidthSpace + "{", StringComparison.Ordinal);

    /// <summary>The reader's font is unknown, so each kind of letter gets a generous width.</summary>
    public static double TextWidth(string text, double fontSize) => fontSize * text.Sum(letter => letter switch
    {
        'i' or 'j' or 'l' or 'f' or 't' or 'r' or ' ' or '.' or ',' or '-' or '(' or ')' => 0.42,
        'm' or 'w' or 'M' or 'W' or '%' or '@' or > '\u2021' => 1,
        '=' or '+' or (>= 'A' and <= 'Z') => 0.8,
        _ => 0.64,
    });

    public static string Render(PlotModel model, string description, int width, int height)
    {
        var canvas = new SvgCanvas();
        canvas.Write($"""<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" width="{width}" height="{height}" """);
        canvas.Write($"""font-family="Helvetica,Arial,sans-serif" role="img" aria-label="{Escape.Html(description)}">""");
        canvas.Write($"""<rect width="{width}" height="{height}" fill="#fff"/>""");
        IPlotModel plot = model;
        plot.Update(updateData: true);
        plot.Render(canvas, new OxyRect(0, 0, width, height));

        // OxyPlot would otherwise draw the stack trace in place of the chart.
        return model.GetLastPlotException() is { } failure
            ? throw new InvalidOperationException($"The chart '{description}' could not be drawn.", failure)
            : canvas._svg.Append("</svg>").ToString();
    }

    public override void DrawLine(
        IList<ScreenPoint> points, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode, double[]? dashArray, LineJoin lineJoin) =>
        Shape(Path(points), OxyColors.Undefined, stroke, thickness, dashArray);

    public override void DrawLineSegments(
        IList<ScreenPoint> points, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode, double[]? dashArray, LineJoin lineJoin) =>
        Shape(string.Concat(points.Chunk(2).Select(Path)), OxyColors.Undefined, stroke, thickness, dashArray);

    public override void DrawPolygon(
        IList<ScreenPoint> points, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode, double[]? dashArray, LineJoin lineJoin) =>
        Shape(points.Count > 0 ? Path(points) + "z" : "", fill, stroke, thickness, dashArray);

    public override void DrawEllipse(OxyRect rect, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode) =>
        DrawEllipses([rect], fill, stroke, thickness, edgeRenderingMode);

    // Markers are circles, and the shortest way to write one is a line of no length with round ends.
    public override void DrawEllipses(
        IList<OxyRect> rectangles, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode)
    {
        if (rectangles.Count > 0)
        {
            string dots = string.Concat(rectangles.Select(rect => Path([rect.Center]) + "h0"));
            Write($"""<path d="{dots}" stroke="{Hex(fill)}" stroke-width="{rectangles[0].Width:0.#}" stroke-linecap="round"/>""");
        }
    }

    public override void DrawText(
        ScreenPoint p, string text, OxyColor fill, string fontFamily, double fontSize, double fontWeight, double rotate,
        HorizontalAlignment halign, VerticalAlignment valign, OxySize? maxSize)
    {
        string anchor = halign switch { HorizontalAlignment.Left => "start", HorizontalAlignment.Right => "end", _ => "middle" };
        double baseline = p.Y + (fontSize * valign switch { VerticalAlignment.Top => 0.9, VerticalAlignment.Bottom => -0.25, _ => 0.35 });
        Write($"<text x=\"{p.X:0.#}\" y=\"{baseline:0.#}\" font-size=\"{fontSize}\" text-anchor=\"{anchor}\"");
        if (fontWeight > FontWeights.Normal)
        {
            Write($" font-weight=\"bold\"");
        }

        if (rotate != 0)
        {
            Write($" transform=\"rotate({rotate} {p.X:0.#} {p.Y:0.#})\"");
        }

        Write($">{Escape.Html(text.Replace(ZeroWidthSpace, "", StringComparison.Ordinal))}</text>");
    }

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        new(TextWidth(text ?? "", fontSize), fontSize * 1.2);

    // A nested picture clips without needing an id.
    protected override void SetClip(OxyRect area) => Write(
        $"""<svg x="{area.Left:0.#}" y="{area.Top:0.#}" width="{area.Width:0.#}" height="{area.Height:0.#}" viewBox="{area.Left:0.#} {area.Top:0.#} {area.Width:0.#} {area.Height:0.#}">""");

    protected override void ResetClip() => _svg.Append("</svg>");

    private static string Path(IList<ScreenPoint> points) =>
        points.Count == 0
            ? ""
            : "M" + string.Join(' ', points.Select(point => FormattableString.Invariant($"{point.X:0.#},{point.Y:0.#}")));

    private static string Hex(OxyColor color) =>
        color.IsInvisible() ? "none" : $"#{color.R:x2}{color.G:x2}{color.B:x2}{(color.A < 255 ? $"{color.A:x2}" : "")}";

    private void Shape(string path, OxyColor fill, OxyColor stroke, double thickness, double[]? dashes)
    {
        bool outlined = stroke.IsVisible() && thickness > 0;
        if (path.Length == 0 || (fill.IsInvisible() && !outlined))
        {
            return;
        }

        Write($"<path d=\"{path}\" fill=\"{Hex(fill)}\"");
        if (outlined)
        {
            Write($" stroke=\"{Hex(stroke)}\" stroke-width=\"{thickness}\"");
        }

        if (dashes is not null)
        {
            Write($" stroke-dasharray=\"{string.Join(' ', dashes.Select(dash => FormattableString.Invariant($"{dash * thickness:0.#}")))}\"");
        }

        _svg.Append("/>");
    }

    private void Write(FormattableString text) => _svg.Append(FormattableString.Invariant(text));
}
