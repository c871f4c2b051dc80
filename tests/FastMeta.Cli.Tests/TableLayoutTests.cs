using System.Text;
using FastMeta.Cli.Shell;
using FastMeta.Cli.Tables;

namespace FastMeta.Cli.Tests;

/// <summary>Dates, times, and rows that are not data.</summary>
public class TableLayoutTests
{
    private static readonly TableRequest Request = new(["y"]) { Optional = ["x", "a"], TakesAnyUnit = true };

    public static TheoryData<string, double[], string> Columns => new()
    {
        { "2024-02-28|2024-03-01", [0, 2], "days since 2024-02-28" },
        { "2024/3/1|2024/2/28", [2, 0], "days since 2024-02-28" },
        { "28/02/2024|01/03/2024", [0, 2], "since 2024-02-28" },
        { "3/1/24|2/28/24", [2, 0], "since 2024-02-28" },
        { "01.02.2024|01.03.2024", [0, 29], "since 2024-02-01" },
        { "28-Feb-24|March 1st, 2024|Sat, 2 Mar 2024", [0, 2, 3], "since 2024-02-28" },
        { "2023-12|Jan 2024|02/2024", [0, 31, 62], "since 2023-12-01" },
        { "2024-03-31T01:00:00+01:00|2024-03-31T08:00:00+02:00|2024-03-31T12:00Z", [0, 0.25, 0.5], "since 2024-03-31 UTC" },
        { "3/14/24 12:00 AM|3/14/24 12:00:00 PM|3/14/24 6:00 pm", [0, 0.5, 0.75], "since 2024-03-14" },
        { "0|0:30:00|100:15:00", [0, 0.5, 100.25], "hours" },
        { "0:00:01.5|0:00:30", [1.5, 30], "seconds" },
        { "0:30.0|1:30.0", [0.5, 1.5], "minutes" },
        { "0:30|1:45", [0.5, 1.75], "m:ss" },
        { "23:00:00|23:30:00|00:30:00", [23, 23.5, 24.5], "passes midnight" },
        { "0:00:00|18:00:00|0:00:00|18:00:00", [0, 18, 0, 18], "read as it stands" },
        { "0|12,5 %|-3%", [0, 12.5, -3], "percentage points" },
        { "20240130|20240131|20240201", [20240130, 20240131, 20240201], "looks like a date" },
    };

    public static TheoryData<string, int[], string> Layouts => new()
    {
        { "x,y\n[s],\n1,2\n2,5\n", [3, 4], "units" },
        { "x,y\n-,-\n1,2\n2,5\n", [3, 4], "units" },
        { "# x y\n1 2\n# x and y were checked\n2 5\n", [2, 4], "comments" },
        { "id,x,y\np,1,2\nq,1,5\nMean Creek,1,9\n", [2, 3, 4], "counted as data (4)" },
        { "id,x,y\np,1,2\nq,2,5\nr,4,6\ns,5,9\nkeskiarvo,3,5.5\nhajonta,1.8,2.9\n", [2, 3, 4, 5, 6, 7], "counted as data (6, 7)" },
        { "x,y\n1,2\n2,5\nMean,3.5\nSD,2.1\n", [2, 3], "statistics (4, 5)" },
        { "id,x,y\np,1,2\nq,2,5\nSubtotal,3,7\nr,4,1\ns,6,3\nSubtotal,10,4\nGrand total,13,11\n", [2, 3, 5, 6], "statistics (4, 7, 8)" },
        { "id,x,y\np,1,2\nq,2,5\nr,4,6\nStd. Dev.,1.53,2.08\nn,3,3\n", [2, 3, 4], "statistics (5, 6)" },
        { "state,x,y\nND,1,2\nNE,2,5\nSD,7,6\n", [2, 3, 4], "counted as data (4)" },
        { "id,x,y\np,1,2\nq,2,5\nr,4,6\ns,5,9\n,12,22\n", [2, 3, 4, 5, 6], "counted as data (6)" },
        { "x,y\n1,2\n2,5\n\nSource: our own survey\n", [2, 3], "text below the data (5)" },
        { "x\ty\nfirst\t1\t2\nsecond\t2\t5\n", [2, 3], "row's name" },
        { "\"x\",\"y\"\n\"1\",1,2\n\"2\",2,5\n", [2, 3], "row's name" },
        { "# y = a * x\nx y\n1 2\n2 5\n", [3, 4], "above the header (1)" },
        { "1;2,5\n2;5,5\n", [1, 2], "no header" },
    };

    [Theory]
    [MemberData(nameof(Columns))]
    public void AColumnIsReadInAStatedUnit(string cells, double[] values, string note)
    {
        Table table = Read(Column(cells));
        Assert.Equal(values, table["x"]);
        Assert.Contains(note, string.Concat(table.Notes));
    }

    [Theory]
    [MemberData(nameof(Layouts))]
    public void RowsThatAreNoDataAreNamed(string text, int[] dataRows, string note)
    {
        Table table = Read(text);
        Assert.Equal(dataRows, table.RowNumbers);
        Assert.Equal(1, table["x"][0]);
        Assert.Contains(note, string.Concat(table.Notes));
    }

    [Theory]
    [InlineData("x,y\n01/02/2024,1\n01/03/2024,2\n", "--dates dmy or --dates mdy?")]
    [InlineData("x,y\n13/02/2024,1\n02/13/2024,2\n", "row 3, column 1 (x): '02/13/2024' is not a date in the order that '13/02/2024' has")]
    [InlineData("x,y\n2024-02-28,1\n2024-02-30,2\n", "row 3")]
    [InlineData("x,y\n5%,1\n0.1,2\n", "'0.1' is a number, but row 2 has a percentage")]
    [InlineData("x,y\nNA,NA\n1,2\n", "row 2")]
    [InlineData("x,y\n1,2\nlost,lost\n3,4\n", "row 3")]
    [InlineData("x,y\n1,2,5\n2,3,5\n", "decimal comma")]
    [InlineData("x y\n2024-01-01 12:00 5\n2024-01-02 12:00 6\n", "3 cells")]
    [InlineData("x,y\n1,2\ny,x\n3,4\n", "another header comes in row 3")]
    [InlineData("x,y\n1,2\n\nu,v\n3,4\n", "another header comes in row 4")]
    [InlineData("# x y\n1 2\n# x y\n3 4\n", "the header comes again in row 3")]
    [InlineData("u,v\n1,2\n", "no column 'y'")]
    [InlineData("x-,y\n1,2\n", "a sign is part")]
    public void DoubtIsNeverSettledInSilence(string text, string phrase) => Assert.Contains(phrase, Assert.Throws<InputException>(() => Read(text)).Message);

    [Fact]
    public void TheOptionSettlesDayAndMonth()
    {
        Assert.Equal([0, 29], Read(Column("01/02/2024|01/03/2024"), Request with { Dates = DateOrder.Dmy })["x"]);
        Assert.Equal([0, 1], Read(Column("01/02/2024|01/03/2024"), Request with { Dates = DateOrder.Mdy })["x"]);
    }

    [Fact]
    public void ColumnsShareTheirOriginAndUnit()
    {
        Table table = Read("x,y,a\n2024-01-03,2024-01-01,6:00\n");
        Assert.Equal((2, 0, 0.25), (table["x"][0], table["y"][0], table["a"][0]));
    }

    [Fact]
    public void AColumnWithAFixedUnitTakesOnlyPlainNumbers() =>
        Assert.Contains("must be a plain number", Assert.Throws<InputException>(() => Read(Column("5%"), Request with { TakesAnyUnit = false })).Message);

    [Fact]
    public void FuzzingGivesResultsOrClearErrors()
    {
        string[] seeds = [.. Columns.Select(row => Column((string)row[0])), .. Layouts.Select(row => (string)row[0]), "x,y\n1,2\n\nAgain\nx,y\n3,4\n"];
        string[] telling = [",", ";", "\t", " ", "\"", "\n", ".", "-", "/", ":", "%", "#", "T", "Z", "x", "0", "9", "9999", "Mean", "x,y\n", "٣"];
        var random = new Random(1);
        int read = 0;
        for (int trial = 0; trial < 2000; trial++)
        {
            string text = seeds[trial % seeds.Length];
            for (int edits = random.Next(1, 4); edits > 0; edits--)
            {
                int at = random.Next(text.Length);
                text = text.Remove(at, random.Next(2)).Insert(at, string.Concat(random.GetItems(telling, random.Next(3))));
            }

            try
            {
                Table table = Read(text, Request with { SkipInvalid = random.Next(2) == 0, Block = random.Next(8) is < 3 and int block ? block : null });
                Assert.All(table.Numbers.Values, column => Assert.Equal(table.Count, column.Count(double.IsFinite)));
                Assert.NotEqual(0, table.Count);
                read++;
            }
            catch (InputException error)
            {
                Assert.StartsWith("t.csv", error.Message);
            }
        }

        Assert.InRange(read, 200, 1800);
    }

    private static string Column(string cells) => "x;y\n" + string.Concat(cells.Split('|').Select(cell => $"{cell};1\n"));

    private static Table Read(string text, TableRequest? request = null) => TableReader.Read("t.csv", Encoding.UTF8.GetBytes(text), request ?? Request);
}
