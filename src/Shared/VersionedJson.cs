using System.Text.Json;

namespace FastMeta.Shared;

/// <summary>Reads the JSON files that users keep from one release to the next.</summary>
internal static class VersionedJson
{
    /// <summary>Reads the heading first, since the rest of a later version may not parse, and would then be called damaged.</summary>
    /// <param name="text">The file's text.</param>
    /// <param name="options">The options that it was written with.</param>
    /// <param name="checkHeading">Throws unless this release can read a file with that heading.</param>
    /// <exception cref="JsonException">The file is damaged.</exception>
    public static TFile Read<THeading, TFile>(string text, JsonSerializerOptions options, Action<THeading> checkHeading)
    {
        THeading heading = JsonSerializer.Deserialize<THeading>(text, options) ?? throw new JsonException("It is empty.");
        checkHeading(heading);
        return JsonSerializer.Deserialize<TFile>(text, options)!;
    }
}
