namespace FastMeta.Generators;

/// <summary>The reasons whose advice is mechanical. A reason travels as text, so its edit is looked up at the end.</summary>
internal sealed class Mends
{
    private readonly Dictionary<string, (Mend Mend, ISymbol Declaration)> _offered = [];

    /// <summary>Ties an edit to a reason, and gives the reason back.</summary>
    public string Offer(string reason, Mend mend, ISymbol declaration)
    {
        _offered[reason] = (mend, declaration);
        return reason;
    }

    public Complaint AddTo(Complaint complaint, string reason) =>
        _offered.TryGetValue(reason, out var offer) ? complaint.With(offer.Mend, offer.Declaration) : complaint;
}
