using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;

namespace FastMeta.Studies.Charts;

/// <summary>
/// Places values on an axis. A logarithmic scale spans any number of decades, and gives zero, with anything below it,
/// a line of its own under the smallest positive value.
/// </summary>
internal sealed class Scale
{
    // Beyond this, the difference of two values would overflow.
    private const double Largest = 1e300;

    private readonly bool logarithmic;
    private readonly double low;
    private readonly double high;
    private readonly double step;
    private readonly double? zero;

    public Scale(IEnumerable<double> values, bool logarithmic)
    {
        double[] finite = [.. values.Where(double.IsFinite)];
        this.logarithmic = logarithmic && finite.Any(value => value > 0);
        double[] places = [.. finite.Where(value => !this.logarithmic || value > 0).Select(Place).DefaultIfEmpty(0)];
        (low, high) = (places.Min(), places.Max());
        bool hasZero = finite.Any(value => value <= 0);

        // A logarithmic axis needs two powers of ten to label. Over less, a linear one reads as well.
        if (this.logarithmic && Math.Floor(high) - Math.Ceiling(low) < 1 && !hasZero)
        {
            (this.logarithmic, low, high) = (false, Place(finite.Min(), false), Place(finite.Max(), false));
        }

        if (this.logarithmic)
        {
            step = new[] { 1, 2, 5, 10, 20, 50, 100 }.First(decades => (high - low) / decades <= 7);
            zero = hasZero ? (Math.Floor(low / step) * step) - step : null;
            high = Math.Max(high, Math.Ceiling(low / step) * step);
        }
        else if (high - low <= Math.Max(1e-9 * Math.Abs(high), 1 / Largest))
        {
            double room = Math.Abs(high) > 1 / Largest ? Math.Abs(high) * 0.1 : 1;
            (low, high) = (low - room, high + room);
        }
    }

    /// <summary>The position of a value, or NaN for one that cannot be drawn.</summary>
    public double Place(double value) => logarithmic && double.IsFinite(value) && value <= 0 ? zero ?? low : Place(value, logarithmic);

    public Axis ToAxis(AxisPosition position, string title, double padding)
    {
        double start = zero ?? low, room = (high - start) * padding;
        LinearAxis axis = logarithmic ? new DecadeAxis(this) : new LinearAxis();
        axis.LabelFormatter = logarithmic ? DecadeLabel : place => LinearLabel(place, axis.ActualMajorStep);
        (axis.Position, axis.Title, axis.Minimum, axis.Maximum) = (position, SvgCanvas.Literal(title), start - room, high + room);
        (axis.MinorTickSize, axis.MajorTickSize, axis.IntervalLength) = (0, 4, position == AxisPosition.Left ? 36 : 70);
        (axis.MajorGridlineStyle, axis.MajorGridlineColor, axis.ClipTitle) = (LineStyle.Solid, OxyColor.FromRgb(232, 232, 232), false);
        return axis;
    }

    private static double Place(double value, bool logarithmic) =>
        !double.IsFinite(value) ? double.NaN : logarithmic ? Math.Log10(value) : Math.Clamp(value, -Largest, Largest);

    private static string LinearLabel(double value, double tickStep) => Math.Abs(value) < tickStep * 1e-6 ? "0"
        : value.ToString(Math.Abs(value) is >= 1e-3 and < 1e6 ? "0.############" : "0.##########e0", CultureInfo.InvariantCulture);

    private string DecadeLabel(double place) => place == zero ? "0"
        : place is >= -2 and <= 4 && step == 1 ? Math.Pow(10, place).ToString("0.##", CultureInfo.InvariantCulture)
        : place == 0 ? "1" : FormattableString.Invariant($"1e{place:0}");

    private sealed class DecadeAxis(Scale scale) : LinearAxis
    {
        public override void GetTickValues(out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues)
        {
            var ticks = new List<double>();
            for (double place = scale.zero ?? Math.Ceiling(scale.low / scale.step) * scale.step; place <= ActualMaximum; place += scale.step)
            {
                ticks.Add(place);
            }

            (majorLabelValues, majorTickValues, minorTickValues) = (ticks, ticks, []);
        }
    }
}
