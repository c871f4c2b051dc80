namespace FastMeta.Algorithms;

/// <summary>The methods that a problem can use, each an <see cref="IAlgorithm"/> in a stage of its own. It sizes a run's population as it starts it.</summary>
[AlgorithmState]
internal partial struct Toolbox
{
    private const int MostMembersPerVariable = 30;

    private readonly Stage<DifferentialEvolution>? _classic;
    private readonly Stage<ShadeStage>? _shade;
    private readonly Stage<SrtdeStage>? _srtde;
    private readonly Stage<Sweeps>? _sweeps;
    private readonly Stage<Hop>? _hop;
    private readonly Stage<Genetic>? _genetic;
    private readonly Stage<TrustRegion>? _trustRegion;
    private readonly int _population;

    /// <param name="workspace">Gives the storage.</param>
    /// <param name="population">The size of every run of differential evolution, or 0 to size each by its evaluations.</param>
    public Toolbox(Workspace workspace, int population)
    {
        SearchContext search = workspace.Search;
        double horizon = search.Options.Horizon;

        int Room(double wanted) =>
            population > 0 ? population : workspace.FitPopulation(wanted, rowsPerMember: 12, ShadeSearch.LeastPopulation);

        int Most(Method method) =>
            Room(Math.Min(MostMembersPerVariable * workspace.Dimension, Members(search, method, horizon) + Row.Block));

        if (search.Constraints > 0)
        {
            // Long steps of a fixed length keep moving along a narrow feasible ridge, where adapted ones shrink and stall.
            int members = Room(Math.Max(20, 5 * workspace.Dimension));
            _classic = workspace.Stage(new DifferentialEvolution { Population = members, F = 0.8, CR = 0.95 });
        }
        else
        {
            _srtde = workspace.Stage(new SrtdeStage { Population = Most(Method.Srtde) });
            _sweeps = workspace.Stage(default(Sweeps));
            _hop = workspace.Stage(default(Hop));
            bool mayNeedModel = horizon == double.PositiveInfinity ? TrustRegion.Fits(search) : TrustRegion.Suits(search, horizon);
            _trustRegion = mayNeedModel ? workspace.Stage(default(TrustRegion)) : null;
        }

        _genetic = search.Box.IsAllDiscrete ? workspace.Stage(default(Genetic)) : null;
        _shade = workspace.Stage(new ShadeStage { Population = Most(Method.Shade) });
        Cma = workspace.Stage(default(CmaStage));
        Padding = workspace.Stage(default(Sweeps));
        _population = population;
    }

    public Stage<CmaStage>? Cma { get; }

    /// <summary>Fills the places of a batch that no other run can use.</summary>
    public Stage<Sweeps> Padding { readonly get; private init; }

    public static Toolbox PaddingOnly(Workspace workspace) => new() { Padding = workspace.Stage(default(Sweeps)) };

    /// <summary>Starts the agenda's present run.</summary>
    public readonly Stage Start(SearchContext search, in Agenda agenda, Row? start, double radius)
    {
        Stage stage = StageOf(agenda.Turn.Method)!;
        stage.Start((long)Math.Max(1, agenda.Length), start, radius, EffortOf(agenda));
        if (stage == _shade)
        {
            _shade.Algorithm.Resize(Size(search, Method.Shade, agenda.Length));
        }
        else if (stage == _srtde)
        {
            _srtde.Algorithm.Resize(Size(search, Method.Srtde, agenda.Length));
        }

        return stage;
    }

    private static double EffortOf(in Agenda agenda)
    {
        if (agenda.Turn.Method == Method.Shade)
        {
            return agenda.Findings.IsSmooth ? Efforts.Least : Efforts.Usual;
        }

        return agenda.Turn.Grows ? 3 << Math.Min(agenda.Round, 6) : Efforts.Usual;
    }

    private readonly Stage? StageOf(Method method) => method switch
    {
        Method.Classic => _classic,
        Method.Shade => _shade,
        Method.Srtde => _srtde,
        Method.Sweeps => _sweeps,
        Method.Hop => _hop,
        Method.Genetic => _genetic,
        Method.TrustRegion => _trustRegion,
        _ => Cma,
    };

    private readonly int Size(SearchContext search, Method method, double evaluations) =>
        _population > 0 ? _population : search.RoundUp((int)Members(search, method, evaluations));

    /// <summary>A population grows with each tenfold budget beyond ten evaluations per variable.</summary>
    private static double Members(SearchContext search, Method method, double evaluations)
    {
        double n = search.Dimension;
        double decades = KernelMath.Log10(evaluations / n) - 1;
        if (method == Method.Shade)
        {
            return 3.6 * Math.Max(3, n * decades);
        }

        // L-SRTDE uses a long budget best with a far larger one, but many variables need the generations.
        double perVariable = Math.Max(6.5 * decades, 14 * (decades - 1));
        return Math.Clamp(n * perVariable, 20, 200 + (14 * n));
    }
}
