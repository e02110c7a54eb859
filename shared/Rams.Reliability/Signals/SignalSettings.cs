using Rams.Reliability.Cycles;
using Rams.Reliability.Degradation;
using Rams.Reliability.Fluctuations;

namespace Rams.Reliability.Signals;

/// <summary>What is configured of an indicator. What is null is learned.</summary>
/// <param name="Upper">The limit that tells that higher is worse, and where life ends.</param>
internal sealed record SignalSettings(double? Upper, double? Lower)
{
    public KnownParameters Known { get; init; }

    public bool? Wears { get; init; }

    public IReadOnlyList<KnownEffect> Effects { get; init; } = [];

    /// <summary>True where the paths' clock counts usage, and their readings have dates too.</summary>
    public bool IsOffCalendar { get; init; }

    /// <summary>For each series and year.</summary>
    public double FalseAlarms { get; init; } = FluctuationFit.DefaultFalseAlarms;

    public int Direction => Upper is null == Lower is null ? 0 : Upper is null ? -1 : 1;

    /// <summary>True where the pace or its curve is given, which leaves no other model to weigh.</summary>
    public bool FixesWear => (Known.DriftMean ?? Known.DriftSd ?? Known.Diffusion ?? Known.Shape) is not null || Known.Bands is { Count: > 0 };
}
