namespace Rams.Hosting.Status;

/// <summary>Counts of one kind of thing, such as alerts, split by some labels.</summary>
/// <param name="Name">As Prometheus knows it.</param>
public sealed record Total(string Name, string Meaning, IReadOnlyList<string> Labels, IReadOnlyList<TotalValue> Values);

/// <param name="Labels">In the order of <see cref="Total.Labels"/>.</param>
public sealed record TotalValue(IReadOnlyList<string> Labels, double Value);

/// <summary>Counts what one service holds.</summary>
public interface ITotalsSource
{
    string Service { get; }

    /// <returns>Null where the service does not answer.</returns>
    Task<IReadOnlyList<Total>?> TotalsAsync(CancellationToken cancellation);
}
