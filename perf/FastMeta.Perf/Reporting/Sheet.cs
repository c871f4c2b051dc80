using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace FastMeta.Perf;

/// <summary>One group's figures at one vector width. The manual's are kept in perf/figures.json, so that a part can be measured again.</summary>
internal sealed record Sheet(string Group, string Vectors, string Machine, bool IsQuick, IReadOnlyList<Figure> Figures)
{
    private static readonly string StorePath = Path.Combine(Shell.Root, "perf", "figures.json");

    public static JsonSerializerOptions Json { get; } = new()
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>Why the group could not measure all its rows; empty if it could.</summary>
    public string Gap { get; init; } = "";

    [JsonIgnore]
    public bool HasFailed { get; init; }

    /// <summary>The stored sheets of the groups that still exist.</summary>
    public static Sheet[] Load() =>
        InOrder(File.Exists(StorePath) ? JsonSerializer.Deserialize<Sheet[]>(File.ReadAllText(StorePath), Json)! : []);

    /// <summary>Stores this sheet in place of the group's last at this width, and returns all that are stored.</summary>
    public Sheet[] Store()
    {
        Sheet[] sheets = InOrder([this, .. Load().Where(other => other.Group != Group || other.Vectors != Vectors)]);
        IEnumerable<string> lines = sheets.Select(sheet => JsonSerializer.Serialize(sheet, Json));
        File.WriteAllText(StorePath, $"[\n{string.Join(",\n", lines)}\n]\n");
        return sheets;
    }

    /// <summary>The widths among some sheets. AVX2 comes first, since most machines have that.</summary>
    public static string[] WidthsOf(IEnumerable<Sheet> sheets) =>
        [.. sheets.Select(sheet => sheet.Vectors).Distinct().OrderBy(width => width != "AVX2")];

    private static Sheet[] InOrder(Sheet[] sheets) =>
        [.. Perf.Group.All.SelectMany(group => sheets.Where(sheet => sheet.Group == group.Name).OrderBy(sheet => sheet.Vectors != "AVX2"))];
}
