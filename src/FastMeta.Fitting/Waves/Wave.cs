using FastMeta.Fitting.Formulas;
using FastMeta.Fitting.Models;
using FastMeta.Fitting.Solving;

namespace FastMeta.Fitting.Waves;

/// <summary>
/// The angle of a sine or cosine in a formula, and the parameters that set its frequency and phase. Positions run from 0 to 1 between the
/// first and the last row along its input, so a frequency is a number of cycles over the data.
/// </summary>
internal sealed class Wave
{
    private const double Turn = 2 * Math.PI;

    private readonly FormulaModel _model;
    private readonly Observations _all;
    private readonly Variable[] _ranges;
    private readonly Expression _withSlopes;
    private readonly int _angle;
    private readonly int[] _slopes, _used;
    private readonly bool _phaseIsATime;
    private readonly Tape _ends;
    private Spacing? _spacing;

    private Wave(FormulaModel model, int angle, Observations all, Variable[] ranges, int[] nonlinear, Func<int, bool> mayBePhase)
    {
        _model = model;
        _angle = angle;
        _all = all;
        _ranges = ranges;
        _used = model.UsedBy(angle, nonlinear);
        (_withSlopes, _slopes) = Derivatives.Append(model.Expression, angle, model.Parameters);

        bool[] variesByRow = _withSlopes.DependsOn(model.Inputs.Contains);
        Frequencies = Array.FindAll(_used, j => variesByRow[_slopes[j]]);
        Phase = _used.Except(Frequencies).FirstOrDefault(mayBePhase, -1);
        _phaseIsATime = Phase >= 0 && _withSlopes.DependsOn(Frequencies.Select(j => model.Parameters[j]).Contains)[_slopes[Phase]];

        double[] along = all.Inputs[Array.FindIndex(model.Inputs, input => model.Expression.DependsOn(input.Equals)[angle])];
        _ends = new Tape(_withSlopes, model.Inputs, model.Parameters, rows: 2);
        _ends.Load(all.Pick([Array.IndexOf(along, along.Min()), Array.IndexOf(along, along.Max())]).Inputs, 0, 2);
    }

    /// <summary>The parameters that change how fast the angle grows.</summary>
    public int[] Frequencies { get; }

    /// <summary>The parameter that only shifts the wave, or -1. Of several waves that share one, the first has it.</summary>
    public int Phase { get; }

    public static Wave[] FindAll(FormulaModel model, Observations all, Variable[] ranges, int[] nonlinear)
    {
        var waves = new List<Wave>();
        bool MayBePhase(int j) =>
            !ranges[j].IsDiscrete && !waves.Exists(wave => wave.Phase == j) && OnlyTurns(model.Expression, model.Parameters[j]);

        foreach (int angle in model.Expression.Nodes.OfType<Call>().Where(IsPeriodic).Select(call => call.First).Distinct())
        {
            if (model.VariesByRow[angle] && model.UsedBy(angle, nonlinear).Length > 0)
            {
                waves.Add(new Wave(model, angle, all, ranges, nonlinear, MayBePhase));
            }
        }

        return [.. waves];
    }

    /// <summary>The cycles between the first and the last row.</summary>
    public double Cycles(double[] at) => Math.Abs(Rise(_angle, at)) / Turn;

    /// <summary>The fewest and the most cycles that a frequency's bounds allow.</summary>
    public (double Fewest, double Most) CyclesAllowed(Estimate at, int frequency)
    {
        Variable range = _ranges[frequency];
        double[] extremes = [range.Lower, range.Upper, range.Snap(1e-300), at.Parameters[frequency]];
        double[] cycles = Array.ConvertAll(extremes, value => double.MinNumber(Cycles(at.With(frequency, value)), double.PositiveInfinity));
        return (cycles.Min(), cycles.Max());
    }

    /// <summary>Where rows lie along the wave; null if that is not defined here.</summary>
    public double[]? Positions(Observations rows, double[] at, int frequency)
    {
        double rise = Rise(_slopes[frequency], at), first = _ends[_slopes[frequency]][0];
        var tape = new Tape(_withSlopes, _model.Inputs, _model.Parameters, rows.Count);
        tape.Set(at);
        double[] positions = Array.ConvertAll(tape.Column(_slopes[frequency], rows.Inputs, rows.Count), slope => (slope - first) / rise);
        return Array.TrueForAll(positions, position => Math.Abs(position) < 1e9) && positions.Min() < positions.Max() ? positions : null;
    }

    /// <summary>How all the rows lie along the wave. It is measured once, at the first parameters that allow it.</summary>
    public Spacing? SpacingAt(double[] at)
    {
        if (_spacing is null && Frequencies.Length > 0 && Positions(_all, at, Frequencies[0]) is { } positions)
        {
            _spacing = Spacing.Of(positions);
        }

        return _spacing;
    }

    /// <summary>The parameters with a frequency set to give so many cycles, positive if its bounds allow; or null.</summary>
    public double[]? Tuned(Estimate from, int frequency, double cycles)
    {
        Variable range = _ranges[frequency];
        double? SizeFrom(double start) => PowerLaw.Solve(value => Cycles(from.With(frequency, value)), start, cycles);

        if ((SizeFrom(Math.Abs(from.Parameters[frequency])) ?? SizeFrom(1)) is not { } size)
        {
            return null;
        }

        double positive = range.Snap(size), negative = range.Snap(-size);
        return from.With(frequency, Math.Abs(positive - size) <= Math.Abs(negative + size) ? positive : negative);
    }

    public bool HasFullTurn(double[] at) => _ranges[Phase].Upper - _ranges[Phase].Lower >= 0.999 * PhaseTurn(at);

    /// <summary>The parameters with the phase moved on by a share of a turn, and then by whole turns to its plainest value within the bounds.</summary>
    public double[] Shifted(double[] from, double turns)
    {
        double[] to = [.. from];
        double turn = PhaseTurn(from);
        if (double.IsFinite(turn) && turn > 0)
        {
            // As in sin(w*(t - t0)), where t0 means most near the data; otherwise near 0.
            double plainest = _phaseIsATime ? from[Phase] - (_ends[_angle][0] / _ends[_slopes[Phase]][0]) + (turn / 2) : 0;
            double moved = plainest + Math.IEEERemainder(from[Phase] + (turns * turn) - plainest, turn);
            to[Phase] = double.IsFinite(moved) ? _ranges[Phase].Snap(WithinBounds(moved, turn)) : from[Phase];
        }

        return to;
    }

    /// <summary>
    /// Corrects the phase after a step, so that the angle amid the data is what the linearized model expected. With Unix time as the
    /// input, a small change of a period would otherwise turn it many times over.
    /// </summary>
    public void Straighten(double[] from, double[] to)
    {
        double expected = Middle(_angle, from);
        foreach (int j in _used)
        {
            expected += Middle(_slopes[j], from) * (to[j] - from[j]);
        }

        double corrected = to[Phase] + ((expected - Middle(_angle, to)) / Middle(_slopes[Phase], to));
        if (double.IsFinite(corrected))
        {
            to[Phase] = HasFullTurn(to) ? WithinBounds(corrected, PhaseTurn(to)) : corrected;
        }
    }

    private static bool IsPeriodic(Call call) => call.Operation == Operation.Sin || call.Operation == Operation.Cos;

    /// <summary>Whether a name reaches the result only through sines and cosines.</summary>
    private static bool OnlyTurns(Expression expression, string name)
    {
        bool[] reaches = new bool[expression.Nodes.Length];
        for (int i = 0; i < reaches.Length; i++)
        {
            reaches[i] = expression.Nodes[i] switch
            {
                Reference reference => reference.Name == name,
                Call call => !IsPeriodic(call) && (reaches[call.First] || reaches[call.Second] || reaches[call.Third]),
                _ => false,
            };
        }

        return !reaches[expression.Result];
    }

    private double WithinBounds(double phase, double turn)
    {
        Variable range = _ranges[Phase];
        if (phase < range.Lower)
        {
            return phase + (turn * Math.Ceiling((range.Lower - phase) / turn));
        }

        return phase > range.Upper ? phase - (turn * Math.Ceiling((phase - range.Upper) / turn)) : phase;
    }

    private double PhaseTurn(double[] at) => Turn / Math.Abs(Middle(_slopes[Phase], at));

    private double Rise(int node, double[] at)
    {
        _ends.Set(at);
        return _ends[node][1] - _ends[node][0];
    }

    private double Middle(int node, double[] at) => (Rise(node, at) / 2) + _ends[node][0];
}
