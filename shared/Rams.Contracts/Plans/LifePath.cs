using Rams.Contracts.Conditions;

namespace Rams.Contracts.Plans;

/// <summary>Where an asset is heading with the maintenance to come. Days count from <see cref="AsOf"/>, and one beyond 100 years is null.</summary>
public sealed record LifePath
{
    public required string Asset { get; init; }

    /// <summary>Today, or the last reading where that is later.</summary>
    public required DateTimeOffset AsOf { get; init; }

    /// <summary>Null where no indicator can end the life.</summary>
    public Quantiles? EndOfLifeDays { get; init; }

    /// <summary>The indicator that most likely ends it.</summary>
    public string? EndedBy { get; init; }

    /// <summary>Those that wear and have an estimate.</summary>
    public IReadOnlyList<IndicatorPath> Indicators { get; init; } = [];

    /// <summary>What ends the life, in plain words.</summary>
    public required string Reason { get; init; }
}

/// <param name="Activity">The work that restores it at <paramref name="RestoreAt"/>. Null where none does.</param>
/// <param name="RestorationDays">Those to come before the median end of life, the next one first.</param>
/// <param name="Band">Its level without swings, for as long as the life more likely lasts than not.</param>
public sealed record IndicatorPath(string Indicator, string? Unit, string? Activity, double? RestoreAt, IReadOnlyList<Quantiles> RestorationDays, IReadOnlyList<PathPoint> Band);

public sealed record PathPoint(double Days, DateTimeOffset Time, Quantiles Level);
