using Microsoft.AspNetCore.Mvc;
using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Contracts.Work;
using Rams.Hosting.Catalogs;
using Rams.Hosting.Security;
using Rams.Hosting.Web;
using Rams.Planner.Assets;
using Rams.Planner.Outlooks;
using Rams.Planner.Plans;

namespace Rams.Planner.Workloads;

internal static class WorkloadEndpoints
{
    private const int MostYears = 30;
    private const int MaxItems = 10_000;
    private const int MonthlyUpToDays = 2 * 366;

    private enum Split
    {
        Week,
        Month,
        Quarter,
        Year,
        Class,
        Line,
        Range,
        Parent,
    }

    public static void MapWorkload(this RouteGroupBuilder api)
    {
        var work = api.MapGroup("").WithTags("Work").RequireRole(Role.Read);
        work.MapGet("/currency", (Currency currency) => new CurrencyInUse(currency.Code)).WithSummary("Get the currency that all costs are counted in");
        work.MapGet("/workload", GetAsync)
            .WithSummary("Project the number and cost of all tasks, with their repeats, at 5%, 50% and 95%")
            .WithDescription("'by' takes a period (week, month, quarter, year), a group (class, line, range, parent), or one of each with a comma between.");
    }

    private static async Task<Workload> GetAsync(
        FleetLoader loader,
        PlaceFinder places,
        Planning planning,
        LongQueries turns,
        Currency currency,
        TimeProvider clock,
        string? from,
        string? to,
        string? by,
        string? asset,
        [FromQuery(Name = "class")] string? className,
        [AsParameters] AssetScope scope,
        string? renewalLead,
        CancellationToken cancellation)
    {
        var today = DateOnly.FromDateTime(clock.GetUtcNow().UtcDateTime);
        var first = QueryValues.Day(nameof(from), from) ?? today;
        var horizon = Horizon.Of(first, QueryValues.Day(nameof(to), to) ?? first.AddYears(first.Year < 9999 ? 1 : 0).AddDays(-1), today, MostYears, LeadOf(renewalLead));
        var (period, group) = SplitsOf(by, horizon);
        var periods = new Periods(horizon.First, horizon.Last, period);

        using var turn = await turns.TakeAsync(cancellation);
        var tags = await loader.TagsAsync(asset, className, scope, cancellation);
        var finder = group is Split.Line or Split.Range or Split.Parent ? await places.LoadAsync(cancellation) : null;
        var (projection, groups) = (new WorkloadProjection(horizon, periods, WorkloadProjection.FuturesFor(tags.Length)), new HashSet<string?>());
        await foreach (var facts in loader.EachAsync(tags, cancellation))
        {
            var name = GroupOf(facts.Asset, group, finder);
            if (groups.Add(name) && groups.Count * periods.All.Count > MaxItems)
            {
                throw new InvalidInputException(nameof(by), $"'{by}' gives more than {MaxItems:N0} rows. Choose longer periods, or narrow the assets.");
            }

            projection.Add(new AssetOutlook(facts, planning, horizon), name);
        }

        var (items, totals, cost) = projection.Finish();
        string[] none = tags.Length == 0 ? ["No asset in service fits the filters. Letter case counts."] : [];
        return new Workload(horizon.First, horizon.Last, currency.Code, tags.Length, items, totals, cost, [.. none, .. horizon.Notes(today), .. projection.Notes.InWords(horizon)]);
    }

    private static Quantity? LeadOf(string? text) =>
        string.IsNullOrEmpty(text) ? null
        : Quantity.TryParse(text, out var lead) ? lead
        : throw new InvalidInputException("renewalLead", $"'{text}' is no length of time. Write one like '2 y', or '0 y' for none.");

    private static (PeriodKind Period, Split? Group) SplitsOf(string? by, Horizon horizon)
    {
        var splits = (by ?? "").Split(',', StringSplitOptions.TrimEntries).Select(name => QueryValues.Enum<Split>(nameof(by), name)).Where(split => split is not null).ToLookup(split => split <= Split.Year);
        if (splits.Any(alike => alike.Count() > 1))
        {
            throw new InvalidInputException(nameof(by), $"'{by}' names two periods or two groups. Give at most one of each, such as year,line.");
        }

        var isShort = horizon.Days - horizon.LeadDays <= MonthlyUpToDays && !splits.Contains(false);
        var period = splits[true].FirstOrDefault() is { } given ? Enum.Parse<PeriodKind>($"{given}") : isShort ? PeriodKind.Month : PeriodKind.Year;
        return (period, splits[false].FirstOrDefault());
    }

    private static string? GroupOf(Asset asset, Split? group, Places? places) => group switch
    {
        Split.Class => asset.Class,
        Split.Line => places?.Of(asset).Line,
        Split.Range => places?.Of(asset) is { Line: not null } place ? place.Name : null,
        Split.Parent => places?.TopOf(asset).Tag,
        _ => null,
    };
}
