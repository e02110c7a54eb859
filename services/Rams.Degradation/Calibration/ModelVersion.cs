using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Conditions;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;

namespace Rams.Degradation.Calibration;

/// <summary>A model that is or was in force, so that an earlier result's <c>modelVersion</c> can be looked up.</summary>
internal sealed record ModelVersion(string Class, string Indicator, int Version, DateTimeOffset Since, FleetModel Model)
{
    private const int Kept = 200;

    public static void Configure(ModelBuilder model)
    {
        var table = model.Entity<ModelVersion>().ToTable("model_versions");
        table.HasKey(row => new { row.Class, row.Indicator, row.Version });
        table.Property(row => row.Model).AsJson();
    }

    /// <summary>Publishes a model, and keeps it if its version is new.</summary>
    public static void Announce(Transaction<DegradationDb> tx, FleetModel model, FleetModel? previous)
    {
        tx.Publish(new ModelChanged(tx.Revision, model), Partitions.All, isUrgent: true);
        if (model.Version != previous?.Version)
        {
            tx.Db.ModelVersions.Add(new ModelVersion(model.Class, model.Indicator, model.Version, tx.Now, model));
        }
    }

    public static Task PruneAsync(Transaction<DegradationDb> tx, FleetModel latest) =>
        tx.Db.ModelVersions.Of(latest.Class, latest.Indicator).Where(row => row.Version <= latest.Version - Kept).ExecuteDeleteAsync(tx.Cancellation);
}

internal static class ModelVersionQueries
{
    public static IQueryable<ModelVersion> Of(this IQueryable<ModelVersion> versions, string className, string indicator) =>
        versions.WhereGiven(className, row => row.Class == className).WhereGiven(indicator, row => row.Indicator == indicator);
}
