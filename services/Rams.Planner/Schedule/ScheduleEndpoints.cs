using Rams.Contracts.Api;
using Rams.Contracts.Plans;
using Rams.Formats.Tables;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Security;
using Rams.Hosting.Web;
using Rams.Planner.Assets;
using Rams.Planner.Outlooks;

namespace Rams.Planner.Schedule;

internal static class ScheduleEndpoints
{
    // An item holds up to 200 tasks.
    private const int LargestPage = 1000;
    private const int MostYears = 5;

    private enum Format
    {
        Json,
        Csv,
        Ics,
    }

    public static void MapSchedule(this RouteGroupBuilder api) => api.MapGet("/schedule", ListAsync)
        .RequireRole(Role.Read)
        .Produces<SchedulePage>()
        .WithTags("Plans")
        .WithSummary("List the next tasks as work packages, by date; repeats=true adds their repeats and the restorations to come; format=csv or format=ics gives them all as a file");

    private static async Task<IResult> ListAsync(
        Scheduler scheduler,
        FleetLoader loader,
        TimeProvider clock,
        [AsParameters] PageRequest request,
        [AsParameters] AssetScope scope,
        string? from,
        string? to,
        string? repeats,
        string? format,
        CancellationToken cancellation)
    {
        var (first, last) = (QueryValues.Day("from", from), QueryValues.Day("to", to));
        if (first > last)
        {
            throw new InvalidInputException("to", $"'{to}' is before 'from', '{from}'. Swap them.");
        }

        var form = QueryValues.Enum<Format>("format", format);
        var page = request with { Limit = Math.Min(request.Size, LargestPage) };
        var after = page.Cursor<Position>();
        var today = DateOnly.FromDateTime(clock.GetUtcNow().UtcDateTime);
        var until = last ?? today.AddYears(1).AddDays(-1);
        var horizon = QueryValues.Flag(nameof(repeats), repeats) is true && until >= today ? Horizon.Of(today, until, today, MostYears) : null;
        var all = await scheduler.PackagesAsync(scope, horizon, continues: after is not null, cancellation);
        var packages = all.FindAll(package => !(package.Date < first || package.Date > last));
        return form switch
        {
            Format.Csv => Results.Stream(body => ScheduleExport.WriteCsvAsync(body, packages), CsvExport.MediaType, "schedule.csv"),
            Format.Ics => Calendar(packages, await CalendarIds.OfAsync(all, packages, loader, cancellation), clock.GetUtcNow()),
            _ => Results.Ok(PageOf(packages, page, after)),
        };
    }

    private static IResult Calendar(List<WorkPackage> packages, Dictionary<string, string> ids, DateTimeOffset now) =>
        Results.Stream(body => ScheduleExport.WriteCalendarAsync(body, packages, ids, now), ScheduleExport.CalendarType, "schedule.ics");

    private static SchedulePage PageOf(List<WorkPackage> packages, PageRequest page, Position? after)
    {
        var following = packages.Where(package => after is null || package.Date > after.Date || (package.Date == after.Date && string.CompareOrdinal(package.Id, after.Id) > 0));
        var (items, next) = page.ToPage([.. following.Take(page.Size + 1)], package => package, package => new Position(package.Date, package.Id));
        return new SchedulePage(items, next, packages.Count, packages.Sum(package => package.Tasks.Count), packages.Sum(package => package.Cost), packages.Sum(package => package.Saving));
    }

    private sealed record Position(DateOnly Date, string Id);
}
