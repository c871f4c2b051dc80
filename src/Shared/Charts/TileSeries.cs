using OxyPlot;
using OxyPlot.Series;

namespace FastMeta.Shared.Charts;

/// <summary>Rectangles of one colour, drawn as a single outline so that a landscape stays small and shows no seams.</summary>
internal sealed class TileSeries((DataPoint From, DataPoint To)[] tiles, OxyColor colour) : XYAxisSeries
{
    public override void Render(IRenderContext rc)
    {
        // Returning to the first corner after each tile joins the tiles by edges that enclose nothing.
        var outline = new List<ScreenPoint>();
        foreach ((DataPoint from, DataPoint to) in tiles)
        {
            ScreenPoint a = Whole(Transform(from)), b = Whole(Transform(to));
            outline.AddRange([a, new(b.X, a.Y), b, new(a.X, b.Y), a]);
        }

        outline.AddRange(tiles.Reverse().Select(tile => Whole(Transform(tile.From))));
        rc.DrawPolygon(outline, colour, OxyColors.Undefined, 0, EdgeRenderingMode.Automatic);
    }

    public override void RenderLegend(IRenderContext rc, OxyRect legendBox) =>
        rc.DrawRectangle(legendBox, colour, OxyColors.Undefined, 0, EdgeRenderingMode.Automatic);

    private static ScreenPoint Whole(ScreenPoint point) => new(Math.Round(point.X), Math.Round(point.Y));
}
