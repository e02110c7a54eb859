using System.Runtime.ExceptionServices;

namespace Rams.Hosting.Storage;

/// <summary>Bulk work on many assets, as short transactions that replicas share between them.</summary>
public static class SlicedWrites
{
    /// <summary>
    /// Cuts assets into slices of few partitions each, and writes each slice. One that fails holds up no other.
    /// It passes over the slices that another replica is writing, and comes back to wait for them.
    /// </summary>
    /// <param name="work">Must check what is still to be done, since another replica may have come first.</param>
    public static async Task WriteInSlicesAsync<TDb>(
        this ServiceStore<TDb> store, IEnumerable<string> tags, SliceSize size, Func<Transaction<TDb>, string[], Task> work, CancellationToken cancellation)
        where TDb : ServiceDb
    {
        var passedOver = new List<string[]>();
        ExceptionDispatchInfo? firstFailure = null;
        foreach (var slice in size.Cut(tags.Distinct().OrderBy(Partitions.IndexOf), weightOf: _ => 1))
        {
            if (!await TryAsync(slice, wait: false))
            {
                passedOver.Add(slice);
            }
        }

        foreach (var slice in passedOver)
        {
            await TryAsync(slice, wait: true);
        }

        firstFailure?.Throw();

        // False where it did not get the slice's partitions.
        async Task<bool> TryAsync(string[] slice, bool wait)
        {
            try
            {
                return await store.TryWriteAsync(WriteScope.Bulk(Partitions.Of(slice)), wait, WriteAsync, cancellation) != WriteOutcome.Locked;
            }
            catch (Exception failure) when (failure is not OperationCanceledException && !failure.IsOutage())
            {
                firstFailure ??= ExceptionDispatchInfo.Capture(failure);
                return true;
            }

            Task WriteAsync(Transaction<TDb> tx) => size.MeasureAsync(tx, slice.Length, () => work(tx, slice));
        }
    }
}
