using Rams.Contracts.Definitions;

namespace Rams.Degradation.Tests;

/// <summary>An indicator of any size and direction. Wear is given as a share: its limits are at 0.5, 0.7 and 1.</summary>
internal sealed class RandomIndicator
{
    private readonly double start;
    private readonly double span;

    public RandomIndicator(Random random)
    {
        span = Math.Pow(10, (3 * random.NextDouble()) - 1) * (random.Next(2) == 0 ? 1 : -1);
        start = span > 0 ? 0 : -span * (1.5 + (3 * random.NextDouble()));
        var limits = new Limits { Alert = At(0.5), Maintenance = At(0.7), Failure = At(1) };
        var size = Math.Abs(span);
        Definition = new Indicator
        {
            Name = "wear",
            Upper = span > 0 ? limits : null,
            Lower = span > 0 ? null : limits,
            ClearAfter = random.Next(1, 5),
            Model = new IndicatorModel { Drift = new Drift { Mean = span / 1000, Sd = size / 3000 }, Diffusion = size / 500, Noise = size / 100 },
        };
    }

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 25)];

    public Indicator Definition { get; }

    public double At(double share) => start + (share * span);
}
