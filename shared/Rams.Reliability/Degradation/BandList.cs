using System.Collections.ObjectModel;

namespace Rams.Reliability.Degradation;

/// <summary>A model's bands. They compare by content, so that equal models are equal records.</summary>
internal sealed class BandList(WearBand[] bands) : ReadOnlyCollection<WearBand>(bands)
{
    private Edges? last;

    public WearBand[] Array { get; } = bands;

    /// <summary>Where the bands begin after the model's power. Kept, because taking them anew would be most of an update's cost.</summary>
    public double[] Powers(WearModel model)
    {
        if (Array.Length == 0)
        {
            return [];
        }

        // A copy of a model shares this list, and may have another power.
        var (power, edges) = ((model.Shape, model.Offset, model.IsMirrored, model.Floor, model.Ceiling), last);
        if (edges is null || edges.Power != power)
        {
            last = edges = new Edges(power, Take(model));
        }

        return edges.Values;
    }

    public override bool Equals(object? obj) => obj is BandList other && this.SequenceEqual(other);

    public override int GetHashCode() => Count;

    private double[] Take(WearModel model) => [.. Array.Select(band => WearScale.Power(model, band.From).Power)];

    private sealed record Edges((double Shape, double Offset, bool IsMirrored, double Floor, double Ceiling) Power, double[] Values);
}
