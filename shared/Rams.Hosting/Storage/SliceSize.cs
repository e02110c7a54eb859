using System.Diagnostics;

namespace Rams.Hosting.Storage;

/// <summary>How much bulk work one transaction takes. It follows the time that slices take, since an urgent write waits for one.</summary>
public sealed class SliceSize(int smallest, int largest)
{
    private static readonly TimeSpan Target = TimeSpan.FromMilliseconds(100);

    private double size = smallest;

    public int Smallest => smallest;

    /// <summary>Cuts each slice when it is asked for, so that it fits what the ones before it took.</summary>
    /// <param name="belongTogether">Keeps neighbours in one slice up to the largest size.</param>
    internal IEnumerable<T[]> Cut<T>(IEnumerable<T> items, Func<T, int> weightOf, Func<T, T, bool>? belongTogether = null)
    {
        var slice = new List<T>();
        var weight = 0L;
        foreach (var item in items)
        {
            var isFull = weight >= largest || (weight >= size && belongTogether?.Invoke(slice[^1], item) is not true);
            if (isFull)
            {
                yield return [.. slice];
                slice.Clear();
                weight = 0;
            }

            slice.Add(item);
            weight += weightOf(item);
        }

        if (slice.Count > 0)
        {
            yield return [.. slice];
        }
    }

    internal async Task MeasureAsync<TDb>(Transaction<TDb> tx, long weight, Func<Task> work)
        where TDb : ServiceDb
    {
        var started = Stopwatch.GetTimestamp();
        await work();
        var elapsed = Stopwatch.GetElapsedTime(started);

        // A short slice that was quick says nothing of a full one.
        if (!tx.IsAbandoned && (weight >= size || elapsed > Target))
        {
            size = Math.Clamp(Math.Min(weight * (Target / elapsed), 2 * size), smallest, largest);
        }
    }
}
