using FastMeta.Shared;

namespace FastMeta.Studies.Papers;

/// <summary>How our figure stands to a published one.</summary>
internal enum Agreement
{
    Matching,
    Differing,
    Impossible,
    Unreadable,
    Incomparable,
}

/// <summary>Our runs of one cell.</summary>
/// <param name="Values">The values of the feasible ones.</param>
/// <param name="Optimum">The problem's least value, if known.</param>
/// <param name="SuccessRate">The share of all of them that succeeded.</param>
internal sealed record OurRuns(Sample Values, double? Optimum, double SuccessRate = double.NaN);

/// <summary>Says which of our figures is set beside a published one, and when the two match.</summary>
internal abstract class Rule
{
    public static Rule Statistical { get; } = new StatisticalRule();

    public static Rule MeanWithinTwo { get; } = new WithinTwoRule("mean", values => values.Mean);

    public static Rule BestWithinTwo { get; } = new WithinTwoRule("best", values => values.Min);

    public static Rule MedianWithinTen { get; } = new WithinTenRule();

    /// <summary>How near two figures must be, in a few words.</summary>
    public abstract string Tolerance { get; }

    /// <summary>The rule, for the reader.</summary>
    public abstract string Text { get; }

    /// <summary>Our counterpart of the figure, with the paper's sign.</summary>
    public abstract double Ours(PublishedFigure figure, OurRuns runs);

    public Agreement Judge(PublishedFigure figure, OurRuns runs)
    {
        if (figure.Printed.Length == 0)
        {
            return Agreement.Unreadable;
        }

        return figure.Says("not comparable:") ? Agreement.Incomparable : Compare(figure, runs);
    }

    protected static Agreement MatchingIf(bool condition) => condition ? Agreement.Matching : Agreement.Differing;

    protected static bool AreWithin(double factor, double a, double b) => Math.Max(a, b) <= factor * Math.Min(a, b);

    protected abstract Agreement Compare(PublishedFigure figure, OurRuns runs);

    /// <summary>For a table whose means may be something else, so that none of them is impossible.</summary>
    private sealed class WithinTwoRule(string name, Func<Sample, double> pick) : Rule
    {
        public override string Tolerance => "factor 2";

        public override string Text =>
            $"A figure is matching if its error and our {name} error lie within a factor of two, or within 0.01.";

        public override double Ours(PublishedFigure figure, OurRuns runs) => pick(runs.Values);

        protected override Agreement Compare(PublishedFigure figure, OurRuns runs)
        {
            double optimum = runs.Optimum ?? 0, theirs = figure.Value - optimum, ours = Ours(figure, runs) - optimum;
            return MatchingIf(Math.Abs(theirs - ours) <= 0.01 || AreWithin(2, theirs, ours));
        }
    }

    private sealed class WithinTenRule : Rule
    {
        public override string Tolerance => "factor 10";

        public override string Text =>
            "Each published figure is taken for a single run, and is matching if it lies within a factor of ten of our median. "
            + "A factor means nothing for F8, whose values are negative.";

        public override double Ours(PublishedFigure figure, OurRuns runs) => runs.Values.Median;

        protected override Agreement Compare(PublishedFigure figure, OurRuns runs) =>
            runs.Optimum < 0 ? Agreement.Incomparable : MatchingIf(AreWithin(10, figure.Value, runs.Values.Median));
    }
}
