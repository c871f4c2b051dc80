using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>
/// Carries out a <see cref="Schedule"/>. One run explores at a time, and hands its best point to a finish. Finishes have the first
/// claim on a batch, and the next run goes on beside them in the places that they leave.
/// </summary>
[AlgorithmState]
internal partial struct Portfolio
{
    // Evaluations per variable. On a smaller budget than the last, no evaluation is spent just to fill a lane.
    private const double LeastFinish = 10, BriefFinish = 20, FullFinish = 200, LeastToFill = 150;

    private readonly Toolbox _toolbox;
    private readonly Row _unfinished;
    private Finishers _finishers;
    private Origins _origins;
    private Agenda _agenda;
    private Stage? _explorer;
    private Score _recordBeforeRun;
    private double _finishRadius;
    private double _explorerShare;
    private Finishing _finishing = Finishing.Skipped;

    public Portfolio(Workspace workspace, Toolbox toolbox, Finishers finishers)
    {
        _toolbox = toolbox;
        _finishers = finishers;
        _origins = new Origins(workspace);
        _unfinished = workspace.Row();
        workspace.Search.RelaxesEqualities = false;
        workspace.PromiseToStayInBounds();

        // The tables are built on first use, which must not be in a run.
        _ = Schedule.For(default);
    }

    public void Start(SearchContext search, Kind kind)
    {
        _agenda = new Agenda(kind);
        _finishers.Reset();
        _toolbox.Padding.Start();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Batch Propose(SearchContext search, ref Mixer mixer)
    {
        foreach (int finisher in _finishers.Busy)
        {
            if (mixer.HasRoom(search))
            {
                mixer.Take(search, search.Stages[finisher]);
            }
        }

        while (mixer.HasRoom(search) && _explorer is null && _finishers.HasFree)
        {
            if (_finishing == Finishing.Skipped)
            {
                BeginRun(search);
            }
            else
            {
                mixer.Take(search, BeginFinish(search));
            }
        }

        if (mixer.HasRoom(search) && _explorer is not null)
        {
            mixer.Take(search, _explorer);
        }

        if (mixer.HasRoom(search))
        {
            _toolbox.Padding.Algorithm.Resize(mixer.Gap(search));
            mixer.Take(search, _toolbox.Padding);
        }

        return mixer.Close(search);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Step Accept(SearchContext search, ref Mixer mixer)
    {
        Step first = Step.Partial;
        mixer.Remember();
        if (_explorer is not null && mixer.SpentBeside(_explorer) is > 0 and int beside)
        {
            // A run's share is of what the finishes leave, or it would take the evaluations of the turns after it.
            _explorer.Context.Shorten((long)((_explorerShare * beside) + 0.5));
        }

        for (int part = 0; part < mixer.Parts; part++)
        {
            Step step = mixer.Deliver(search, part, out Stage stage);
            if (stage == _explorer && (step == Step.Converged || (step == Step.Complete && IsExhausted(search, stage))))
            {
                EndRun(search, stage.Context);
            }
            else if (step == Step.Converged)
            {
                EndFinish(search, stage);
            }

            if (part == 0 && step != Step.Partial)
            {
                first = Step.Complete;
                search.Current = stage.Context.Current ?? search.Current;
            }
        }

        return first;
    }

    private void BeginRun(SearchContext search)
    {
        _agenda.Advance(search);
        Turn turn = _agenda.Turn;
        bool fillsLanes = search.Budget >= LeastToFill * search.Dimension && !(_finishers.AreSqp && turn.Method == Method.None);
        search.Grain = search.BatchSize ?? (fillsLanes ? Row.Block : 1);
        (Row? start, double radius) = _origins.Draw(search, _agenda);
        if (turn.Method == Method.None)
        {
            start!.Value.CopyTo(_unfinished);
            _finishing = turn.Finish;
            _finishRadius = radius;
            return;
        }

        _recordBeforeRun = search.BestScore;
        _explorerShare = turn.Each is null ? Math.Min(1, _agenda.Length / Math.Max(1, search.Remaining)) : 0;
        _explorer = _toolbox.Start(search, _agenda, start, radius);
    }

    private void EndRun(SearchContext search, SearchContext run)
    {
        bool hasSetRecord = search.Better(run.BestScore, _recordBeforeRun) && search.NoWorse(run.BestScore, search.BestScore);
        _finishing = _agenda.Turn.Finish switch
        {
            not Finishing.Skipped when hasSetRecord => Finishing.Full,
            Finishing.OnlyRecord => Finishing.Skipped,
            Finishing otherwise => otherwise,
        };

        // A first gradient takes two evaluations for each variable.
        _finishing = search.Remaining < 3 * search.Dimension ? Finishing.Skipped : _finishing;
        if (_explorer is Stage<Hop> hop)
        {
            _agenda.Findings.Add(in hop.Algorithm);
        }

        run.Best.CopyTo(_unfinished);
        _finishRadius = Origins.CloseRadius;
        _explorer = null;
    }

    private Stage BeginFinish(SearchContext search)
    {
        // One descent must not use up a small budget. Where it pays, it extends itself, which a discrete search does not.
        double share = search.Box.Discrete.IsEmpty ? 0.15 * search.Budget : double.PositiveInfinity;
        double full = Math.Clamp(share, LeastFinish * search.Dimension, FullFinish * search.Dimension);
        double length = _finishing == Finishing.Brief ? BriefFinish * search.Dimension : Math.Max(full, 0.05 * search.Remaining);
        if (_finishers.AreSqp)
        {
            length = search.Budget;
        }
        else if (search.Evaluations == 0 && search.StartPoint is not null)
        {
            length = Math.Min(length, search.Remaining / 2.0);
        }

        Stage finisher = _finishers.Take(search);
        double effort = _finishing == Finishing.Loose ? Efforts.Least : Efforts.Usual;
        finisher.Start((long)Math.Max(1, length), _unfinished, _finishRadius, effort);
        _finishing = Finishing.Skipped;
        return finisher;
    }

    private void EndFinish(SearchContext search, Stage finisher)
    {
        SearchContext finish = finisher.Context;
        _finishers.Release(finisher);
        _origins.Consider(search, finish, _agenda.Turn.From == Origin.Walk);
        if (search.NoWorse(finish.BestScore, search.BestScore))
        {
            _agenda.Findings.IsSmooth = finish.HasSettled;
        }
    }

    /// <summary>Whether a population's members agree to rounding, or differ by far too little to catch up with the record.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly bool IsExhausted(SearchContext search, Stage stage)
    {
        // Values that differ by this share of their size are a few dozen roundings apart.
        const double Rounding = 1e-14;
        const double HopelessSpreads = 100;

        // With equalities, CMA-ES restarts by itself.
        SearchContext run = stage.Context;
        if (run.Current is not { Count: > 1 } members || (stage == _toolbox.Cma && run.Equalities > 0))
        {
            return false;
        }

        Score first = members.Scores[0];
        double behind = first.Violation == 0 && search.BestScore.Violation == 0 ? run.BestScore.Value - search.BestScore.Value : 0;
        double tolerance = Math.Max(Rounding * Math.Abs(first.Value), behind / HopelessSpreads);
        foreach (Score score in members.Scores)
        {
            if (!AreClose(score.Value, first.Value, tolerance) || !AreClose(score.Violation, first.Violation, Rounding * first.Violation))
            {
                return false;
            }
        }

        return true;
    }

    private static bool AreClose(double a, double b, double tolerance) => a == b || Math.Abs(a - b) < tolerance;
}
