using static FastMeta.Tests.Engine.Searches;

namespace FastMeta.Tests.Engine;

/// <summary>Each struct below is a later state of the source of <see cref="Original"/>.</summary>
public sealed partial class ChangedAlgorithmTests
{
    private static readonly SearchSpace Cube = SearchSpace.Box(3, -5, 5);

    [Fact]
    public void RenamingAndReorderingFieldsAndAddingASettingKeepTheBits()
    {
        Search search = Loaded(default(Tidied));
        search.Finish(new Bowl(1).Evaluate);
        Assert.Null(search.ResumeNote);
        Assert.Equal(Optimizer.Create(default(Original), new Bowl(1), Cube).Run(Evaluations(400), seed: 1), search.Outcome);
    }

    [Fact]
    public void ANewRevisionOrNewStateGoesOnFromTheMembersAndSaysSo()
    {
        Search before = Loaded(default(Original));
        foreach ((AnyAlgorithm later, string words) in new (AnyAlgorithm, string)[] { (default(Revised), "from revision 1 of 'drift', and this is revision 2"), (default(Retyped), "other state") })
        {
            double[] members = null;
            Search search = Loaded(later, progress => members ??= [.. Enumerable.Range(0, progress.Count).Select(progress.Value)]);
            Assert.Contains(words, search.ResumeNote);
            Assert.Equal(before.Outcome, search.Outcome);

            // The eight members come with their scores, so the first batch is already one of trials.
            Candidates trials = search.Ask();
            Assert.Equal(before.Outcome.Value, members[0]);
            Assert.Equal(8, members.Distinct().Count());
            search.Tell(trials.Values(new Bowl(1).Evaluate));
            search.Finish(new Bowl(1).Evaluate);
            Assert.Equal(400, search.Outcome.Evaluations);
            Assert.InRange(search.Outcome.Value, 0, before.Outcome.Value);
        }
    }

    [Fact]
    public void TheEnginesOwnStateMayComeAndGo()
    {
        static StateEntry Entry(string key, Role role) => new(key, role, TypeCode.Int32, new byte[4]);
        var saved = new SavedState([Entry("loop.gone#0", Role.Optional), Entry(".size#0", Role.Field)], []);
        var own = new SavedState([Entry(".size#0", Role.Field), Entry("loop.new#0", Role.Optional)], []);
        Assert.Equal([".size#0"], saved.FittedTo(own).Entries.Select(entry => entry.Key));
    }

    private static Search Loaded(AnyAlgorithm algorithm, Action<SearchProgress> observer = null)
    {
        Search first = Optimizer.Start(default(Original), Cube, Evaluations(400), seed: 1);
        for (int batch = 0; batch < 20; batch++)
        {
            first.Tell(first.Ask().Values(new Bowl(1).Evaluate));
        }

        using var stream = new MemoryStream();
        first.Save(stream);
        stream.Position = 0;
        Search second = Optimizer.Start(algorithm, Cube, options: new() { Observer = observer });
        second.Load(stream);
        return second;
    }

    /// <summary>Each member tries a random step, and keeps it if it is better.</summary>
    [AlgorithmState]
    private partial struct Drift(Workspace workspace)
    {
        private readonly Population _members = workspace.StartingPopulation(8);
        private readonly Population _trials = workspace.Population(8);

        public readonly Batch Propose(SearchContext search, double length)
        {
            _trials.CopyFrom(_members);
            for (int i = 0; i < _trials.Count; i++)
            {
                _trials[i][search.Random.Index(search.Dimension)] += length * search.Random.Normal();
            }

            return _trials;
        }

        public readonly Step Accept()
        {
            _members.KeepBetter(_trials);
            return Step.Complete;
        }
    }

    [Algorithm("drift", "Drift", "none")]
    private partial struct Original : IAlgorithm
    {
        private Drift _drift;
        private double _length;
        private double _decay;

        public void Reserve(Workspace workspace) => _drift = new Drift(workspace);

        public void Start(SearchContext search) => (_length, _decay) = (2, 0.9);

        public Batch Propose(SearchContext search) => _drift.Propose(search, _length *= _decay);

        public readonly Step Accept(SearchContext search) => _drift.Accept();
    }

    [Algorithm("drift", "Drift", "none")]
    private partial struct Tidied : IAlgorithm
    {
        private double _decay;
        private double _length;
        private Drift _renamed;

        [Setting(0.9)]
        public partial double Decay { get; init; }

        public void Reserve(Workspace workspace) => _renamed = new Drift(workspace);

        public void Start(SearchContext search) => (_length, _decay) = (2, Decay);

        public Batch Propose(SearchContext search) => _renamed.Propose(search, _length *= _decay);

        public readonly Step Accept(SearchContext search) => _renamed.Accept();
    }

    [Algorithm("drift", "Drift", "none", Revision = 2)]
    private partial struct Revised : IAlgorithm
    {
        private Drift _drift;
        private double _length;
        private double _decay;

        public void Reserve(Workspace workspace) => _drift = new Drift(workspace);

        public void Start(SearchContext search) => (_length, _decay) = (2, 0.9);

        public Batch Propose(SearchContext search) => _drift.Propose(search, _length *= _decay);

        public readonly Step Accept(SearchContext search) => _drift.Accept();
    }

    [Algorithm("drift", "Drift", "none")]
    private partial struct Retyped : IAlgorithm
    {
        private Drift _drift;
        private double _length;
        private long _steps;

        public void Reserve(Workspace workspace) => _drift = new Drift(workspace);

        public void Start(SearchContext search) => _length = 2;

        public Batch Propose(SearchContext search) => _drift.Propose(search, _length / ++_steps);

        public readonly Step Accept(SearchContext search) => _drift.Accept();
    }
}
