using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Serialization;
using FastMeta.Comparators.Tests.Engine;

namespace FastMeta.Comparators.Tests.Upgrades;

/// <summary>
/// A checkpoint that release 0.1.0 wrote, with what that release reported of it. If a test of these fails, users' files would
/// fail too: never write them again.
/// </summary>
/// <param name="Population">The setting, or 0 if it was not set.</param>
/// <param name="Members">For auto, the values of the current members.</param>
/// <param name="Unbroken">The end of the run.</param>
internal sealed record ReleasedCheckpoint(string Algorithm, int Population, Terrain Terrain, long Budget, Standing Saved, double[] Members, Standing Unbroken)
{
    private static readonly string Archive = Path.Combine(SharedData.RepositoryRoot, "tests", "FastMeta.Comparators.Tests", "Upgrades", "checkpoints-0.1.0.zip");

    private static readonly JsonSerializerOptions Json = new()
    {
        Converters = { new JsonStringEnumConverter() },
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    };

    private byte[] Bytes { get; init; }

    public static string[] Names()
    {
        using ZipArchive archive = ZipFile.OpenRead(Archive);
        return [.. archive.Entries.Select(entry => Path.ChangeExtension(entry.FullName, null)).Distinct()];
    }

    public static ReleasedCheckpoint Read(string name)
    {
        using ZipArchive archive = ZipFile.OpenRead(Archive);
        using Stream description = archive.GetEntry(name + ".json").Open(), checkpoint = archive.GetEntry(name + ".checkpoint").Open();
        using var bytes = new MemoryStream();
        checkpoint.CopyTo(bytes);
        return JsonSerializer.Deserialize<ReleasedCheckpoint>(description, Json) with { Bytes = bytes.ToArray() };
    }

    /// <summary>Loads it into a search with another seed and budget.</summary>
    public Search Open(AnyAlgorithm algorithm = null, Action<SearchProgress> observer = null, Budget? budget = null)
    {
        algorithm ??= EveryAlgorithm.Get(Algorithm);
        Search search = Terrain.Start(Population > 0 ? algorithm.With("population", $"{Population}") : algorithm, observer: observer);
        if (budget is { } larger)
        {
            search.Load(new MemoryStream(Bytes), larger);
        }
        else
        {
            search.Load(new MemoryStream(Bytes));
        }

        return search;
    }
}

/// <summary>Where a search stands.</summary>
internal sealed record Standing(long Evaluations, double Value, double Violation, double[] Best)
{
    public static Standing Of(Search search) => new(search.Outcome.Evaluations, search.Outcome.Value, search.Outcome.Violation, search.Best.ToArray());

    public void AssertIs(Search search)
    {
        Assert.Equal((Evaluations, Value, Violation), (search.Outcome.Evaluations, search.Outcome.Value, search.Outcome.Violation));
        Assert.Equal(Best, search.Best.ToArray());
    }

    /// <summary>Checks that a search has found a point at least as good, and reports its true value.</summary>
    public void AssertKeptBy(Search search, Terrain terrain)
    {
        double sign = terrain.Mixed ? -1 : 1;
        Outcome outcome = search.Outcome;
        Assert.True(Evaluations == 0 || (outcome.Violation, sign * outcome.Value).CompareTo((Violation, sign * Value)) <= 0, $"{outcome} is worse than {this}.");
        Assert.Equal(terrain.Evaluate(search.Best, default), outcome.Value);
    }
}
