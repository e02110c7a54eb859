using System.Security.Claims;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Contracts.Track;
using Rams.Formats.Documents;
using Rams.Formats.Text;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Security;
using Rams.Hosting.Storage;
using Rams.Hosting.Web;
using Rams.Ingestion.Assets;
using Rams.Ingestion.Intake;

namespace Rams.Ingestion.Restrictions;

internal static class RestrictionEndpoints
{
    public static void MapRestrictions(this RouteGroupBuilder api)
    {
        var restrictions = api.MapGroup("/restrictions").WithTags("Track");
        restrictions.MapGet("", ListAsync).RequireRole(Role.Read).WithSummary("List restrictions with their delay cost, the latest first");
        restrictions.MapPost("", PostAsync).Accepts<RestrictionRequest>("application/json").RequireRole(Role.Operate)
            .WithSummary("Enter a restriction; the same one again changes nothing");
        restrictions.MapPost("/{id}/lift", LiftAsync).Accepts<Lifting>("application/json").ProducesProblem(StatusCodes.Status404NotFound).RequireRole(Role.Operate)
            .WithSummary("Lift a restriction; doing so again changes nothing");
    }

    private static async Task<Restriction> PostAsync(HttpRequest request, ClaimsPrincipal caller, ServiceStore<IngestionDb> store, CancellationToken cancellation)
    {
        var asked = await request.ReadDocumentAsync<RestrictionRequest>();
        return await store.WriteAsync(
            async tx =>
            {
                var entered = RestrictionRules.Of(asked, tx.Catalog, tx.Now, caller.Identity?.Name);
                var candidates = await tx.Db.Set<RestrictionRow>().Where(row => row.Id == entered.Id || row.LiftedAt == null).ToListAsync(cancellation);
                var known = candidates.Find(row => row.Id == entered.Id || (asked.Since is null && row.Since <= tx.Now && SubjectOf(row.Restriction) == SubjectOf(entered)));
                return (known ?? await RestrictionRow.SaveAsync(tx, entered)).At(tx.Now);
            },
            cancellation);
    }

    private static (string?, string?, string?, double?, double?, string, double?) SubjectOf(Restriction restriction) =>
        (restriction.Asset, restriction.Line, restriction.Track, restriction.FromKm, restriction.ToKm, restriction.What, restriction.SpeedKmh);

    private static async Task<Results<Ok<Restriction>, ProblemHttpResult>> LiftAsync(
        string id, HttpRequest request, ClaimsPrincipal caller, ServiceStore<IngestionDb> store, CancellationToken cancellation)
    {
        var asked = await request.ReadBytesAsync() is { Count: > 0 } body ? Document.ReadJson<Lifting>(body) : new Lifting();
        RecordRules.Refuse(asked.Reason is null ? null : RecordRules.ReasonFault(asked.Reason));
        var lifted = await store.WriteAsync(
            async tx =>
            {
                var row = await tx.Db.Set<RestrictionRow>().WhereGiven(id, row => row.Id == id).SingleOrDefaultAsync(cancellation);
                if (row is { LiftedAt: null })
                {
                    var time = RecordRules.AsStored(asked.Time ?? tx.Now);
                    RecordRules.Refuse(asked.Time < row.Since ? $"time: {RecordRules.Show(time)} is before the restriction began, {RecordRules.Show(row.Since)}. Check the date." : RecordRules.TimeFault(time, tx.Now));
                    row = await RestrictionRow.SaveAsync(tx, row.Restriction with { Lifted = new Closing(time, caller.Identity?.Name, asked.Reason) });
                }

                return row?.At(tx.Now);
            },
            cancellation);
        return lifted is null ? Problems.NotFound($"There is no restriction {Wording.Quote(id)}. Check the id in the list of restrictions.") : TypedResults.Ok(lifted);
    }

    private static async Task<Page<Restriction>> ListAsync(
        string? asset, string? active, [AsParameters] AssetScope scope, [AsParameters] PageRequest page, ServiceStore<IngestionDb> store, TimeProvider clock, CancellationToken cancellation)
    {
        var (isActive, now, catalog) = (QueryValues.Flag(nameof(active), active), clock.GetUtcNow(), await store.CatalogAsync(cancellation));
        await using var db = store.Open();
        var rows = await db.Set<RestrictionRow>()
            .Where(row => isActive != true || row.LiftedAt == null || row.LiftedAt > now)
            .OrderByDescending(row => row.Since).ThenBy(row => row.Id)
            .ToListAsync(cancellation);

        // One that names no track holds on all.
        var isInPlace = scope.PlaceFilter();
        List<Asset> under = string.IsNullOrEmpty(scope.Under) ? [] : [.. Hierarchy.Select(catalog, className: null, scope.Under)];
        var found =
            from restriction in rows.Select(row => row.At(now))
            where (isActive is null || restriction.Active == isActive)
                && isInPlace(new Location { Line = restriction.Line, Track = restriction.Track ?? scope.Track, FromKm = restriction.FromKm, ToKm = restriction.ToKm })
                && (string.IsNullOrEmpty(asset) || BearsOn(restriction, catalog.FindAsset(asset)))
                && (string.IsNullOrEmpty(scope.Under) || under.Exists(each => BearsOn(restriction, each)))
            select restriction;
        return page.ToPage([.. found.Index().Skip(page.Cursor<int>()).Take(page.Size + 1)], each => each.Item, each => each.Index + 1);
    }

    private static bool BearsOn(Restriction restriction, Asset? asset) => restriction switch
    {
        { Asset: { } tag } => tag == asset?.Tag,
        { FromKm: { } from, ToKm: { } to } when asset?.Location is { } place =>
            place.Line == restriction.Line && (restriction.Track ?? place.Track) == place.Track && KmRange.Of(place)?.Meets(new KmRange(from, to)) is true,
        _ => false,
    };
}

/// <param name="Time">Now unless given.</param>
internal sealed record Lifting(DateTimeOffset? Time = null, string? Reason = null);
