namespace Rams.Benchmarks.Loads;

/// <summary>A class of assets whose indicators wear alike, each with a failure mode that is planned for.</summary>
/// <param name="HasModel">False where the model is left to be learned from the fleet.</param>
internal sealed record SimulatedClass(string Name, int Indicators = 1, bool HasModel = false)
{
    public static SimulatedClass Track { get; } = new("track");

    public IReadOnlyList<string> IndicatorNames { get; } = [.. Enumerable.Range(1, Indicators).Select(number => number == 1 ? "wear" : $"wear-{number}")];

    public double FailureLimit { get; init; } = 10;

    /// <summary>The body of <c>PUT /api/v1/classes/{name}</c>.</summary>
    public object Definition => new
    {
        indicators = IndicatorNames.Select(name => new
        {
            name,
            unit = "mm",
            clock = "time",
            upper = new { alert = 5, maintenance = 7, failure = FailureLimit },
            model = HasModel ? new { kind = "wiener", drift = new { mean = 0.008, sd = 0.0023 }, diffusion = 0.01, noise = 0.09, shape = 1 } : null,
        }),
        failureModes = IndicatorNames.Select(indicator => new
        {
            name = indicator.Replace("wear", "worn-out", StringComparison.Ordinal),
            progression = "gradual",
            indicator,
            costs = new { inspection = 200, preventive = 5000, failure = 80_000 },
        }),
    };
}
