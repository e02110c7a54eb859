namespace Rams.Reliability.Degradation;

/// <summary>
/// The rising map from values to positions on which an asset's drift is constant: a power (Box and Cox 1964),
/// then a stretch of each band by the inverse of its pace.
/// </summary>
internal readonly struct WearScale(WearModel model)
{
    // Keeps the squares of positions finite, whatever is read.
    private const double Farthest = 1e100;

    private int Sign => model.DriftMean < 0 ? -1 : 1;

    private int Mirror => model.IsMirrored ? -1 : 1;

    /// <returns>The value's position, the map's slope there, and the diffusion of positions there.</returns>
    public (double Position, double Slope, double Diffusion) At(double value)
    {
        var (power, slope) = Power(value);
        var (position, stretch, diffusion) = (power, 1.0, model.Diffusion);
        for (var i = 0; i < model.Bands.Count && Sign * (value - model.Bands[i].From) >= 0; i++)
        {
            var band = model.Bands[i];
            position += (Stretch(band) - stretch) * (power - Power(band.From).Power);
            (stretch, diffusion) = (Stretch(band), DiffusionIn(band));
        }

        return (Math.Clamp(position, -Farthest, Farthest), slope * stretch, diffusion);
    }

    public double Position(double value) => At(value).Position;

    public double Value(double position)
    {
        var (shift, stretch) = (0.0, 1.0);
        for (var i = 0; i < model.Bands.Count; i++)
        {
            var edge = Power(model.Bands[i].From).Power;
            var edgePosition = shift + (stretch * edge);
            if (Sign * (position - edgePosition) < 0)
            {
                break;
            }

            stretch = Stretch(model.Bands[i]);
            shift = edgePosition - (stretch * edge);
        }

        return Root((position - shift) / stretch);
    }

    /// <summary>The root mean square diffusion between two positions, which gives the variance of the time to pass them.</summary>
    public double DiffusionBetween(double from, double to)
    {
        if (model.Bands.Count == 0)
        {
            return model.Diffusion;
        }

        var (start, end) = (Math.Min(Sign * from, Sign * to), Math.Max(Sign * from, Sign * to));
        var (variance, before) = (model.Diffusion * model.Diffusion, model.Diffusion * model.Diffusion);
        for (var i = 0; i < model.Bands.Count; i++)
        {
            var (edge, within) = (Sign * Position(model.Bands[i].From), DiffusionIn(model.Bands[i]));
            var share = edge <= start ? 1 : edge >= end ? 0 : (end - edge) / (end - start);
            variance += share * ((within * within) - before);
            before = within * within;
        }

        return Math.Sqrt(Math.Max(0, variance));
    }

    public double Stretch(WearBand band) => band.Drift * model.DriftMean > 0 ? model.DriftMean / band.Drift : 1;

    private double DiffusionIn(WearBand band) => band.Diffusion * Stretch(band) ?? model.Diffusion;

    // The usual "− 1" is left out: it changes no difference, and would swamp small powers.
    private (double Power, double Slope) Power(double value)
    {
        if (model.Shape == 1)
        {
            return (value, 1);
        }

        var shifted = model.Offset + (Mirror * value);
        var inside = Inside(shifted);
        var (power, slope) = PowerInside(inside);
        return (Mirror * (power + (slope * (shifted - inside))), slope);
    }

    private (double Power, double Slope) PowerInside(double shifted)
    {
        var power = Math.Pow(shifted, model.Shape);
        return (model.Shape == 0 ? Math.Log(shifted) : power / model.Shape, power / shifted);
    }

    private double Root(double power)
    {
        if (model.Shape == 1)
        {
            return power;
        }

        power *= Mirror;
        var root = model.Shape == 0 ? Math.Exp(power) : Math.Pow(Math.Max(0, power * model.Shape), 1 / model.Shape);
        var inside = Inside(root);
        if (inside != root)
        {
            var (edge, slope) = PowerInside(inside);
            root = Math.Clamp(inside + ((power - edge) / slope), -Farthest, Farthest);
        }

        return Mirror * (root - model.Offset);
    }

    private double Inside(double shifted) => Math.Max(model.Floor, Math.Min(model.Ceiling, shifted));
}
