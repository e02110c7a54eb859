using System.Text.Json.Serialization;

namespace Rams.Reliability.Degradation;

/// <summary>What an update concluded from its reading.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<WearFinding>))]
public enum WearFinding
{
    None,

    /// <summary>The reading is too far from the expected one, and is set aside unless the next ones bear it out.</summary>
    Outlier,

    /// <summary>Readings in a row agree on a step back towards good condition. The estimate restarts from them.</summary>
    SuspectedRestoration,

    /// <summary>Wear has become much faster than it was. Found once, at the onset.</summary>
    FastProgression,
}
