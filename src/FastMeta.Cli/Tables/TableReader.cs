namespace FastMeta.Cli.Tables;

/// <summary>The one reader of users' tables: delimited text in any common encoding, and Excel workbooks.</summary>
internal static class TableReader
{
    public static Table Read(string path, TableRequest request, Action<double>? progress = null) =>
        Read(path, InputFile.ReadBytes(path), request, progress);

    public static Table Read(string name, ArraySegment<byte> content, TableRequest request, Action<double>? progress = null)
    {
        var notes = new List<string>();
        if (Workbook.Recognizes(content))
        {
            using var workbook = new Workbook(name, content);
            return new RowCollector(workbook.FindGrid(request, progress, notes), request, notes).Collect();
        }

        return new RowCollector(new DelimitedText(name, InputFile.Decode(name, content), notes).FindGrid(request, progress), request, notes).Collect();
    }
}
