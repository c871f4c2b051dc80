namespace FastMeta.Generators.Binding;

/// <summary>Tells how the code that is being bound relates to code that was bound earlier.</summary>
internal sealed class Timeline
{
    private readonly List<Construct> _open = [];
    private int _clock;

    /// <summary>A moment that is later than all before it.</summary>
    public int Now() => ++_clock;

    /// <summary>Binds code that may not run, or may run many times.</summary>
    public void Conditionally(bool repeats, Action bind) => Within(new Construct(null, repeats) { ForkedAt = Now() }, bind);

    /// <summary>Binds code that an exit may leave.</summary>
    public void Until(Label end, Action bind) => Within(new Construct(end, repeats: false), bind);

    public void NoteExit(Label target) => _open.Last(construct => construct.End == target).ForkedAt = Now();

    /// <summary>Whether the present code runs just once for each time that the code of an earlier moment does.</summary>
    public bool IsStraightSince(int moment) => _open.All(construct => construct.ForkedAt < moment);

    /// <summary>Whether the code of a moment may run again after the present code, with no new run of a still earlier one.</summary>
    public bool MayRepeat(int moment, int earlier) =>
        _open.Any(construct => construct.Repeats && construct.ForkedAt > earlier && construct.ForkedAt < moment);

    private void Within(Construct construct, Action bind)
    {
        _open.Add(construct);
        bind();
        _open.Pop();
    }

    private sealed class Construct(Label? end, bool repeats)
    {
        public Label? End => end;

        public bool Repeats => repeats;

        public int ForkedAt { get; set; }
    }
}
