using FastMeta.Fitting.Models;
using FastMeta.Fitting.Solving;

namespace FastMeta.Fitting.Searching;

/// <summary>The source of a search's starting points. It remembers them, as a picture of where each parameter may lie.</summary>
internal sealed class Draws
{
    private const int Remembered = 512;

    private readonly FitProblem _problem;
    private readonly RandomSource _random;
    private readonly Magnitudes _magnitudes;
    private readonly Probe? _probe;
    private readonly Guesser? _guesser;
    private readonly List<double>[] _seen;

    public Draws(Misfit misfit, RandomSource random)
    {
        _problem = misfit.Problem;
        _random = random;
        _magnitudes = new Magnitudes(misfit.Rows, random, offersFrequencies: _problem.Model is OpaqueModel);
        _seen = [.. _problem.Ranges.Select(_ => new List<double>())];
        if (_problem.Model is FormulaModel formula)
        {
            _probe = new Probe(formula, misfit, _magnitudes, random);
            _guesser = new Guesser(formula, misfit.Rows, _probe, _magnitudes, random);
        }
    }

    public void AttendTo(double[] residuals) => _probe?.AttendTo(residuals);

    /// <summary>The parameters, with new values for some. A few are drawn blindly, in case the formula's shape misleads.</summary>
    public double[] Next(double[] from, int[] open)
    {
        double[] drawn = _guesser is not null && _random.Index(8) > 0 ? _guesser.Guess(from, open) : Blindly(from, open);
        foreach (int j in open)
        {
            if (_seen[j].Count < Remembered)
            {
                _seen[j].Add(drawn[j]);
            }
        }

        return drawn;
    }

    /// <summary>Values that a parameter has been drawn at, in rising order.</summary>
    public double[] Seen(int parameter)
    {
        while (_seen[parameter].Count < Remembered / 4)
        {
            Next(_problem.Origin(), _problem.Nonlinear);
        }

        return [.. _seen[parameter].Order()];
    }

    private double[] Blindly(double[] from, int[] open)
    {
        double[] drawn = [.. from];
        foreach (int j in open)
        {
            drawn[j] = _magnitudes.Draw(_problem.Ranges[j]);
        }

        return drawn;
    }
}
