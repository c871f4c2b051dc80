using FastMeta.Cli.Commands;
using FastMeta.Cli.Shell;
using FastMeta.Shared;

namespace FastMeta.Cli.Tests;

public class ShellTests
{
    [Fact]
    public void EveryCommandHasHelpWithAnExample()
    {
        string overview = Tool.Run("--help").Succeeded().Out;
        Assert.All(CommandList.Create(), command =>
        {
            Assert.Contains($"fastmeta {command.Name}", overview);
            Assert.Contains(command.Examples[0], Tool.Run(command.Name, "--help").Succeeded().Out);
        });
    }

    [Theory]
    [InlineData("50ms", 500_000L)]
    [InlineData("1.5s", 15_000_000L)]
    [InlineData("500us", 5_000L)]
    [InlineData("2min", 1_200_000_000L)]
    [InlineData("50", null)]
    [InlineData("-1s", null)]
    [InlineData("1,5s", null)]
    [InlineData("1e300h", null)]
    public void DurationsNeedAUnit(string text, long? ticks) => Assert.Equal(ticks, Numbers.ParseDuration(text)?.Ticks);

    [Theory]
    [InlineData("5e4", 50_000L)]
    [InlineData("50_000", 50_000L)]
    [InlineData("9223372036854775807", long.MaxValue)]
    [InlineData("9223372036854775808", null)]
    [InlineData("1.5", null)]
    [InlineData("50,000", null)]
    public void WholeNumbersAreExact(string text, long? value) => Assert.Equal(value, Numbers.ParseWhole(text));

    [Fact]
    public void JsonHasNullForWhatIsNotFinite()
    {
        var output = new StringWriter();
        JsonLine.Write(output, line => line.Add("f", double.NaN).Add("x", [0.1, double.PositiveInfinity]));
        Assert.Equal("""{"f":null,"x":[0.1,null]}""", output.ToString().Trim());
    }

    [Fact]
    public void TableCellsAreNeverMarkup()
    {
        var output = new StringWriter();
        var table = new TextTable("name", "value");
        table.Add("[red]\e[2J", "1.5");
        new Terminal(TextReader.Null, output, TextWriter.Null).Print(table);
        Assert.Equal(["name       value", "[red] [2J    1.5"], output.ToString().TrimEnd().Split(Environment.NewLine));
    }
}
