using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Conditions;
using Rams.Degradation.Conditions;
using Rams.Degradation.Estimation;
using Rams.Hosting.Storage;

namespace Rams.Degradation.Calibration;

/// <summary>One indicator of one class: the rules in force, and the learning and re-folding that remain to be done.</summary>
internal sealed class Fleet
{
    private ParsedModel? parsed;

    public required string Class { get; init; }

    public required string Indicator { get; init; }

    public required SeriesRules Rules { get; set; }

    /// <summary>The revision at which the definition last changed in more than its limits. Older checkpoints are of no use.</summary>
    public long Basis { get; set; }

    /// <summary>The revision at which the definition last changed.</summary>
    public long Defined { get; set; }

    /// <summary>The revision at which the definition or the parameters last changed. A series with an older stamp is out of date.</summary>
    public long Stamp { get; set; }

    public bool Refolding { get; set; }

    /// <summary>The fleet's readings when it was last learned.</summary>
    public long Readings { get; set; }

    public DateTimeOffset LearnedAt { get; set; }

    /// <summary>Readings and restorations that came or went since.</summary>
    public long Changes { get; set; }

    public long ChangesNeeded { get; set; }

    public DateTimeOffset ChangedAt { get; set; }

    /// <summary>Null while the fleet has too few readings.</summary>
    public Estimator? Estimator => (parsed is { } known && ReferenceEquals(known.Model, Rules.Model) ? known : parsed = new(Rules.Model, Estimator.For(Rules.Model))).Estimator;

    public static void Configure(ModelBuilder model)
    {
        var table = model.Entity<Fleet>().ToTable("fleets");
        table.HasKey(fleet => new { fleet.Class, fleet.Indicator });
        table.Property(fleet => fleet.Rules).AsJson();
    }

    public void MakeLearningDue(DateTimeOffset now)
    {
        Readings = 0;
        ChangesNeeded = 1;
        Changes++;
        ChangedAt = now;
    }

    public void OutdateSeries(long revision) => (Stamp, Refolding) = (revision, true);

    private sealed record ParsedModel(FleetModel Model, Estimator? Estimator);
}

internal static class FleetQueries
{
    public static IQueryable<SeriesRow> Of(this IQueryable<SeriesRow> series, Fleet fleet) =>
        series.Where(row => row.Class == fleet.Class && row.Indicator == fleet.Indicator);
}
