using System.Text.Json.Serialization;

namespace Rams.Reliability.Degradation;

[JsonConverter(typeof(JsonStringEnumConverter<WearKind>))]
public enum WearKind
{
    /// <summary>The level wanders both ways about its drift.</summary>
    Wiener,

    /// <summary>The level moves one way only, in jumps of uneven size.</summary>
    Gamma,
}
