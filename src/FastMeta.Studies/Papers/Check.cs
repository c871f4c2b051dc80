namespace FastMeta.Studies.Papers;

/// <summary>Sets one experiment against some of a paper's tables.</summary>
/// <param name="Experiment">The experiment's name in the paper's plan.</param>
/// <param name="Tables">The tables' numbers.</param>
internal sealed record Check(string Experiment, params int[] Tables)
{
    public Rule Rule { get; init; } = Rule.Statistical;

    /// <summary>Whether it takes the tables' best values, and not their other figures.</summary>
    public bool OfBest { get; init; }

    /// <summary>Tells it from another check of the same experiment.</summary>
    public string? Aspect { get; init; }

    /// <summary>Whether its protocol or its rule is our inference from the tables, and not what the paper states.</summary>
    public bool IsInferred { get; init; }

    /// <summary>Whether a quick study makes it too.</summary>
    public bool IsQuick { get; init; }

    public bool Covers(PublishedFigure figure) => Tables.Contains(figure.Table) && (figure.Statistic == Statistic.Best) == OfBest;
}
