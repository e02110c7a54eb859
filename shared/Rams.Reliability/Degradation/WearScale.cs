namespace Rams.Reliability.Degradation;

/// <summary>
/// The rising map from values to positions on which an asset's drift is constant: a power (Box and Cox 1964),
/// then a stretch of each band by the inverse of its pace.
/// </summary>
internal readonly struct WearScale(WearModel model)
{
    // Keeps the squares of positions finite, whatever is read.
    private const double Farthest = 1e100;

    private readonly WearBand[] bands = ((BandList)model.Bands).Array;
    private readonly double[] edges = ((BandList)model.Bands).Powers(model);

    private int Sign => model.DriftMean < 0 ? -1 : 1;

    /// <returns>The value's position, the map's slope there, and the diffusion of positions there.</returns>
    public (double Position, double Slope, double Diffusion) At(double value)
    {
        var (power, slope) = Power(model, value);
        var (position, stretch, diffusion) = (power, 1.0, model.Diffusion);
        for (var i = 0; i < bands.Length && Sign * (value - bands[i].From) >= 0; i++)
        {
            var band = bands[i];
            position += (Stretch(band) - stretch) * (power - edges[i]);
            (stretch, diffusion) = (Stretch(band), DiffusionIn(band));
        }

        return (Math.Clamp(position, -Farthest, Farthest), slope * stretch, diffusion);
    }

    public double Position(double value) => At(value).Position;

    public double Value(double position)
    {
        var (shift, stretch) = (0.0, 1.0);
        for (var i = 0; i < bands.Length; i++)
        {
            var edge = edges[i];
            var edgePosition = shift + (stretch * edge);
            if (Sign * (position - edgePosition) < 0)
            {
                break;
            }

            stretch = Stretch(bands[i]);
            shift = edgePosition - (stretch * edge);
        }

        return Root((position - shift) / stretch);
    }

    /// <summary>The root mean square diffusion between two positions, which gives the variance of the time to pass them.</summary>
    public double DiffusionBetween(double from, double to)
    {
        if (bands.Length == 0)
        {
            return model.Diffusion;
        }

        var (start, end) = (Math.Min(Sign * from, Sign * to), Math.Max(Sign * from, Sign * to));
        var (variance, before) = (model.Diffusion * model.Diffusion, model.Diffusion * model.Diffusion);
        var edge = Sign * edges[0];
        for (var i = 0; i < bands.Length; i++)
        {
            edge += i > 0 ? Sign * Stretch(bands[i - 1]) * (edges[i] - edges[i - 1]) : 0;
            var within = DiffusionIn(bands[i]);
            var share = edge <= start ? 1 : edge >= end ? 0 : (end - edge) / (end - start);
            variance += share * ((within * within) - before);
            before = within * within;
        }

        return Math.Sqrt(Math.Max(0, variance));
    }

    public double Stretch(WearBand band) => band.Drift * model.DriftMean > 0 ? model.DriftMean / band.Drift : 1;

    private double DiffusionIn(WearBand band) => band.Diffusion * Stretch(band) ?? model.Diffusion;

    // The usual "− 1" is left out: it changes no difference, and would swamp small powers.
    public static (double Power, double Slope) Power(WearModel model, double value)
    {
        if (model.Shape == 1)
        {
            return (value, 1);
        }

        var shifted = model.Offset + (Mirror(model) * value);
        var inside = Inside(model, shifted);
        var (power, slope) = PowerInside(model, inside);
        return (Mirror(model) * (power + (slope * (shifted - inside))), slope);
    }

    private static (double Power, double Slope) PowerInside(WearModel model, double shifted)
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

        power *= Mirror(model);
        var root = model.Shape == 0 ? Math.Exp(power) : Math.Pow(Math.Max(0, power * model.Shape), 1 / model.Shape);
        var inside = Inside(model, root);
        if (inside != root)
        {
            var (edge, slope) = PowerInside(model, inside);
            root = Math.Clamp(inside + ((power - edge) / slope), -Farthest, Farthest);
        }

        return Mirror(model) * (root - model.Offset);
    }

    private static int Mirror(WearModel model) => model.IsMirrored ? -1 : 1;

    private static double Inside(WearModel model, double shifted) => Math.Max(model.Floor, Math.Min(model.Ceiling, shifted));
}
