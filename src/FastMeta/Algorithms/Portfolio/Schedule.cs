namespace FastMeta.Algorithms;

/// <summary>The kinds of problem, each of which has a <see cref="Schedule"/>.</summary>
internal enum Kind
{
    Plain,
    ManyVariables,
    Labels,
    Constrained,
    ConstrainedWithoutSqp,
    RestartsOnly,
}

/// <summary>The turns for one kind of problem, which repeat until only the ending's evaluations are left. docs/auto.md shows them as tables.</summary>
/// <param name="Turns">In order.</param>
/// <param name="Ending">Takes over once no more than its length is left.</param>
internal sealed record Schedule(Turn[] Turns, Turn? Ending)
{
    // A variable with more values than this is better searched as a number than as a label.
    private const int MostLabels = 8;

    private static readonly Turn StartPoint = new(Method.None, Origin.Middle, s => s.IsFirst && s.Search.StartPoint is not null ? 1 : 0);

    private static readonly Turn Inward = new(Method.None, Origin.Inward, s => s.HasLooseBounds && s.Has(100) ? 100 * s.N : 0)
    {
        Each = 0,
        WhileItPays = true,
    };

    private static readonly Turn LargeCma = new(Method.Cma, Origin.Afresh, s => s.Share(0.9)) { Grows = true };

    private static readonly Turn NarrowCma = new(Method.Cma, Origin.Record, s => Math.Max(100 * s.N, 0.02 * s.Search.Budget));

    private static readonly Turn[] PopulationsUnderConstraints =
    [
        new(Method.Cma, Origin.Middle, s => s.IsFirst && !s.Findings.IsSmooth ? Math.Min(s.Share(0.9), s.Share(0.25, 800)) : 0),
        new(
            Method.Classic,
            Origin.Everywhere,
            s => !s.Findings.IsSmooth && s.Search.Equalities == 0 && s.Has(1000 * s.N) ? s.Share(0.9) : 0),
        new(Method.Shade, Origin.Everywhere, s => s.Has(300) ? s.Share(0.7) : 0),
        new(Method.None, Origin.Kick, s => s.Findings.IsSmooth ? s.Share(0.9) : 0) { Each = 0 },
        LargeCma,
    ];

    private static readonly Schedule Plain = new(
        [
            StartPoint,
            new(Method.TrustRegion, Origin.Middle, s => s.IsFirst && WantsModel(s) ? s.Left : 0),
            new(Method.Cma, Origin.Middle, s => s.IsFirst ? FirstLook(s) : 0),
            new(Method.Hop, Origin.Walk, s => s.Has(1000) ? s.Share(0.01, 100) : 0)
            {
                Each = 0,
                Finish = Finishing.Loose,
                WhileItPays = true,
            },
            new(Method.Hop, Origin.Walk, s => s.Has(1000) && s.Findings.HasWalls && s.N > 10 ? s.Share(0.95) : 0)
            {
                Each = 0,
                Finish = Finishing.Loose,
            },
            Inward,
            new(Method.Shade, Origin.Everywhere, s => s.Has(Math.Clamp(150 * s.N, 800, 4000)) ? s.Share(0.12, 300) : 0),
            new(Method.Srtde, Origin.Everywhere, s => s.IsFirst || s.Has(3000) ? s.Share(Math.Clamp(0.4 + (0.04 * s.N), 0.6, 0.9)) : 0),
            Inward,
            new(Method.Sweeps, Origin.Record, s => s.Has(100) ? s.Share(0.1, 40) : 0) { Finish = Finishing.OnlyRecord, WhileItPays = true },
            new(Method.Cma, Origin.Anywhere, s => s.Has(600) ? s.Share(1.0 / 3) : 0) { Each = 30, Finish = Finishing.Brief },
            LargeCma,
        ],
        NarrowCma);

    private static readonly Schedule ManyVariables = new(
        [
            new(Method.None, Origin.Middle, s => s.IsFirst ? 1 : 0) { Finish = Finishing.Brief },
            new(Method.Sweeps, Origin.Record, s => 20 * s.N) { Finish = Finishing.Skipped, WhileItPays = true },
            new(Method.None, Origin.Record, s => 1),
            new(Method.Cma, Origin.Middle, s => s.Share(0.5)),
        ],
        Ending: null);

    private static readonly Schedule Labels = new(
        [
            new(Method.None, Origin.Middle, s => s.IsFirst ? 1 : 0) { Finish = Finishing.Loose },
            new(Method.Genetic, Origin.RecordAndBox, s => s.Search.Budget) { Grows = true },
        ],
        Ending: null);

    private static readonly Schedule Constrained = new(
        [
            StartPoint,
            new(Method.None, Origin.Kick, s => s.IsFirst ? Math.Max(200 * s.N, 0.1 * s.Search.Budget) : 0) { Each = 0 },
            .. PopulationsUnderConstraints,
        ],
        new(Method.None, Origin.RecordThenKick, s => 0.2 * s.Search.Budget) { Each = 0 });

    private static readonly Schedule ConstrainedWithoutSqp = new([StartPoint, .. PopulationsUnderConstraints], NarrowCma);

    private static readonly Schedule RestartsOnly = new(
        [StartPoint, new(Method.None, Origin.Kick, s => s.Search.Budget) { Each = 0 }], Ending: null);

    public static Schedule For(Kind kind) => kind switch
    {
        Kind.Plain => Plain,
        Kind.ManyVariables => ManyVariables,
        Kind.Labels => Labels,
        Kind.Constrained => Constrained,
        Kind.ConstrainedWithoutSqp => ConstrainedWithoutSqp,
        _ => RestartsOnly,
    };

    public static Kind KindOf(SearchContext search)
    {
        if (search.Box.IsAllDiscrete && AreMostlyLabels(search.Box))
        {
            return Kind.Labels;
        }

        if (search.Constraints > 0)
        {
            return Finishers.CanUseSqp(search) ? Kind.Constrained : Kind.ConstrainedWithoutSqp;
        }

        return search.Dimension > 100 && search.Budget < 1000.0 * search.Dimension ? Kind.ManyVariables : Kind.Plain;
    }

    private static bool WantsModel(Situation s) =>
        s.Search.StartPoint is null && s.IsCostly && TrustRegion.Suits(s.Search, s.Search.Budget);

    /// <summary>A short run, or all of a budget that is too small for a finish.</summary>
    private static double FirstLook(Situation s) => s.Has(6) ? Math.Min(20 * s.N, s.Share(0.3)) : s.Left;

    private static bool AreMostlyLabels(SearchBox box)
    {
        int labels = 0;
        foreach (int j in box.Discrete)
        {
            labels += box.IsCategory(j) || box.Levels(j) <= MostLabels ? 1 : 0;
        }

        return 2 * labels >= box.Discrete.Length;
    }
}
