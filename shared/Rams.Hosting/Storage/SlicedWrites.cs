using System.Runtime.ExceptionServices;

namespace Rams.Hosting.Storage;

/// <summary>Bulk work on many assets, as short transactions that replicas share between them.</summary>
public static class SlicedWrites
{
    /// <summary>Cuts assets into slices of few partitions each, and writes each slice. One that fails holds up no other.</summary>
    /// <param name="work">Must check what is still to be done, since another replica may have come first.</param>
    public static Task WriteInSlicesAsync<TDb>(
        this ServiceStore<TDb> store, IEnumerable<string> tags, SliceSize size, Func<Transaction<TDb>, string[], Task> work, CancellationToken cancellation)
        where TDb : ServiceDb
    {
        var slices = size.Cut(tags.Distinct().OrderBy(Partitions.IndexOf), weightOf: _ => 1);
        return ShareAsync(slices, (slice, wait) => store.TryWriteAsync(WriteScope.Bulk(Partitions.Of(slice)), wait, tx => size.MeasureAsync(tx, slice.Length, () => work(tx, slice)), cancellation));
    }

    /// <summary>Passes over the slices that another replica is writing, and comes back to wait for them.</summary>
    /// <param name="tryWrite">Is told whether to wait for the slice's partitions, and returns false where it did not get them.</param>
    internal static async Task ShareAsync<TSlice>(IEnumerable<TSlice> slices, Func<TSlice, bool, Task<bool>> tryWrite)
    {
        var passedOver = new List<TSlice>();
        ExceptionDispatchInfo? firstFailure = null;
        foreach (var slice in slices)
        {
            await TryAsync(slice, wait: false);
        }

        foreach (var slice in passedOver)
        {
            await TryAsync(slice, wait: true);
        }

        firstFailure?.Throw();

        async Task TryAsync(TSlice slice, bool wait)
        {
            try
            {
                if (!await tryWrite(slice, wait))
                {
                    passedOver.Add(slice);
                }
            }
            catch (Exception failure) when (failure is not OperationCanceledException && !failure.IsOutage())
            {
                firstFailure ??= ExceptionDispatchInfo.Capture(failure);
            }
        }
    }
}
