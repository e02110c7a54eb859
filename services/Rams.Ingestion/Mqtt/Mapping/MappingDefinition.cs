namespace Rams.Ingestion.Mqtt.Mapping;

/// <summary>Where each part of a reading is found, as a user writes it. See <see cref="Selector"/> for the forms.</summary>
internal record ReadingDefinition
{
    public string? Asset { get; init; }

    public string? Indicator { get; init; }

    public string? Value { get; init; }

    public string? Time { get; init; }

    public string? Unit { get; init; }

    public string? Usage { get; init; }

    public string? Quality { get; init; }

    public string? Position { get; init; }

    public string? Source { get; init; }

    /// <summary>True where a message may lack the value.</summary>
    public bool? Optional { get; init; }
}

/// <summary>One kind of device, as a user writes it. Its own parts hold for each of its <see cref="Readings"/> that does not give them.</summary>
internal sealed record MappingDefinition : ReadingDefinition
{
    public required string Topic { get; init; }

    /// <summary>The zone of times that state none.</summary>
    public string? TimeZone { get; init; }

    public IReadOnlyList<ReadingDefinition>? Readings { get; init; }
}
