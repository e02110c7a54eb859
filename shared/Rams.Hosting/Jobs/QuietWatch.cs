using System.Diagnostics;
using Rams.Hosting.Storage;

namespace Rams.Hosting.Jobs;

/// <summary>Tells upkeep when no replica of a service has written for some seconds. It must be asked about once a second.</summary>
public sealed class QuietWatch<TDb>(ServiceStore<TDb> store)
    where TDb : ServiceDb
{
    private static readonly TimeSpan QuietSpell = TimeSpan.FromSeconds(3);

    private long revision = -1;
    private long changedAt;
    private Task nextCommit = Task.CompletedTask;

    public async Task<bool> IsQuietAsync(TDb db, CancellationToken cancellation)
    {
        // A write of this replica spares the query.
        var hasWritten = nextCommit.IsCompleted;
        nextCommit = store.Committed.Next;
        var latest = hasWritten ? -1 : await db.WriterState.Select(writerState => writerState.Revision).SingleAsync(cancellation);
        if (hasWritten || (revision >= 0 && latest != revision))
        {
            changedAt = Stopwatch.GetTimestamp();
        }

        revision = latest;
        return Stopwatch.GetElapsedTime(changedAt) >= QuietSpell;
    }
}
