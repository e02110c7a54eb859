namespace Rams.Benchmarks.Loads;

/// <summary>The time from the first reading to the last one's acceptance, and to settled.</summary>
internal sealed record Timing(long Readings, TimeSpan Accepted, TimeSpan Settled)
{
    public double AcceptedRate => Readings / Accepted.TotalSeconds;

    public double SettledRate => Readings / Settled.TotalSeconds;
}
