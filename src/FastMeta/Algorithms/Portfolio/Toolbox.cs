namespace FastMeta.Algorithms;

/// <summary>The methods that a problem can use, each an <see cref="IAlgorithm"/> in a stage of its own. It sizes a run's population as it starts it.</summary>
[AlgorithmState]
internal partial struct Toolbox
{
    private const int MostMembersPerVariable = 30;

    private readonly Stage<DifferentialEvolution>? _classic;
    private readonly Stage<ShadeStage>? _shade;
    private readonly Stage<LSrtde>? _srtde;
    private readonly Stage<Sweeps>? _sweeps;
    private readonly Stage<Hop>? _hop;
    private readonly Stage<Genetic>? _genetic;
    private readonly Stage<TrustRegion>? _trustRegion;
    private readonly int _population;

    /// <param name="workspace">Gives the storage.</param>
    /// <param name="population">The size of every run of differential evolution, or 0 to size each by its evaluations.</param>
    public Toolbox(Workspace workspace, int population)
    {
        int Size(double wanted) => population > 0 ? population : workspace.FitPopulation(wanted, rowsPerMember: 12, ShadeSearch.LeastPopulation);
        SearchContext search = workspace.Search;
        int most = Size(MostMembersPerVariable * workspace.Dimension);
        if (search.Constraints > 0)
        {
            // Long steps of a fixed length keep moving along a narrow feasible ridge, where adapted ones shrink and stall.
            _classic = workspace.Stage(new DifferentialEvolution { Population = Size(Math.Max(20, 5 * workspace.Dimension)), F = 0.8, CR = 0.95 });
        }
        else
        {
            _srtde = workspace.Stage(new LSrtde { Population = most });
            _sweeps = workspace.Stage(default(Sweeps));
            _hop = workspace.Stage(default(Hop));
            _trustRegion = TrustRegion.Fits(search) ? workspace.Stage(default(TrustRegion)) : null;
        }

        _genetic = search.Box.IsAllDiscrete ? workspace.Stage(default(Genetic)) : null;
        _shade = workspace.Stage(new ShadeStage { Population = most });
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
        stage.Start((long)Math.Max(1, agenda.Length), start, radius);
        stage.Context.Effort = agenda.Turn.Grows ? 3 << Math.Min(agenda.Round, 6) : 1;
        if (stage == _shade)
        {
            stage.Context.Effort = agenda.Findings.IsSmooth ? 0 : 1;
            _shade.Algorithm.Resize(Members(search, 3.6, agenda.Length));
        }
        else if (stage == _srtde)
        {
            _srtde.Algorithm.Resize(Members(search, 7.2, agenda.Length));
        }

        return stage;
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

    /// <summary>So many members for each variable at 100 evaluations per variable, and as many more for each tenfold budget.</summary>
    private readonly int Members(SearchContext search, double perVariable, double evaluations)
    {
        double variables = Math.Max(3, search.Dimension * (KernelMath.Log10(evaluations / search.Dimension) - 1));
        return _population > 0 ? _population : search.RoundUp((int)(perVariable * variables));
    }
}
