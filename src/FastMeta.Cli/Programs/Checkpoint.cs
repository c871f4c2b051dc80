using System.Text.Json;
using System.Text.Json.Serialization;
using FastMeta.Studies.Storage;

namespace FastMeta.Cli.Programs;

/// <summary>The file of <c>solve --checkpoint</c>: the engine's own checkpoint, with what only the command knows.</summary>
/// <param name="Format">Always <see cref="Name"/>.</param>
/// <param name="Version">The version of this layout.</param>
/// <param name="Options">The options that a resumed search must repeat, beyond those that the engine compares.</param>
/// <param name="Evaluations">The evaluations made.</param>
/// <param name="Seconds">The time spent.</param>
/// <param name="BestConstraints">The constraint values at the best point.</param>
/// <param name="Search">What <see cref="FastMeta.Search.Save"/> wrote.</param>
internal sealed record Checkpoint(string Format, int Version, Dictionary<string, string> Options, long Evaluations, double Seconds, double[] BestConstraints, byte[] Search)
{
    public const string Name = "fastmeta-solve";
    public const int CurrentVersion = 1;

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    /// <summary>Loads a file into a search, if its options are the same. An empty file, as mktemp makes, counts as none.</summary>
    public static Checkpoint? Resume(string path, Search search, Dictionary<string, string> options)
    {
        if (!File.Exists(path) || new FileInfo(path).Length == 0)
        {
            return null;
        }

        try
        {
            Checkpoint saved = Read(path);
            if (options.Keys.FirstOrDefault(name => saved.Options.GetValueOrDefault(name) != options[name]) is { } changed)
            {
                throw new InvalidDataException($"The checkpoint was made with {changed} '{saved.Options.GetValueOrDefault(changed)}', not '{options[changed]}'.");
            }

            search.Load(new MemoryStream(saved.Search));
            return saved;
        }
        catch (Exception error) when (error is JsonException or InvalidDataException)
        {
            string cause = error is JsonException ? "This is not a checkpoint of 'fastmeta solve', or it is damaged." : error.Message;
            throw new InputException($"{path}: {cause} The file is unchanged. To start afresh, name another one.");
        }
    }

    public void Write(string path) => AtomicFile.Write(path, JsonSerializer.Serialize(this, Json) + "\n");

    private static Checkpoint Read(string path)
    {
        using FileStream file = File.OpenRead(path);
        using var document = JsonDocument.Parse(file);
        Heading heading = document.Deserialize<Heading>(Json) is { Format: Name } known ? known : throw new JsonException();
        return heading.Version == CurrentVersion
            ? document.Deserialize<Checkpoint>(Json)!
            : throw new InvalidDataException($"The checkpoint has version {heading.Version}, and this FastMeta reads version {CurrentVersion}.");
    }

    private sealed record Heading(string Format, int Version);
}
