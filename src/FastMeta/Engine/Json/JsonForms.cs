using System.Text.Json.Serialization;

namespace FastMeta.Json;

/// <summary>Plain data that stands for a <typeparamref name="T"/> in JSON. Users store it, so a property may be added, but never renamed.</summary>
internal interface IJsonForm<T, TSelf>
    where TSelf : IJsonForm<T, TSelf>
{
    static abstract TSelf Of(T value);

    /// <exception cref="ArgumentException">The data describes no valid value.</exception>
    T Restore();
}

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata, UseStringEnumConverter = true)]
[JsonSerializable(typeof(SpaceForm))]
[JsonSerializable(typeof(FrontForm))]
internal sealed partial class JsonForms : JsonSerializerContext;
