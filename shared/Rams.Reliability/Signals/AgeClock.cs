namespace Rams.Reliability.Signals;

/// <summary>
/// A clock that runs with a power of the age, or its logarithm at power 0 (Whitmore and Schenkelberg 1997).
/// Steady wear on it slows with age below power 1, and speeds up above.
/// </summary>
/// <param name="Offset">Added to every age, so that a path may start at 0.</param>
/// <param name="Reference">The age at which it keeps pace with the asset's clock.</param>
internal sealed record AgeClock(double Power, double Offset, double Reference)
{
    private const double LeastShare = 1e-4;

    public double At(double age) => Power == 0 ? Reference * Math.Log(Share(age)) : Reference * Math.Pow(Share(age), Power) / Power;

    public double PaceAt(double age) => Math.Pow(Share(age), Power - 1);

    public double Between(double age, double elapsed) => Math.Max(0, At(age + elapsed) - At(age));

    /// <summary>The inverse of <see cref="Between"/>. It may be infinite.</summary>
    public double Elapsed(double age, double between)
    {
        var reached = (At(age) + between) / Reference;
        var share = Power == 0 ? Math.Exp(reached) : Math.Pow(reached * Power, 1 / Power);
        return between == 0 ? 0 : Math.Max(0, (share * Reference) - Offset - age);
    }

    private double Share(double age) => Math.Max(LeastShare, (age + Offset) / Reference);
}
