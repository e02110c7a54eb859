using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Alerts;
using Rams.Contracts.Api;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Web;
using Rams.Notification.Orders;

namespace Rams.Notification.Alerts;

/// <summary>The filters and the order of a list of alerts.</summary>
internal sealed record AlertQuery(
    [FromQuery(Name = "asset")] string? Asset,
    [FromQuery(Name = "indicator")] string? Indicator,
    [FromQuery(Name = "class")] string? Class,
    [FromQuery(Name = "active")] string? Active,
    [FromQuery(Name = "acknowledged")] string? Acknowledged,
    [FromQuery(Name = "shelved")] string? Shelved,
    [FromQuery(Name = "severity")] string? Severity,
    [FromQuery(Name = "kind")] string? Kind,
    [FromQuery(Name = "order")] string? Order)
{
    private enum AlertOrder
    {
        Asset,
        Urgency,
    }

    public async Task<Page<Alert>> RunAsync(NotificationDb db, AssetScope scope, PageRequest page, DateTimeOffset now, CancellationToken cancellation)
    {
        var after = page.Cursor<Position>();
        var rows = Filter(db.Alerts).WhereGiven(scope.Line, row => row.Line == scope.Line);
        rows = await (scope with { Line = null }).TagsAsync(db, cancellation) is { } tags ? rows.Where(row => tags.Contains(row.Asset)) : rows;
        var ordered = QueryValues.Enum<AlertOrder>("order", Order) == AlertOrder.Urgency ? ByUrgency(rows, after) : ByAsset(rows, after);
        var found = await ordered.Take(page.Size + 1).ToListAsync(cancellation);
        var listed = page.ToPage(found, row => row.Alert.ShownAt(now), row => new Position(row.Asset, row.Rank, row.Age, row.Id));
        return listed with { Items = await db.WithOrdersAsync(listed.Items, cancellation) };
    }

    private static IQueryable<AlertRow> ByAsset(IQueryable<AlertRow> rows, Position after) => rows
        .WhereGiven(after.Id, row => row.Asset.CompareTo(after.Asset) >= 0 && (row.Asset != after.Asset || row.Id.CompareTo(after.Id) > 0))
        .OrderBy(row => row.Asset).ThenBy(row => row.Id);

    private static IQueryable<AlertRow> ByUrgency(IQueryable<AlertRow> rows, Position after) => rows
        .WhereGiven(after.Id, row => row.Rank >= after.Rank && (row.Rank > after.Rank || row.Age > after.Age || (row.Age == after.Age && row.Id.CompareTo(after.Id) > 0)))
        .OrderBy(row => row.Rank).ThenBy(row => row.Age).ThenBy(row => row.Id);

    private IQueryable<AlertRow> Filter(IQueryable<AlertRow> rows)
    {
        var active = QueryValues.Flag("active", Active);
        var acknowledged = QueryValues.Flag("acknowledged", Acknowledged);
        var shelved = QueryValues.Flag("shelved", Shelved);
        var severity = QueryValues.Enum<AlertSeverity>("severity", Severity);
        var kind = QueryValues.Enum<AlertKind>("kind", Kind);
        return rows
            .WhereGiven(Asset, row => row.Asset == Asset)
            .WhereGiven(Indicator, row => row.Indicator == Indicator)
            .WhereGiven(Class, row => row.Class == Class)
            .WhereGiven(active, row => row.Active == active)
            .WhereGiven(acknowledged, row => row.Acknowledged == acknowledged)
            .WhereGiven(shelved, row => row.Shelved == shelved)
            .WhereGiven(severity, row => row.Severity == severity)
            .WhereGiven(kind, row => row.Kind == kind);
    }

    private readonly record struct Position(string Asset, int Rank, long Age, string Id);
}
