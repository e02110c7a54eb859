using Microsoft.EntityFrameworkCore;
using Rams.Hosting.Jobs;
using Rams.Hosting.Storage;

namespace Rams.Ingestion.Readings;

/// <summary>Empties the journal into chunks, which are a fifth of its size, once intake has gone quiet and its series have several readings each.</summary>
internal sealed class JournalJob(ServiceStore<IngestionDb> store, ReadingLog log) : IBackgroundJob<IngestionDb>
{
    private readonly QuietWatch<IngestionDb> quiet = new(store);

    // The last append that intake was found quiet after. The job's own writes do not end that spell.
    private long? quietAfter;

    public bool IsUpkeep => true;

    public async Task<List<string>> FindPendingAsync(IngestionDb db, CancellationToken cancellation)
    {
        var isQuiet = await quiet.IsQuietAsync(db, cancellation) && log.IsWorthMoving;
        if (!isQuiet && quietAfter is null)
        {
            return [];
        }

        var newest = await db.Journal.MaxAsync(entry => (long?)entry.Revision, cancellation);
        quietAfter = isQuiet || newest == quietAfter ? newest : null;
        return JobSubjects.OneIf(quietAfter is not null);
    }

    public async Task<bool> StepAsync(string subject, CancellationToken cancellation)
    {
        await log.MoveSomeAsync();
        return true;
    }
}
