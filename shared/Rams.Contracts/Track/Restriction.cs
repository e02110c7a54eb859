namespace Rams.Contracts.Track;

/// <summary>A restriction on traffic or on the use of an asset (Vatn 2007, section 2.12).</summary>
public sealed record RestrictionRequest
{
    /// <summary>In place of a line and range.</summary>
    public string? Asset { get; init; }

    public string? Line { get; init; }

    public string? Track { get; init; }

    public double? FromKm { get; init; }

    public double? ToKm { get; init; }

    /// <summary>Such as "Closed to freight". It may be left out for a speed restriction.</summary>
    public string? What { get; init; }

    public double? SpeedKmh { get; init; }

    public required string Reason { get; init; }

    /// <summary>Now unless given.</summary>
    public DateTimeOffset? Since { get; init; }

    /// <summary>By default the highest <c>speed</c> attribute on the stretch.</summary>
    public double? LineSpeedKmh { get; init; }

    /// <summary>By default the attribute <c>trainsPerDay</c>.</summary>
    public double? TrainsPerDay { get; init; }

    /// <summary>By default the attribute <c>passengersPerTrain</c>.</summary>
    public double? PassengersPerTrain { get; init; }

    /// <summary>In place of the cost that is worked out from these.</summary>
    public double? CostPerDay { get; init; }
}

/// <summary>An entry in the register of restrictions.</summary>
public sealed record Restriction
{
    public required string Id { get; init; }

    public string? Asset { get; init; }

    public string? Line { get; init; }

    public string? Track { get; init; }

    public double? FromKm { get; init; }

    public double? ToKm { get; init; }

    public required string What { get; init; }

    public double? SpeedKmh { get; init; }

    public required string Reason { get; init; }

    public required DateTimeOffset Since { get; init; }

    public string? By { get; init; }

    public Closing? Lifted { get; init; }

    /// <summary>True from <see cref="Since"/> until it is lifted.</summary>
    public bool Active { get; init; }

    public double? DelayMinutesPerTrain { get; init; }

    public double? CostPerDay { get; init; }

    /// <summary>Until it was lifted, or so far.</summary>
    public double? Cost { get; init; }

    /// <summary>How the cost was worked out, or what it would take.</summary>
    public string? CostNote { get; init; }
}

/// <summary>A restriction was entered or lifted. The highest revision stands.</summary>
public sealed record RestrictionChanged(long Revision, Restriction Restriction);
