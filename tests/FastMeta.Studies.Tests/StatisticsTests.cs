using System.Text.Json;
using System.Text.Json.Nodes;
using FastMeta.Shared;

namespace FastMeta.Studies.Tests;

public class StatisticsTests
{
    private static readonly JsonNode Reference = JsonNode.Parse(File.ReadAllText(TestData.PathOf("statistics.json")));

    public static TheoryData<int> Cases(string test) => [.. Enumerable.Range(0, Reference[test].AsArray().Count)];

    [Theory, MemberData(nameof(Cases), "rank_sum")]
    public void RankSumMatchesSciPy(int index)
    {
        JsonNode expected = Reference["rank_sum"][index];
        double[] a = Numbers(expected["a"]), b = Numbers(expected["b"]);
        RankSumResult result = Wilcoxon.RankSum(a, b);
        Close(expected["u"], result.U);
        Close(expected["p_asymptotic"], result.P);
        Close(expected["p_asymptotic_less"], result.PLess);
        if (expected["p_exact"] is { } exact)
        {
            Close(exact, Wilcoxon.ExactRankSum(a, b));
        }
    }

    [Theory, MemberData(nameof(Cases), "signed_rank")]
    public void SignedRankMatchesSciPy(int index)
    {
        JsonNode expected = Reference["signed_rank"][index];
        double[] a = Numbers(expected["a"]), b = Numbers(expected["b"]);
        SignedRankResult result = Wilcoxon.SignedRank(a, b);
        Close(expected["n"], result.Count);
        Close(expected["w_plus"], result.WPlus);
        Close(expected["w_minus"], result.WMinus);
        Close(expected["p_asymptotic"], result.P);
        if (expected["p_exact"] is { } exact)
        {
            Close(exact, Wilcoxon.ExactSignedRank(a, b));
        }
    }

    [Theory, MemberData(nameof(Cases), "friedman")]
    public void FriedmanMatchesSciPy(int index)
    {
        JsonNode expected = Reference["friedman"][index];
        FriedmanResult result = Friedman.Test(expected["table"].Deserialize<double[][]>());
        Assert.All(expected["mean_ranks"].AsArray(), (rank, j) => Close(rank, result.MeanRanks[j]));
        Close(expected["statistic"], result.Statistic);
        Close(expected["p"], result.P);
    }

    [Theory, MemberData(nameof(Cases), "holm")]
    public void HolmMatchesTheReference(int index)
    {
        JsonNode expected = Reference["holm"][index];
        FriedmanResult ranking = Friedman.Test(expected["table"].Deserialize<double[][]>());
        IReadOnlyList<HolmComparison> result = Holm.Compare(ranking, (double)expected["alpha"]);
        Assert.Equal((int)expected["control"], ranking.Best);
        Assert.Equal(expected["comparisons"].AsArray().Count, result.Count);
        Assert.All(expected["comparisons"].AsArray(), (row, i) =>
        {
            Assert.Equal(((int)row["algorithm"], (bool)row["reject"]), (result[i].Algorithm, result[i].Reject));
            Close(row["z"], result[i].Z);
            Close(row["p"], result[i].P);
            Close(row["threshold"], result[i].Threshold);
            Close(row["p_adjusted"], result[i].AdjustedP);
        });
    }

    [Theory, MemberData(nameof(Cases), "holm_adjust")]
    public void AdjustedPValuesKeepTheirOrder(int index)
    {
        JsonNode expected = Reference["holm_adjust"][index];
        double[] adjusted = Holm.Adjust(Numbers(expected["p"]));
        Assert.All(expected["p_adjusted"].AsArray(), (p, i) => Close(p, adjusted[i]));
    }

    [Fact]
    public void AllTiesGiveNoEvidence()
    {
        FriedmanResult result = Friedman.Test([[0, 0, 0], [1, 1, 1]]);
        Assert.Equal((0, 1), (result.Statistic, result.P));
    }

    [Fact]
    public void NaNRanksLastAndEqualInfinitiesTie()
    {
        Assert.Equal(4, Wilcoxon.RankSum([double.NaN, double.NaN], [1, double.PositiveInfinity]).U);
        SignedRankResult paired = Wilcoxon.SignedRank([double.PositiveInfinity, double.NaN, 1], [double.PositiveInfinity, 5, 2]);
        Assert.Equal((2, 2, 1), (paired.Count, paired.WPlus, paired.WMinus));
    }

    [Theory, InlineData(1), InlineData(1e-290), InlineData(1e300)]
    public void DescriptiveStatisticsHoldAtAnyScale(double scale)
    {
        var sample = new Sample([4 * scale, 1 * scale, 9 * scale, 2 * scale]);
        Close(4 * scale, sample.Mean);
        Close(3 * scale, sample.Median);
        Close(1.75 * scale, sample.Quantile(0.25));
        Close(Math.Sqrt(38.0 / 3) * scale, sample.Deviation);
    }

    [Fact]
    public void EqualValuesHaveNoDeviation()
    {
        var sample = new Sample(Enumerable.Repeat(0.1, 30));
        Assert.Equal((0.1, 0), (sample.Mean, sample.Deviation));
    }

    private static double[] Numbers(JsonNode array) => array.Deserialize<double[]>();

    private static void Close(JsonNode expected, double actual) => Assert.Equal((double)expected, actual, 1e-9 * Math.Abs((double)expected));
}
