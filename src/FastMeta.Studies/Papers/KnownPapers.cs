namespace FastMeta.Studies.Papers;

/// <summary>Which experiment of each paper's plan answers which of its tables.</summary>
internal static class KnownPapers
{
    private const string Cec2019 =
        "The paper's CEC2019 table cannot be compared with ours. Its figures fit an unofficial MATLAB version of the suite, "
        + "in which all ten functions differ from the official ones used here.";

    private static readonly int[] AftDesigns = [24, 26, 28, 30, 32];
    private static readonly int[] AhaDesigns = [15, 17, 18, 19, 20, 21, 23, 24, 25, 26];

    public static Paper Aft { get; } = new("aft")
    {
        Variants = ["saft", "haft", "caft-circle", "caft-iterative", "caft-logistic", "caft-piecewise", "aft-pin"],
        Checks =
        [
            new("classic", 3, 4, 5) { IsQuick = true },
            new("self-adaptive", 6),
            new("variants", 7, 9),
            new("clusters", 10),
            new("cec2017", 11) { IsQuick = true },
            new("cec2019", 12),
            new("designs", AftDesigns) { IsQuick = true },
            new("designs", AftDesigns) { IsQuick = true, OfBest = true, Aspect = "best" },
            new("population-70", 3, 4, 5) { IsInferred = true, IsQuick = true },
            new("code-constants", 3, 4, 5) { IsInferred = true },
            new("fresh-noise", 3, 7, 9, 10) { IsInferred = true },
            new("self-adaptive-100", 6) { IsInferred = true },
            new("variants-100", 7, 9, 10) { IsInferred = true },
            .. AsBestValues("cec2017"),
            .. AsBestValues("cec2017-code"),
            .. AsBestValues("cec2017-code-100"),
            new("designs-70", AftDesigns) { IsInferred = true, IsQuick = true },
        ],
        Caveats = [Cec2019],
    };

    public static Paper Aam { get; } = new("aam")
    {
        Checks =
        [
            new("classic", 9, 10) { IsQuick = true },
            new("cec", 11, 12),
            new("dimensions", 14, 15),
            new("population-100", 18, 19),
            new("cec-population-100", 20, 21),
            new("population-150", 22, 23),
            new("population-150", 22) { Rule = Rule.MedianWithinTen, Aspect = "within ten" },
            new("cec-population-150", 24, 25),
            new("step-sizes", 26, 27, 28, 29),
            new("cec-step-sizes", 28, 29, 30, 31),
            AsOneCurve("curve-50", 9),
            AsOneCurve("curve-100", 18),
            AsOneCurve("curve-150", 22),
            AsOneCurve("curve-step-sizes", 26, 27) with { IsQuick = false },
        ],
        Caveats =
        [
            Cec2019,
            "The paper's F24 to F31 are headed CEC 2014 and 2017, but their bounds and biases are those of CEC2005, which is what is run here. "
                + "Their figures leave the bias out, as those near 20 for Ackley's function show, and so do ours beside them.",
            "The paper's tables give figures that no run can reach, for its rivals too, so they are not a target for any implementation.",
        ],
    };

    public static Paper SaMfo { get; } = new("sa-mfo")
    {
        Checks =
        [
            new("classic", 5) { IsQuick = true },
            new("temperature", 3),
            new("cooling", 4),
            new("designs", 7, 8, 9, 10) { IsQuick = true, OfBest = true },
            new("dimension-10", 5) { IsInferred = true, IsQuick = true },
        ],
        Caveats = ["The paper's rivals on the designs are quoted from other articles, and cannot be compared; only MFO is run beside SA-MFO."],
    };

    public static Paper Aha { get; } = new("aha")
    {
        Checks =
        [
            new("classic", 2, 3, 4) { IsQuick = true },
            new("cec2014", 7, 8) { IsQuick = true },
            new("designs", AhaDesigns) { IsQuick = true },
            new("designs", AhaDesigns) { IsQuick = true, OfBest = true, Aspect = "best" },
        ],
        Caveats =
        [
            "The paper's rivals on the designs are quoted from other articles, and cannot be compared; its rivals from the other experiments are run in their place.",
            "The paper does not print the constants of F48 to F50 (Fletcher-Powell), so those rows are only roughly comparable.",
            "The data of the reservoirs in the paper's section 5 are unpublished, so that study cannot be repeated. "
                + "'fastmeta hydropower' solves a model of that kind on your own data.",
        ],
    };

    private static Check[] AsBestValues(string experiment) =>
    [
        new(experiment, 11) { IsInferred = true, Rule = Rule.MeanWithinTwo, Aspect = "our mean" },
        new(experiment, 11) { IsInferred = true, Rule = Rule.BestWithinTwo, Aspect = "our best" },
    ];

    private static Check AsOneCurve(string experiment, params int[] tables) =>
        new(experiment, tables) { IsInferred = true, IsQuick = true, Rule = Rule.MedianWithinTen };
}
