namespace FastMeta.Perf;

/// <summary>The two comparators that pagmo has too.</summary>
internal sealed class SwarmGroup() : Group("swarms", order: 20)
{
    public override IEnumerable<Figure> Measure(Bench bench) =>
        from id in (string[])["pso", "gwo"]
        select bench.Beside(
            $"Runs of `{id}`, beside pagmo", WholeRun.Algorithms.Get(id), (problem, dimension) => Peers.Pagmo(id, problem, dimension));
}
