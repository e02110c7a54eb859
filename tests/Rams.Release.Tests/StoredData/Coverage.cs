using Rams.Hosting;

namespace Rams.Release.Tests.StoredData;

/// <summary>Makes sure that a fixture holds every kind of stored data, so that a new table or column is not left out unnoticed.</summary>
internal static class Coverage
{
    private static readonly string[] Services = [ServiceNames.Ingestion, ServiceNames.Degradation, ServiceNames.Planner, ServiceNames.Notification];

    /// <summary>Tables and columns that may be empty, each with the reason.</summary>
    private static readonly string[] Exempt =
    [
        // Work in progress, which a settled service has finished.
        "inbox", "degradation.outbox", "planner.outbox", "notification.outbox", "job_failures", "class_passes",
        "difference_requests", "series_moves", "evidence_requests", "replans", "route_notices", "claimed_until",

        // Timers and faults of the present day, which would run out before the fixture is opened.
        "wake_at", "announce_at", "escalate_at", "clock_fault",

        // The embedded mode has no exchange.
        "exchange_cursor",
    ];

    /// <returns>The tables without rows and the columns without values, as <c>service.table</c> and <c>service.table.column</c>.</returns>
    public static async Task<List<string>> FindGapsAsync(Storage storage)
    {
        List<string> gaps = [];
        foreach (var service in Services)
        {
            foreach (var table in (await storage.ColumnsAsync(service)).Where(table => !table.Key.StartsWith('_')))
            {
                gaps.AddRange((await FindGapsAsync(storage, service, table)).Select(gap => $"{service}.{gap}"));
            }
        }

        return gaps.FindAll(gap => !Exempt.Any(name => $".{gap}.".Contains($".{name}.", StringComparison.Ordinal)));
    }

    private static async Task<List<string>> FindGapsAsync(Storage storage, string service, IGrouping<string, string> table)
    {
        if (await storage.CountAsync(service, table.Key) == 0)
        {
            return [table.Key];
        }

        List<string> gaps = [];
        foreach (var column in table)
        {
            if (await storage.CountAsync(service, table.Key, $"\"{column}\"") == 0)
            {
                gaps.Add($"{table.Key}.{column}");
            }
        }

        return gaps;
    }
}
