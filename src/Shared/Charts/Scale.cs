using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;

namespace FastMeta.Shared.Charts;

/// <summary>
/// Places values on an axis. A logarithmic scale spans any number of decades, and gives zero, with anything below it,
/// a line of its own under the smallest positive value.
/// </summary>
internal sealed class Scale
{
    // Beyond this, the difference of two values would overflow.
    private const double Largest = 1e300;

    private readonly bool _logarithmic;
    private readonly double _low;
    private readonly double _high;
    private readonly double _step;
    private readonly double? _zero;

    public Scale(IEnumerable<double> values, bool logarithmic)
    {
        double[] finite = [.. values.Where(double.IsFinite)];
        _logarithmic = logarithmic && finite.Any(value => value > 0);
        double[] places = [.. finite.Where(value => !_logarithmic || value > 0).Select(Place).DefaultIfEmpty(0)];
        _low = places.Min();
        _high = places.Max();
        bool hasZero = finite.Any(value => value <= 0);

        // A logarithmic axis needs two powers of ten to label. Over less, a linear one reads as well.
        if (_logarithmic && Math.Floor(_high) - Math.Ceiling(_low) < 1 && !hasZero)
        {
            _logarithmic = false;
            _low = Place(finite.Min(), logarithmic: false);
            _high = Place(finite.Max(), logarithmic: false);
        }

        if (_logarithmic)
        {
            _step = new[] { 1, 2, 5, 10, 20, 50, 100 }.First(decades => (_high - _low) / decades <= 7);
            _zero = hasZero ? (Math.Floor(_low / _step) * _step) - _step : null;
            _high = Math.Max(_high, Math.Ceiling(_low / _step) * _step);
        }
        else if (_high - _low <= Math.Max(1e-9 * Math.Abs(_high), 1 / Largest))
        {
            double room = Math.Abs(_high) > 1 / Largest ? Math.Abs(_high) * 0.1 : 1;
            _low -= room;
            _high += room;
        }
    }

    /// <summary>The position of a value, or NaN for one that cannot be drawn.</summary>
    public double Place(double value) => _logarithmic && double.IsFinite(value) && value <= 0 ? _zero ?? _low : Place(value, _logarithmic);

    public Axis ToAxis(AxisPosition position, string title, double padding)
    {
        double start = _zero ?? _low;
        double room = (_high - start) * padding;
        LinearAxis axis = _logarithmic ? new DecadeAxis(this) : new LinearAxis();
        axis.LabelFormatter = _logarithmic ? DecadeLabel : place => LinearLabel(place, axis.ActualMajorStep);
        axis.Position = position;
        axis.Title = SvgCanvas.Literal(title);
        axis.ClipTitle = false;
        axis.Minimum = start - room;
        axis.Maximum = _high + room;
        axis.MinorTickSize = 0;
        axis.MajorTickSize = 4;
        axis.IntervalLength = position == AxisPosition.Left ? 36 : 70;
        axis.MajorGridlineStyle = LineStyle.Solid;
        axis.MajorGridlineColor = OxyColor.FromRgb(232, 232, 232);
        axis.AxisTitleDistance = 9;
        return axis;
    }

    private static double Place(double value, bool logarithmic)
    {
        if (!double.IsFinite(value))
        {
            return double.NaN;
        }

        return logarithmic ? Math.Log10(value) : Math.Clamp(value, -Largest, Largest);
    }

    private static string LinearLabel(double value, double tickStep)
    {
        string format = Math.Abs(value) is >= 1e-3 and < 1e6 ? "0.############" : "0.##########e0";
        return Math.Abs(value) < tickStep * 1e-6 ? "0" : value.ToString(format, CultureInfo.InvariantCulture);
    }

    private string DecadeLabel(double place) => place switch
    {
        _ when place == _zero => "0",
        >= -2 and <= 4 when _step == 1 => Math.Pow(10, place).ToString("0.##", CultureInfo.InvariantCulture),
        0 => "1",
        _ => FormattableString.Invariant($"1e{place:0}"),
    };

    private sealed class DecadeAxis(Scale scale) : LinearAxis
    {
        public override void GetTickValues(
            out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues)
        {
            var ticks = new List<double>();
            for (double place = scale._zero
                ?? Math.Ceiling(scale._low / scale._step) * scale._step; place <= ActualMaximum; place += scale._step)
            {
                ticks.Add(place);
            }

            majorLabelValues = ticks;
            majorTickValues = ticks;
            minorTickValues = [];
        }
    }
}
