using System.Text.Json.Serialization;

namespace FastMeta.Studies.Plans;

/// <summary>What stands as the value of a run.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<Measure>))]
internal enum Measure
{
    /// <summary>The best value that it saw.</summary>
    Best,

    /// <summary>The value of its best point, evaluated once more. Under noise, the best value seen is a lucky one.</summary>
    Fresh,

    /// <summary>The best value so far, averaged over the iterations that follow the first population.</summary>
    CurveMean,
}
