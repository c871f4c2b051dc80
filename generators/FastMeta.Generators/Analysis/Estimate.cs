namespace FastMeta.Generators.Analysis;

/// <summary>Guesses the time of a masked routine, to choose how it runs. It assumes that every loop has a few rounds.</summary>
internal sealed class Estimate
{
    private const int Rounds = 12;
    private const int Lanes = 4;

    /// <summary>The additions that a processor starts in one cycle.</summary>
    private const double Units = 3;

    /// <summary>The work that a processor looks ahead over, to find some that is ready.</summary>
    private const double Window = 80;

    /// <summary>The registers that are left for variables. With twice as many variables, spills about double the work.</summary>
    private const double Registers = 12;

    /// <summary>Getting operands out of their vectors and a result back in, for each lane.</summary>
    private const int LaneOverhead = 12;

    private readonly int _vectors;
    private readonly Func<Op, bool> _runsLaneByLane;
    private readonly Dictionary<Local, double> _ready = [];

    private Estimate(int vectors, Func<Op, bool> runsLaneByLane) => (_vectors, _runsLaneByLane) = (vectors, runsLaneByLane);

    /// <summary>The cycles for each vector, with so many in flight.</summary>
    public static double CyclesPerVector(Routine routine, int vectors, Func<Op, bool> runsLaneByLane) =>
        new Estimate(vectors, runsLaneByLane).Cycles(routine.Body, isLoop: false) / vectors;

    /// <summary>Whether going lane by lane wastes more than the vectors save. What a library's call costs is the same either way.</summary>
    public static bool IsBetterAsScalars(Routine routine, Func<Op, bool> runsLaneByLane)
    {
        return Saving(routine.Body) < 0;

        double Saving(IReadOnlyList<Statement> block) => block.Sum(statement => statement switch
        {
            Let { Op: var op } when runsLaneByLane(op) => -Lanes * LaneOverhead,
            Let { Op: var op } when op.Type.InLanes || op.Code == OpCode.Write =>
                (Lanes * Costs.Work(op.Map(operand => operand with { Type = operand.Type.Scalar }) with { Type = op.Type.Scalar })) - Costs.Work(op),
            Let { Op: var op } => (Lanes - 1) * Costs.Work(op),
            Loop loop => Rounds * Saving(loop.Body),
            _ => statement.Blocks().Sum(Saving) / (statement is If ? 2 : 1),
        });
    }

    /// <summary>The cycles of one run of a block: its own statements overlap, and the loops inside it come on top.</summary>
    private double Cycles(IReadOnlyList<Statement> block, bool isLoop)
    {
        var outer = _ready.ToList();
        var tally = new Tally();
        _ready.Clear();
        Follow(block, tally);
        double depth = _ready.Values.DefaultIfEmpty().Max();

        // A second round shows how long each waits for the one before.
        Follow(isLoop ? block : [], new Tally());
        double recurrence = _ready.Values.DefaultIfEmpty().Max() - depth;
        _ready.Clear();
        outer.ForEach(pair => _ready[pair.Key] = pair.Value);

        int carried = isLoop ? block.Stored().Distinct().Count(variable => variable.Type.InLanes) : 0;
        double crowding = Math.Min(1, Math.Max(0, (_vectors * carried) - Registers) / Registers);
        double busy = tally.Work * (1 + crowding) / Units;
        double overlap = Math.Min(1, tally.Work / Window);
        return Math.Max(Math.Max(busy, recurrence), (0.7 * depth * overlap) + (busy / 2)) + tally.InnerLoops.Sum(loop => Rounds * Cycles(loop.Body, isLoop: true));
    }

    private void Follow(IReadOnlyList<Statement> block, Tally tally)
    {
        foreach (var statement in block)
        {
            double start = statement.Inputs()
                .OfType<Local>()
                .Select(input => _ready.TryGetValue(input, out double time) ? time : 0)
                .DefaultIfEmpty()
                .Max();
            switch (statement)
            {
                case Let let:
                    bool varies = let.Op.Type.InLanes || let.Op.Inputs.Any(input => input.Type.InLanes);
                    tally.Work += _runsLaneByLane(let.Op)
                        ? _vectors * Lanes * (Costs.Work(let.Op) + LaneOverhead)
                        : (varies ? _vectors : 1) * Costs.Work(let.Op);
                    let.Results.ToList().ForEach(result => _ready[result] = start + Costs.Latency(let.Op));
                    break;
                case Store store:
                    _ready[store.Variable] = start;
                    break;
                case Loop loop:
                    tally.InnerLoops.Add(loop);
                    break;
                default:
                    statement.Blocks().ToList().ForEach(inner => Follow(inner, tally));
                    break;
            }
        }
    }

    private sealed class Tally
    {
        public double Work { get; set; }

        public List<Loop> InnerLoops { get; } = [];
    }
}
