namespace FastMeta.Algorithms;

/// <summary>Where a search stands in its <see cref="Schedule"/>. It says which run comes next, and gives more to a turn that makes progress.</summary>
internal struct Agenda(Kind kind)
{
    // A turn pays if it gains this share of all that has been gained since the first run.
    private const double PayingShare = 1e-3;

    private const int Ending = int.MaxValue;

    public Findings Findings;

    private int _row = -1;
    private double _turnEnd;
    private double _valueBeforeTurn;
    private double _firstValue = double.PositiveInfinity;

    public int Round { readonly get; private set; }

    /// <summary>How many runs the turn has had before the present one.</summary>
    public int Runs { readonly get; private set; }

    /// <summary>The evaluations for the present run.</summary>
    public double Length { readonly get; private set; }

    public readonly Turn Turn => _row == Ending ? Schedule.For(kind).Ending! : Schedule.For(kind).Turns[_row];

    /// <summary>Moves on to the next run.</summary>
    public void Advance(SearchContext search)
    {
        Schedule schedule = Schedule.For(kind);
        double record = search.BestScore.Value;
        _firstValue = _firstValue < double.PositiveInfinity ? _firstValue : record;
        double ending = schedule.Ending?.Length(new Situation(search, search.Remaining, Round, Findings)) ?? 0;
        if (search.Remaining < ending && record < double.PositiveInfinity)
        {
            Runs = _row == Ending ? Runs + 1 : 0;
            _row = Ending;
            Length = 0.8 * search.Remaining;
            return;
        }

        // Restarts at the end need their share, where a narrow run makes do with what is left.
        double kept = schedule.Ending is { Method: Method.None } ? ending : 0;
        var situation = new Situation(search, Math.Max(2, search.Remaining - kept), Round, Findings);
        Runs++;
        if (_row is >= 0 and not Ending && (HasTimeLeft(search) || (HasPaid(record) && TryBegin(situation))))
        {
            return;
        }

        Runs = 0;
        do
        {
            bool isLast = _row >= schedule.Turns.Length - 1;
            _row = isLast ? 0 : _row + 1;
            Round += isLast ? 1 : 0;
        }
        while (!TryBegin(situation with { Round = Round }));
    }

    private readonly bool HasTimeLeft(SearchContext search) => Turn.Each is not null && search.Evaluations < _turnEnd;

    private readonly bool HasPaid(double record) => Turn.WhileItPays && _valueBeforeTurn - record > PayingShare * (_firstValue - record);

    private bool TryBegin(Situation situation)
    {
        double length = Turn.Length(situation);
        Length = (Turn.Each * situation.N) ?? length;
        _turnEnd = situation.Search.Evaluations + length;
        _valueBeforeTurn = situation.Search.BestScore.Value;
        return length >= 1;
    }
}
