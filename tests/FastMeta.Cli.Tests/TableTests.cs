using System.IO.Compression;
using System.Text;
using FastMeta.Cli.Shell;
using FastMeta.Cli.Tables;

namespace FastMeta.Cli.Tests;

public class TableTests
{
    private static readonly TableRequest Request = new(["x", "air_speed"]);

    public static TheoryData<string> SameTable =>
    [
        "x,air_speed\n1.5,-20\n2,3e3\n",
        "x,air_speed\r\n1.5,-20\r\n2,3e3",
        "x,air_speed\r1.5,-20\r2,3e3\r",
        "x;air_speed\n1,5;-20\n2;3000,0\n",
        "sep=;\nx;air_speed\n1,5;-20\n2;3.000,0\n",
        "x\tair_speed\n1,5\t\u221220\n2\t3 000\n",
        "  x   Air Speed\n 1.5   -20\n 2    3D3\n",
        "\"X\",\"Air speed\"\n\"1,5\",\"-20\"\n\"2\",\"3000\"\n",
        "Wind tunnel, 12\" model\nx and air_speed\n\nx,air_speed\n\n1.5,-20\n,\n2,3000\n\n",
        "note,air speed (m/s), x ,\n\"a, \"\"b\"\"\nc\",-20,1.5,\n,3000,2,\n",
        "site,x,air_speed\na,１．５,-20\nb,2,3000\nTotal,3.5,2980\n",
        "# x air_speed\n1.5 -20\n# again\n2 3000\n",
        "| x | air_speed |\n|---|---|\n| 1.5 | -20 |\n| 2 | 3000 |\n",
    ];

    [Theory]
    [MemberData(nameof(SameTable))]
    public void EveryFormGivesTheCleanTable(string text) => AssertClean(Read(text));

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("windows-1252", false)]
    public void EveryEncodingGivesTheSameText(string name, bool marked)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        byte[] content = [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes("x,air_speed,Größe\n1.5,-20,März\n2,3000,€\n")];
        Table table = TableReader.Read("t.csv", content, Request with { Label = "größe" });
        AssertClean(table);
        Assert.Equal(["März", "€"], table.Labels);
    }

    [Fact]
    public void AStrayByteSpoilsOnlyItself() => Assert.Equal("März\uFFFDGröße", InputFile.Decode("t.csv", [.. "März"u8, 0xA0, .. "Größe"u8]));

    [Fact]
    public void AWorkbookGivesTheCleanTable()
    {
        Table table = TableReader.Read("t.xlsx", Workbook([["Title"], [], ["X", "Air speed"], [1.5, -20], [], [2, "3000"]]), Request);
        AssertClean(table);
        Assert.Equal([4, 6], table.RowNumbers);
    }

    [Theory]
    [InlineData("x,air_speed\n1,2\n3,n/a\n", "row 3, column 2 (air_speed): 'n/a'")]
    [InlineData("x,air_speed\nabc,2\n3,4\n", "row 2, column 1 (x): 'abc'")]
    [InlineData("x,air_speed\n1,2\n,4\n", "row 3, column 1 (x): the cell is empty")]
    [InlineData("x,air_speed\n1,2\n#N/A,4\n", "row 3, column 1")]
    [InlineData("x,air_speed\n1,NaN\n", "row 2, column 2")]
    [InlineData("x,air_speed\n1,2\n1,5,2,5\n", "row 3, column 3")]
    [InlineData("x\tair_speed\n1\t1,234\n", "row 2, column 2 (air_speed): '1,234' is ambiguous")]
    [InlineData("x;air_speed\n1,5;1\n2.5;1\n", "row 3, column 1")]
    [InlineData("x,x,air_speed\n1,2,3\n", "column 1 (x) or column 2 (x)")]
    [InlineData("x,air_sped\n1,2\n", "Did you mean 'air_sped'?")]
    [InlineData("1,2\n3,4\n", "no header")]
    [InlineData("x,air_speed\n", "no rows")]
    [InlineData("", "empty")]
    public void AFaultIsNamedWithItsPlace(string text, string phrase)
    {
        string message = Assert.Throws<InputException>(() => Read(text)).Message;
        Assert.StartsWith("t.csv", message);
        Assert.Contains(phrase, message);
    }

    [Fact]
    public void TheDecimalOptionSettlesDoubt()
    {
        const string Text = "x\tair_speed\n1\t1,234\n";
        Assert.Equal([1.234], Read(Text, Request with { Decimal = DecimalMark.Comma })["air_speed"]);
        Assert.Equal([1234], Read(Text, Request with { Decimal = DecimalMark.Point })["air_speed"]);
    }

    [Fact]
    public void NoRowIsLeftOutInSilence()
    {
        Table table = Read("Title\nx,air_speed\n1.5,-20\n7,\n# 8,9\n2,3000\n", Request with { SkipInvalid = true });
        AssertClean(table);
        Assert.Equal(["(1).", "(4).", "(5)."], table.Notes.Select(note => note[^4..]));
    }

    [Fact]
    public void AHugeFileIsRefusedUnread()
    {
        using var scratch = new Scratch();
        using (FileStream file = File.Create(scratch.PathOf("huge.csv")))
        {
            file.SetLength(InputFile.MaxBytes + 1L);
        }

        Assert.Contains("512 MiB", Assert.Throws<InputException>(() => TableReader.Read(scratch.PathOf("huge.csv"), Request)).Message);
    }

    [Fact]
    public void FuzzingGivesResultsOrClearErrors()
    {
        byte[][] seeds = [.. ((IEnumerable<string>)SameTable).Select(Encoding.UTF8.GetBytes), Workbook([["x", "air_speed"], [1, 2]])];
        byte[] telling = [.. ",;\t \"\r\n.-e#|x19"u8, 0, 0xFF, 0xFE];
        var random = new Random(1);
        int read = 0;
        for (int trial = 0; trial < 2000; trial++)
        {
            List<byte> content = [.. seeds[trial % seeds.Length]];
            for (int edits = random.Next(1, 4); edits > 0; edits--)
            {
                int at = random.Next(content.Count);
                content.RemoveRange(at, random.Next(2));
                content.InsertRange(at, random.GetItems(telling, random.Next(3)));
            }

            try
            {
                Table table = TableReader.Read("t.csv", content.ToArray(), Request with { SkipInvalid = trial % 2 == 0 });
                Assert.All(table.Numbers.Values, column => Assert.Equal(table.Count, column.Count(double.IsFinite)));
                read++;
            }
            catch (InputException error)
            {
                Assert.StartsWith("t.csv", error.Message);
            }
        }

        Assert.InRange(read, 200, 1800);
    }

    private static Table Read(string text, TableRequest? request = null) => TableReader.Read("t.csv", Encoding.UTF8.GetBytes(text), request ?? Request);

    private static void AssertClean(Table table)
    {
        Assert.Equal([1.5, 2], table["x"]);
        Assert.Equal([-20, 3000], table["air_speed"]);
    }

    private static byte[] Workbook(object[][] rows)
    {
        const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main", Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        static string Cell(object value, string place) =>
            value is string ? $"""<c r="{place}" t="inlineStr"><is><t>{value}</t></is></c>""" : FormattableString.Invariant($"""<c r="{place}"><v>{value}</v></c>""");

        string data = string.Concat(rows.Select((row, i) => $"""<row r="{i + 1}">{string.Concat(row.Select((value, j) => Cell(value, $"{(char)('A' + j)}{i + 1}")))}</row>"""));
        var content = new MemoryStream();
        using (var zip = new ZipArchive(content, ZipArchiveMode.Create))
        {
            void Add(string name, string xml)
            {
                ZipArchiveEntry entry = zip.CreateEntry(name);
                entry.LastWriteTime = DateTimeOffset.UnixEpoch.AddYears(50);
                using var writer = new StreamWriter(entry.Open());
                writer.Write(xml);
            }

            Add("xl/workbook.xml", $"""<workbook xmlns="{Main}" xmlns:r="{Links}"><sheets><sheet name="Data" sheetId="1" r:id="a"/></sheets></workbook>""");
            Add("xl/_rels/workbook.xml.rels", $"""
                <Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"><Relationship Id="a" Type="{Links}/worksheet" Target="worksheets/sheet1.xml"/></Relationships>
                """);
            Add("xl/worksheets/sheet1.xml", $"""<worksheet xmlns="{Main}"><sheetData>{data}</sheetData></worksheet>""");
        }

        return content.ToArray();
    }
}
