using Rams.Contracts.Api;
using Rams.Contracts.Records;
using Rams.Formats.Text;

namespace Rams.Formats.Runs;

/// <summary>The points of a run by column, which takes eight bytes a value. A gap is NaN.</summary>
/// <param name="maxValues">What there is memory for.</param>
public sealed class RunPoints(long maxValues)
{
    public const int MaxRejected = 1000;

    // No line is this long, so a larger number is in another unit.
    private const double FarthestKm = 1e6;

    private readonly List<int> rows = [];
    private readonly List<RejectedRow> rejected = [];

    public List<double> Km { get; } = [];

    public Dictionary<string, List<double>> Channels { get; } = [];

    /// <summary>By index, the verdicts of the points that their sender marked as bad.</summary>
    public Dictionary<int, string> BadQuality { get; } = [];

    /// <summary>The first of what could not be used.</summary>
    public IReadOnlyList<RejectedRow> Rejected => rejected;

    public long RejectedCount { get; private set; }

    /// <summary>The point's number in a list, or its line in a file.</summary>
    public int RowOf(int index) => rows[index];

    /// <summary>Begins a point, with a gap in every channel.</summary>
    /// <exception cref="InvalidInputException">The run is too large, or the position cannot be one.</exception>
    public void Add(int row, double km, string? quality)
    {
        if (!(Math.Abs(km) <= FarthestKm))
        {
            throw new InvalidInputException("km", $"{km}, at row {row}, is not a position in kilometres. Convert it, or give the column's unit as in 'km [m]'.");
        }

        if (Quality.IsBad(quality))
        {
            BadQuality[Km.Count] = quality ?? "";
        }

        Km.Add(km);
        rows.Add(row);
        RequireRoom();
        foreach (var values in Channels.Values)
        {
            values.Add(double.NaN);
        }
    }

    /// <summary>Gives the last point a value.</summary>
    public void Set(string channel, double value)
    {
        if (!Channels.TryGetValue(channel, out var values))
        {
            Channels[channel] = values = [.. Enumerable.Repeat(double.NaN, Km.Count)];
            RequireRoom();
        }

        values[^1] = value;
    }

    public void Reject(int row, Func<string> reason)
    {
        if (++RejectedCount <= MaxRejected)
        {
            rejected.Add(new RejectedRow(row, reason()));
        }
    }

    private void RequireRoom()
    {
        if ((long)Km.Count * (Channels.Count + 2) > maxValues)
        {
            throw new InvalidInputException("body", $"The run has more values than the {maxValues:N0} that this platform has memory for. Send it in parts that end where segments do.");
        }
    }
}
