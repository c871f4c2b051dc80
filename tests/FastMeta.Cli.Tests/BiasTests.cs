using System.Text.Json;

namespace FastMeta.Cli.Tests;

public class BiasTests
{
    [Theory]
    [InlineData("strong", "aha")]
    [InlineData("strong", "haft")]
    [InlineData("strong", "gwo")]
    [InlineData("none", "de")]
    [InlineData("none", "aha", "--set", "invariant=true")]
    public void FindsThePullWhereThereIsOne(string pull, params string[] algorithm)
    {
        JsonElement line = Assert.Single(Tool.Run(["bias", .. algorithm, "--runs", "15", "--json"]).Succeeded().Json);
        Assert.Equal(pull, line.GetProperty("pull").GetString());
        Assert.Equal(3, line.GetProperty("functions").GetArrayLength());
    }

    [Fact]
    public void TellsPeopleInPlainWords()
    {
        string text = Tool.Run("bias", "aha", "--dim", "10", "--evaluations", "2000", "--population", "20").Succeeded().Out;
        Assert.StartsWith("aha(population=20): median errors of 31 runs", text);
        Assert.Contains("Strongly drawn to the origin", text);
    }

    [Theory]
    [InlineData("mfo", "mfo(population=30)")]
    [InlineData("lshade", "lshade")]
    public void OnlyAFixedDefaultPopulationBecomes30(string id, string configuration) =>
        Assert.Equal(configuration, Tool.Run("bias", id, "--dim", "2", "--evaluations", "50", "--json").Succeeded().Json[0].GetProperty("configuration").GetString());

    [Fact]
    public void RefusesWhatItCannotTest()
    {
        Tool.Run("bias", "ahha").Refused("'aha'");
        Tool.Run("bias", "aha", "--runs", "3").Refused("--runs", "10");
        Tool.Run("bias", "de", "--set", "invariant=true").Refused("invariant");
        Tool.Run("bias", "aam", "--population", "2").Refused("6");
    }
}
