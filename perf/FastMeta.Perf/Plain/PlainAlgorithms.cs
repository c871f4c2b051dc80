namespace FastMeta.Perf.Plain;

/// <summary>The scalar versions, each of which takes a run and a population size.</summary>
internal static class PlainAlgorithms
{
    public static Dictionary<string, Action<PlainSearch, int>> ById { get; } = new()
    {
        ["aft"] = PlainThieves.Run,
        ["aam"] = PlainAphids.Run,
        ["mfo"] = (search, size) => PlainMoths.Run(search, size, annealed: false),
        ["sa-mfo"] = (search, size) => PlainMoths.Run(search, size, annealed: true),
        ["aha"] = (search, size) => PlainHummingbirds.Run(search, size, deferred: false),
        ["aha, deferred"] = (search, size) => PlainHummingbirds.Run(search, size, deferred: true),
    };
}
