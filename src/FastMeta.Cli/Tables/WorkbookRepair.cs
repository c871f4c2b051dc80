using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace FastMeta.Cli.Tables;

/// <summary>
/// Rewrites, in memory, what the workbook library would pass over in silence: it knows only the usual namespaces, not those of Strict
/// Open XML, and takes an error, or a formula that was never calculated, for an empty cell.
/// </summary>
internal static class WorkbookRepair
{
    private const string Strict = "http://purl.oclc.org/ooxml/", Usual = "http://schemas.openxmlformats.org/";

    private static readonly (string Strict, string Usual)[] Namespaces =
    [
        (Strict + "spreadsheetml/main", Usual + "spreadsheetml/2006/main"),
        (Strict + "officeDocument/relationships", Usual + "officeDocument/2006/relationships"),
    ];

    /// <summary>The workbook itself if it needs no repair, and otherwise a repaired copy.</summary>
    public static Stream Apply(Stream workbook)
    {
        using var archive = new ZipArchive(workbook, ZipArchiveMode.Read, leaveOpen: true);
        HashSet<ZipArchiveEntry> faulty = [.. archive.Entries.Where(NeedsRepair)];
        if (faulty.Count == 0)
        {
            return workbook;
        }

        var repaired = new MemoryStream();
        using var copy = new ZipArchive(repaired, ZipArchiveMode.Create, leaveOpen: true);
        foreach (ZipArchiveEntry entry in archive.Entries)
        {
            using Stream from = entry.Open(), to = copy.CreateEntry(entry.FullName, CompressionLevel.Fastest).Open();
            if (faulty.Contains(entry))
            {
                Repair(from, to);
            }
            else
            {
                from.CopyTo(to);
            }
        }

        return repaired;
    }

    private static bool NeedsRepair(ZipArchiveEntry entry)
    {
        if (!entry.FullName.StartsWith("xl/", StringComparison.OrdinalIgnoreCase)
            || Path.GetExtension(entry.Name) is not (".xml" or ".rels"))
        {
            return false;
        }

        using Stream content = entry.Open();
        using var reader = XmlReader.Create(content);
        reader.MoveToContent();
        if (reader.NamespaceURI.StartsWith(Strict, StringComparison.Ordinal))
        {
            return true;
        }

        bool isSheet = reader.LocalName == "worksheet", isLinks = reader.LocalName == "Relationships";
        bool awaitsValue = false, mayBeEmpty = false, isInValue = false;
        while ((isSheet || isLinks) && reader.Read())
        {
            switch (reader.NodeType, reader.LocalName)
            {
                case (XmlNodeType.Element, "Relationship") when reader.GetAttribute("Type")?.StartsWith(Strict, StringComparison.Ordinal) == true:
                case (XmlNodeType.Element, "c") when reader.GetAttribute("t") == "e":
                case (XmlNodeType.EndElement, "c") when awaitsValue:
                    return true;
                case (XmlNodeType.Element, string name):
                    mayBeEmpty = name == "c" ? reader.GetAttribute("t") is "str" or "inlineStr" : mayBeEmpty;
                    awaitsValue = name == "f" ? !mayBeEmpty : awaitsValue && name != "c";
                    isInValue = name == "v";
                    break;
                case (XmlNodeType.Text, _) when isInValue:
                    awaitsValue = false;
                    break;
            }
        }

        return false;
    }

    private static void Repair(Stream from, Stream to)
    {
        using var reader = XmlReader.Create(from);
        using var writer = XmlWriter.Create(to);
        Copy(reader, writer, marksCells: true);
    }

    private static void Copy(XmlReader reader, XmlWriter writer, bool marksCells)
    {
        reader.MoveToContent();
        while (!reader.EOF)
        {
            if (marksCells && reader is { NodeType: XmlNodeType.Element, LocalName: "c" })
            {
                using XmlReader cell = Marked((XElement)XNode.ReadFrom(reader)).CreateReader();
                Copy(cell, writer, marksCells: false);
                continue;
            }

            if (reader.NodeType == XmlNodeType.Element)
            {
                CopyStart(reader, writer);
            }
            else if (reader.NodeType == XmlNodeType.EndElement)
            {
                writer.WriteFullEndElement();
            }
            else if (reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA or XmlNodeType.SignificantWhitespace)
            {
                writer.WriteString(reader.Value);
            }

            reader.Read();
        }
    }

    private static void CopyStart(XmlReader reader, XmlWriter writer)
    {
        bool isEmpty = reader.IsEmptyElement;
        writer.WriteStartElement(reader.LocalName, AsUsual(reader.NamespaceURI));
        while (reader.MoveToNextAttribute())
        {
            if (reader.NamespaceURI != XNamespace.Xmlns.NamespaceName)
            {
                writer.WriteAttributeString(reader.LocalName, AsUsual(reader.NamespaceURI), AsUsual(reader.Value));
            }
        }

        if (isEmpty)
        {
            writer.WriteEndElement();
        }
    }

    /// <summary>The cell, with an error or a formula that has no value turned into text.</summary>
    private static XElement Marked(XElement cell)
    {
        XNamespace space = cell.Name.Namespace;
        string? type = cell.Attribute("t")?.Value, value = cell.Element(space + "v")?.Value, formula = cell.Element(space + "f")?.Value;
        bool isUncalculated = formula is not null && string.IsNullOrEmpty(value) && type is not ("str" or "inlineStr");
        if (isUncalculated || type == "e")
        {
            cell.SetAttributeValue("t", "inlineStr");
            cell.ReplaceNodes(new XElement(space + "is", new XElement(space + "t", isUncalculated ? "=" + formula : value ?? "#N/A")));
        }

        return cell;
    }

    private static string AsUsual(string name) => Namespaces.Aggregate(name, (text, pair) => text.Replace(pair.Strict, pair.Usual));
}
