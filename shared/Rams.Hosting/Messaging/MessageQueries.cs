namespace Rams.Hosting.Messaging;

internal static class MessageQueries
{
    /// <summary>The first rows of a query, up to and including the one that brings their size to <paramref name="bytes"/>.</summary>
    /// <remarks>Sizes are asked for first: PostgreSQL would send every body, however few were read.</remarks>
    public static async Task<List<T>> TakeBytesAsync<T>(this IQueryable<T> ordered, System.Linq.Expressions.Expression<Func<T, int>> sizeOf, int bytes, CancellationToken cancellation)
    {
        const int MostRows = 2000;
        var sizes = await ordered.Select(sizeOf).Take(MostRows).ToListAsync(cancellation);
        var count = 0;
        for (var total = 0L; count < sizes.Count && total < bytes; count++)
        {
            total += sizes[count];
        }

        return count == 0 ? [] : await ordered.Take(count).ToListAsync(cancellation);
    }
}
