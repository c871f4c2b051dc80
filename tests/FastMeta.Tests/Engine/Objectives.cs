namespace FastMeta.Tests.Engine;

[Objective]
internal readonly partial struct Bowl(double centre)
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double sum = 0;
        foreach (double coordinate in x)
        {
            sum += (coordinate - centre) * (coordinate - centre);
        }

        return sum;
    }
}

internal static class Searches
{
    public static Budget Evaluations(long count) => new() { Evaluations = count };

    public static double[] Values(this Candidates batch, Func<ReadOnlySpan<double>, double> function) =>
        [.. Enumerable.Range(0, batch.Count).Select(i => function(batch[i]))];

    public static void Finish(this Search search, Func<ReadOnlySpan<double>, double> function)
    {
        while (search.Ask() is { Count: > 0 } batch)
        {
            search.Tell(batch.Values(function));
        }
    }
}
