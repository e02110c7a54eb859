namespace Rams.Planner.Assets;

internal static class Slices
{
    private const int AssetsPerSlice = 1000;

    // Each takes a connection to the database, and alerts must still get theirs.
    private static readonly int AtOnce = Math.Min(Environment.ProcessorCount, 4);

    /// <summary>Reads many assets a slice at a time, several slices at once. The results keep the order of the slices.</summary>
    public static async Task<List<T>> ReadAsync<T>(IEnumerable<string> tags, Func<string[], Task<List<T>>> read, CancellationToken cancellation)
    {
        var slices = tags.Chunk(AssetsPerSlice).ToList();
        var results = new List<T>[slices.Count];
        var options = new ParallelOptions { MaxDegreeOfParallelism = AtOnce, CancellationToken = cancellation };
        await Parallel.ForAsync(0, slices.Count, options, async (index, _) => results[index] = await read(slices[index]));
        return [.. results.SelectMany(result => result)];
    }
}
