using FastMeta.Fitting.Solving;
using FastMeta.Fitting.Waves;

namespace FastMeta.Fitting.Searching;

/// <summary>Draws a value for a parameter whose part in the model is unknown: from the data's values, spans and their inverses, and from its bounds.</summary>
internal sealed class Magnitudes
{
    private const double WidestUsefulBound = 1e100;
    private const int Tries = 6;

    private readonly Observations _rows;
    private readonly RandomSource _random;
    private readonly double[] _frequencies;

    public Magnitudes(Observations rows, RandomSource random, bool offersFrequencies)
    {
        _rows = rows;
        _random = random;
        _frequencies = offersFrequencies ? [.. rows.Inputs.SelectMany(StrongestFrequencies)] : [];
    }

    /// <summary>Ten to a uniform power.</summary>
    public double Decades(double from, double to) => KernelMath.Exp10(from + ((to - from) * _random.Uniform()));

    /// <summary>Mostly 1, since people write their models so that the parameters are positive.</summary>
    public double Sign() => _random.Uniform() < 0.7 ? 1 : -1;

    public double Draw(Variable range)
    {
        bool isBoxed = range.Lower > -WidestUsefulBound && range.Upper < WidestUsefulBound;
        if (range.IsFixed || range.Kind == VariableKind.OneOf || (isBoxed && _random.Uniform() < 0.3))
        {
            return Evenly(range);
        }

        for (int tries = 0; tries < Tries; tries++)
        {
            if (Admit(range, FromData()) is { } value)
            {
                return value;
            }
        }

        if (isBoxed)
        {
            return Evenly(range);
        }

        double edge = range.Snap(0);
        double distance = Math.Max(Math.Abs(edge), 1e-9) * Decades(-3, 6);
        return range.Snap(edge == range.Upper ? edge - distance : edge + distance);
    }

    /// <summary>The value, or else its opposite, if the bounds allow it.</summary>
    public static double? Admit(Variable range, double value)
    {
        if (value >= range.Lower && value <= range.Upper)
        {
            return range.Snap(value);
        }

        return -value >= range.Lower && -value <= range.Upper ? range.Snap(-value) : null;
    }

    private double Evenly(Variable range)
    {
        double share = _random.Uniform();
        return range.Kind switch
        {
            VariableKind.OneOf => range.Choices[_random.Index(range.Choices.Length)],
            VariableKind.LogScaled => range.Snap(Decades(KernelMath.Log10(range.Lower), KernelMath.Log10(range.Upper))),
            _ => range.Snap(range.Lower + (share * (range.Upper - range.Lower + range.Step)) - (range.Step / 2)),
        };
    }

    private double FromData()
    {
        double[] input = _rows.Inputs.Length > 0 ? _rows.Inputs[_random.Index(_rows.Inputs.Length)] : _rows.Values;
        double x = Any(input);
        double gap = Math.Abs(x - Any(input));
        double jitter = Sign() * Decades(-1, 1);
        double value = _random.Index(_frequencies.Length > 0 ? 14 : 12) switch
        {
            0 or 1 => x,
            2 => jitter * x,
            3 => jitter / x,
            4 or 5 => Sign() * gap * Decades(-2, 0.5),
            6 or 7 => Sign() / gap * Decades(-0.5, 2),
            8 => jitter * Any(_rows.Values),
            9 or 10 => jitter,
            11 => Sign() * (_random.Index(2) == 0 ? Decades(-6, 6) : Decades(-30, 30)),
            _ => AsRateOrPeriod(Any(_frequencies)),
        };
        return double.IsFinite(value) && value != 0 ? value : jitter;
    }

    private double AsRateOrPeriod(double frequency) => _random.Index(3) switch
    {
        0 => frequency,
        1 => 2 * Math.PI * frequency,
        _ => 1 / frequency,
    };

    private double Any(double[] values) => values[_random.Index(values.Length)];

    private IEnumerable<double> StrongestFrequencies(double[] input)
    {
        double span = input.Max() - input.Min();
        if (span is not (> 0 and < double.MaxValue))
        {
            return [];
        }

        double nyquist = Spacing.Of(input).Nyquist;
        return new Periodogram(input, _rows.Values, nyquist).Peaks(1 / span, nyquist, count: 3);
    }
}
