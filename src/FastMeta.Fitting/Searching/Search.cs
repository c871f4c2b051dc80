using FastMeta.Fitting.Models;
using FastMeta.Fitting.Solving;
using FastMeta.Fitting.Waves;

namespace FastMeta.Fitting.Searching;

/// <summary>Looks for the deepest valley of the nonlinear parameters, on rows few enough to be evaluated thousands of times.</summary>
internal sealed class Search
{
    private const int Steps = 40, Finalists = 3;

    // The shares of the budget at which the first two stages end at the latest.
    private const double ScoutingShare = 0.35, ReseekingShare = 0.8;

    // The best of many draws is near a valley, but often the same one. So small groups take turns with large ones.
    private static readonly int[] GroupSizes = [64, 4, 16, 32, 1];

    private readonly Misfit _misfit;
    private readonly FitProblem _problem;
    private readonly Effort _effort;
    private readonly RandomSource _random;
    private readonly Draws _draws;
    private readonly Refiner _refiner;
    private readonly WaveScan _scan;
    private readonly Action<double> _progress;
    private readonly List<(Estimate Estimate, double Rank)> _leaders = [];

    public Search(Misfit misfit, Effort effort, RandomSource random, Action<double> progress)
    {
        _misfit = misfit;
        _problem = misfit.Problem;
        _effort = effort;
        _random = random;
        _progress = progress;
        _draws = new Draws(misfit, random);
        _refiner = new Refiner(misfit, effort);
        _scan = new WaveScan(misfit, effort);
        double middle = misfit.Rows.Median();
        _draws.AttendTo(misfit.Rows.Residuals(_ => middle));
        Nudger = new Nudger(_problem, _draws);
    }

    public Nudger Nudger { get; }

    /// <summary>Whether each part of the best estimate has been sought again, in vain.</summary>
    public bool HasSettled { get; private set; }

    private Estimate Best => _leaders[0].Estimate;

    /// <summary>The best few estimates, best first.</summary>
    public List<Estimate> Run(IEnumerable<double[]> starts)
    {
        foreach (double[] start in starts.Where(_ => _effort.TrySpend()))
        {
            Offer(_refiner.Refine(_misfit.Project(start), Steps));
        }

        Scout();
        Reseek();
        if (new BoxSearch(_misfit, _draws).Run(_effort, _random, _progress) is { } found)
        {
            Offer(new Refiner(_misfit).Refine(found, Steps));
        }

        return _leaders.ConvertAll(leader => leader.Estimate);
    }

    /// <summary>Descends from many starts that are drawn whole.</summary>
    private void Scout()
    {
        double[] origin = _problem.Origin();
        int rounds = (20 + (15 * _problem.Nonlinear.Length)) * (_problem.Model is OpaqueModel ? 3 : 1);
        for (int round = 0; (round < rounds || !Best.IsFinite) && round < 20 * rounds && _effort.Share < ScoutingShare; round++)
        {
            Estimate? found = Descend(origin, _problem.Nonlinear, round);
            if (found is not null && round % 10 == 4)
            {
                // The other parameters of the best estimate may have bent to a wave at a wrong frequency.
                ScanWaves(round == 4 ? Best : found, isFirst: round == 4);
            }

            _progress(ScoutingShare * Math.Min(1.0, (double)round / rounds));
        }
    }

    /// <summary>A sum of peaks, decays or waves often has all its terms right but one. So parts of the best estimate are drawn again while the rest stays.</summary>
    private void Reseek()
    {
        int[][] parts = Parts();
        int patience = 10 + (8 * parts.Length);
        Estimate? settled = null;
        int fruitless = 0;
        int turn = 0;
        for (int round = 0; fruitless < patience && Best.IsFinite && _effort.Share < ReseekingShare; round++, fruitless++)
        {
            if (settled is null || !_misfit.IsAsGood(settled, Best, slack: 1e-4))
            {
                settled = Best;
                fruitless = 0;
                ScanWaves(Best, isFirst: false);
                Offer(Nudger.Nudge(_misfit, _refiner.Refine(Best, 5 * Steps), _effort));
                _draws.AttendTo(_misfit.Residuals(Best.Parameters));
            }

            HasSettled = fruitless >= 2 * parts.Length;
            int[] open = (round % 2 == 0 ? IdlePart(parts) : null) ?? parts[turn++ % parts.Length];
            if (_random.Index(3) == 0)
            {
                open = [.. open.Union(parts[_random.Index(parts.Length)])];
            }

            Descend(Best.Parameters, open, _random.Index(GroupSizes.Length));
            _progress(Math.Max(_effort.Share, ScoutingShare + ((ReseekingShare - ScoutingShare) * round / (round + patience))));
        }
    }

    /// <summary>The nonlinear parameters of each term, and then each alone.</summary>
    private int[][] Parts()
    {
        int[] all = _problem.Nonlinear;
        IEnumerable<int[]> terms = _problem.Model is FormulaModel formula
            ? formula.Terms().Select(term => formula.UsedBy(term, all))
            : all.Zip(all.Skip(1), (one, next) => new[] { one, next });
        int[][] several = [.. terms.Where(part => part.Length > 1).DistinctBy(part => string.Join(' ', part))];
        return [.. several, .. several, .. all.Select(j => new[] { j })];
    }

    /// <summary>Among many terms, one that explains far less than the residuals hold is the likeliest to be misplaced. Null if a few tries find none.</summary>
    private int[]? IdlePart(int[][] parts)
    {
        for (int tries = 0; tries < parts.Length / 8 && _effort.TrySpend(); tries++)
        {
            int[] part = parts[_random.Index(parts.Length)];
            if (part.Length > 1 && _misfit.IsAsGood(_misfit.Project(_draws.Next(Best.Parameters, part)), Best, slack: 0.02))
            {
                return part;
            }
        }

        return null;
    }

    /// <summary>Refines the best of a group of draws.</summary>
    private Estimate? Descend(double[] from, int[] open, int round)
    {
        Estimate? best = null;
        for (int drawn = 0; drawn < GroupSizes[round % GroupSizes.Length] && _effort.TrySpend(); drawn++)
        {
            Estimate next = _misfit.Project(_draws.Next(from, open));
            best = best is null || next.Loss < best.Loss ? next : best;
        }

        return best is null ? null : Offer(_refiner.Refine(best, Steps));
    }

    private void ScanWaves(Estimate from, bool isFirst)
    {
        Wave[] waves = Array.FindAll(_problem.Waves, wave => wave.Frequencies.Length > 0 && from.IsFinite);
        if (waves.DistinctBy(wave => wave.Frequencies[0]).ToArray() is { Length: > 1 } distinct)
        {
            _random.Shuffle<Wave>(distinct);
            _scan.ScanModulated(distinct[0], distinct[1], from).ToList().ForEach(found => Offer(found));
        }

        foreach (Wave wave in waves)
        {
            int frequency = wave.Frequencies[_random.Index(wave.Frequencies.Length)];
            foreach (Estimate found in _scan.Scan(wave, frequency, from, isFirst))
            {
                from = _scan.Handicapped(Offer(found)) < _scan.Handicapped(from) ? found : from;
            }
        }
    }

    /// <summary>Keeps an estimate if it is among the best, and is not one of them again.</summary>
    private Estimate Offer(Estimate estimate)
    {
        double rank = _scan.Handicapped(estimate);
        int twin = _leaders.FindIndex(leader => Math.Abs(leader.Rank - rank) <= 1e-6 * Math.Min(rank, leader.Rank));
        if (twin >= 0 && _leaders[twin].Rank <= rank * (1 + 1e-9))
        {
            return estimate;
        }

        if (twin >= 0)
        {
            _leaders.RemoveAt(twin);
        }

        _leaders.Insert(_leaders.Count(leader => leader.Rank <= rank), (estimate, rank));
        if (_leaders.Count > Finalists)
        {
            _leaders.RemoveAt(Finalists);
        }

        return estimate;
    }
}
