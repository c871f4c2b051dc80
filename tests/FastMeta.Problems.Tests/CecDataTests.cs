using static FastMeta.Problems.Tests.TestData;

namespace FastMeta.Problems.Tests;

public sealed class CecDataTests : IDisposable
{
    private readonly string _folder = Directory.CreateTempSubdirectory("fastmeta-cec").FullName;

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    /// <summary>
    /// FastMeta wrote these values itself, in a build that matched the organisers' code on the official data. They hold every
    /// function to that build where the data is absent, and keep instance numbers meaning what they meant.
    /// </summary>
    [Fact]
    public void GeneratedInstancesKeepTheirValues()
    {
        GoldenLine[] lines = [.. Golden("generated")];
        Assert.Empty(ProblemCatalogue.All.Where(info => info.NeedsData).Select(info => info.Id).Except(lines.Select(line => line.Problem)));
        Assert.All(lines.GroupBy(line => (line.Problem, line.Dim, line.Instance)), group =>
        {
            Problem problem = ProblemCatalogue.Get(group.Key.Problem).Create(new() { Dimension = group.Key.Dim, Instance = group.Key.Instance });
            Assert.All(group, line => AssertClose(line.F, problem.ValueAt(line.X), 1e-9, problem));
        });
    }

    [Fact]
    public void AGeneratedInstanceSaysSoAndDiffersFromTheNext()
    {
        Problem first = Make("cec2017/f5"), second = ProblemCatalogue.Get("cec2017/f5").Create(new() { Instance = 2, DataFolder = _folder });
        Assert.False(second.IsOfficial);
        Assert.Contains("Instance 2 is generated, not the official one", second.Note);
        Assert.NotEqual(first.Minimizer.ToArray(), second.Minimizer.ToArray());
        Assert.True(Make("bbob/f1").IsOfficial && Make("cec2019/f3").IsOfficial);
    }

    [Theory]
    [InlineData("2014")]
    [InlineData("2014/input_data")]
    [InlineData("input_data")]
    [InlineData("")]
    public void EachLayoutIsRead(string below)
    {
        Write(Path.Combine(below, "shift_data_2.txt"), "\uFEFF 1.0e+000\t-2 99 99\r\n");
        Write(Path.Combine(below, "M_2_D2.txt"), "\r\n1 2\r\n\r\n0 5.0e-001");
        Problem cigar = Open("cec2014/f2", 2);

        // x - o = (3, 4), so z = (11, 2).
        Assert.Equal(121 + 4e6 + 200, cigar.ValueAt([4, 2]));
        Assert.True(cigar.IsOfficial);
        Assert.Null(cigar.Note);
    }

    [Theory]
    [InlineData("", "too short")]
    [InlineData("1 0\n", "at least 2 are needed")]
    [InlineData("1 0\n0", "line 2 has 1 numbers")]
    [InlineData("1 0 0\n0 1 0", "line 1 has 3 numbers")]
    [InlineData("1 0\n\n0 1,5", "line 3 has '1,5'")]
    [InlineData("1 0\n0 1\n0 1\n", "not whole matrices")]
    [InlineData("1 0\n1.2500e-001 7.5000e-00", "ends inside a number")]
    [InlineData("1 0\n1.2500e-001 7.5", "ends inside a number")]
    [InlineData("1 NaN\n0 1", "'NaN'")]
    [InlineData("1 1e999\n0 1", "'1e999'")]
    [InlineData("<html>\u001b[2J", "'<html>?[2J'")]
    public void ADamagedFileIsNamed(string matrix, string told)
    {
        Write("shift_data_2.txt", "1 2");
        Write("M_2_D2.txt", matrix);
        string message = Assert.Throws<InvalidDataException>(() => Open("cec2014/f2", 2)).Message;
        Assert.Contains(Path.Combine(_folder, "M_2_D2.txt"), message);
        Assert.Contains(told, message);
    }

    [Theory]
    [InlineData("1 2 3 4 5 6 7 8 9")]
    [InlineData("0 1 2 3 4 5 6 7 8 9")]
    [InlineData("1 1 3 4 5 6 7 8 9 10")]
    [InlineData("1.5 2 3 4 5 6 7 8 9 10")]
    public void AShuffleMustBeAPermutation(string shuffle)
    {
        const string Ten = "1 2 3 4 5 6 7 8 9 10\n";
        Write("shift_data_17.txt", Ten);
        Write("M_17_D10.txt", string.Concat(Enumerable.Repeat(Ten, 10)));
        Write("shuffle_data_17_D10.txt", shuffle);
        Assert.Contains("shuffle_data_17_D10.txt", Assert.Throws<InvalidDataException>(() => Open("cec2014/f17", 10)).Message);
    }

    [Theory]
    [InlineData(null, "needs the official CEC2017 data")]
    [InlineData("nowhere", "does not exist")]
    [InlineData(".", "shift_data_5.txt' is missing")]
    public void AbsentDataSaysWhereToGetIt(string? below, string told)
    {
        var options = new ProblemOptions { DataFolder = below is null ? "" : Path.Combine(_folder, below) };
        string message = Assert.Throws<MissingDataException>(() => ProblemCatalogue.Get("cec2017/f5").Create(options)).Message;
        Assert.All([told, "https://github.com/P-N-Suganthan/CEC2017", "--instance"], part => Assert.Contains(part, message));
    }

    [SharedDataTheory]
    [InlineData("cec2014/f5", "2017")]
    [InlineData("cec2017/f5", "2019")]
    [InlineData("cec2019/f5", "2014")]
    public void AnotherYearsFolderIsRefused(string id, string year) => Assert.Contains(
        $"holds the data of CEC{year}",
        Assert.Throws<MissingDataException>(() => ProblemCatalogue.Get(id).Create(new() { DataFolder = SharedData.PathOf("cec", year) })).Message);

    [SharedDataFact]
    public void EveryOfficialDimensionHasItsOptimumAtItsMinimizer() => Assert.All(ProblemCatalogue.All.Where(info => info.NeedsData), info =>
    {
        Assert.All(Enumerable.Range(1, 100).Where(info.Dimensions.Contains), dimension =>
        {
            Problem problem = info.Create(new() { Dimension = dimension, DataFolder = SharedData.PathOf("cec") });
            AssertClose(problem.Optimum.Value, problem.ValueAt(problem.Minimizer), 1e-9, problem);
            Assert.All(problem.Minimizer.ToArray(), x => Assert.InRange(x, problem.Space[0].Lower, problem.Space[0].Upper));
        });
    });

    private Problem Open(string id, int dimension) => ProblemCatalogue.Get(id).Create(new() { Dimension = dimension, DataFolder = _folder });

    private void Write(string name, string text)
    {
        string path = Path.Combine(_folder, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path));
        File.WriteAllText(path, text);
    }
}
