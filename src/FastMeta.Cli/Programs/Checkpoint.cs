using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Serialization;
using FastMeta.Shared;

namespace FastMeta.Cli.Programs;

/// <summary>The best point, for people and scripts to read. Resuming does not use it.</summary>
internal sealed record ShownBest(double Value, double[] X, double[] G, bool Feasible);

/// <summary>The file of <c>solve --checkpoint</c>: the engine's own checkpoint, with what only the command knows.</summary>
/// <param name="Format">Always <see cref="Name"/>.</param>
/// <param name="Version">The version of this layout. Version 1 had no best point, journal or checksum.</param>
/// <param name="Options">The command, the seed and the budget, which the engine does not compare.</param>
/// <param name="Evaluations">The evaluations made, with those in the journal.</param>
/// <param name="Seconds">The time spent.</param>
/// <param name="BestConstraints">The constraint values at the best point of <paramref name="Search"/>.</param>
/// <param name="Search">What <see cref="FastMeta.Search.Save"/> wrote.</param>
internal sealed record Checkpoint(
    string Format, int Version, Dictionary<string, string> Options, long Evaluations, double Seconds,
    double[] BestConstraints, [property: JsonPropertyOrder(1)] byte[] Search)
{
    public const string Name = "fastmeta-solve";
    public const int CurrentVersion = 2;

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    private static readonly JsonSerializerOptions Indented = new(Json) { WriteIndented = true, NewLine = "\n" };

    /// <summary>Null until an evaluation has a usable value, and with several objectives.</summary>
    public ShownBest? Best { get; init; }

    /// <summary>The finished evaluations that <see cref="Search"/> has not been told.</summary>
    public Evaluation[] Journal { get; init; } = [];

    /// <summary>Guards the results that stand outside <see cref="Search"/>, which has a checksum of its own.</summary>
    public string? Checksum { get; init; }

    /// <summary>Null if there is no file. An empty one, as mktemp makes, counts as none.</summary>
    /// <exception cref="InvalidDataException">It is not a checkpoint that can be read.</exception>
    public static Checkpoint? Read(string path)
    {
        if (!File.Exists(path) || InputFile.ReadBytes(path, Array.MaxLength) is not { Count: > 0 } content)
        {
            return null;
        }

        string text = "";
        try
        {
            text = InputFile.Decode(path, content);
            return Parse(text);
        }
        catch (JsonException error) when (text.Contains($"\"{Name}\"", StringComparison.Ordinal) && error.LineNumber is { } line)
        {
            throw new InvalidDataException($"The checkpoint is damaged at line {line + 1}.", error);
        }
        catch (Exception error) when (error is JsonException or InputException)
        {
            throw new InvalidDataException("This is not a checkpoint of 'fastmeta solve', or it is damaged.", error);
        }
    }

    public void Write(string path) =>
        AtomicFile.Write(path, JsonSerializer.Serialize(this with { Checksum = ComputeChecksum() }, Indented) + "\n");

    private static void CheckHeading(Heading heading)
    {
        if (heading.Format != Name)
        {
            throw new JsonException();
        }

        if (heading.Version is < 1 or > CurrentVersion)
        {
            throw new InvalidDataException($"The checkpoint has version {heading.Version}, and this FastMeta reads versions 1 to {CurrentVersion}.");
        }
    }

    private static Checkpoint Parse(string text)
    {
        Checkpoint saved = VersionedJson.Read<Heading, Checkpoint>(text, Json, CheckHeading);
        bool isWhole = saved.Version == 1 ? saved.Journal.Length == 0 : saved.Checksum == saved.ComputeChecksum();
        return isWhole ? saved : throw new InvalidDataException("The checkpoint is damaged: its checksum does not match.");
    }

    /// <summary>It is taken over the numbers, so that a tool may lay the JSON out anew.</summary>
    private string ComputeChecksum()
    {
        byte[] results = JsonSerializer.SerializeToUtf8Bytes(new { Evaluations, BestConstraints, Journal }, Json);
        return Convert.ToHexStringLower(SHA256.HashData(results)[..8]);
    }

    private sealed record Heading(string Format, int Version);
}
