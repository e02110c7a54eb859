using System.Text.Json;
using Rams.Contracts;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Contracts.Records;
using Rams.Planner.Assets;
using Rams.Planner.Plans;
using Rams.Reliability.Degradation;

namespace Rams.Planner.Tests.Plans;

/// <summary>A class with one wearing indicator, of any size, direction, pace and costs. Wear is given as a share of the way from new to failed.</summary>
internal sealed class RandomClass
{
    private readonly Planning planning = new();
    private readonly WearModel wear;
    private readonly FleetModel model;
    private readonly double start;
    private readonly double span;

    public RandomClass(int seed)
    {
        var random = new Random(seed);
        span = Between(0.1, 100) * (seed % 2 == 0 ? 1 : -1);
        start = span > 0 ? 0 : -span * Between(1.5, 5);
        LifeDays = Between(200, 8000);
        LimitShare = seed % 3 == 0 ? null : 0.55 + (0.35 * random.NextDouble());
        var (size, limits) = (Math.Abs(span), new Limits { Alert = At(0.5), Maintenance = LimitShare is { } share ? At(share) : null, Failure = At(1) });
        wear = new WearModel { DriftMean = span / LifeDays, DriftSd = size / LifeDays * Between(0.05, 0.4), Diffusion = size / Math.Sqrt(LifeDays) * Between(0.02, 0.2) };
        model = Examples.Model(wear.DriftMean, wear.DriftSd, wear.Diffusion) with { StartLevel = start, Parameters = JsonSerializer.SerializeToElement(wear, RamsJson.Compact) };
        var costs = new Costs { Inspection = Between(10, 200), Preventive = 5000, Failure = Between(30_000, 2_000_000) };
        Definition = new AssetClass
        {
            Indicators = [new Indicator { Name = "wear", Upper = span > 0 ? limits : null, Lower = span > 0 ? null : limits }],
            FailureModes = [new FailureMode { Name = "worn-out", Progression = Progression.Gradual, Indicator = "wear", Costs = costs }],
        };

        double Between(double least, double most) => least * Math.Pow(most / least, random.NextDouble());
    }

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 12)];

    public AssetClass Definition { get; }

    /// <summary>Of an asset that wears at the class's pace.</summary>
    public double LifeDays { get; }

    /// <summary>Where the configured maintenance limit lies, if there is one.</summary>
    public double? LimitShare { get; }

    public double At(double share) => start + (share * span);

    public double ShareOf(double level) => (level - start) / span;

    /// <param name="pace">As a multiple of the class's.</param>
    public Condition Worn(double share, double pace = 1)
    {
        var (indicator, drift) = (Definition.Indicators[0], pace * wear.DriftMean);
        var snapshot = new WearSnapshot(new WienerState(At(share), drift, Math.Pow(wear.DriftSd / 4, 2), 0, 0), IsFast: false, Age: 0);
        var outlook = wear.Outlook(snapshot.ToState(), indicator.Upper?.Failure, indicator.Lower?.Failure);
        return Examples.Worn(At(share)) with
        {
            Zone = indicator.ZoneOf(At(share)),
            LastValue = At(share),
            Drift = drift,
            State = snapshot.ToNumbers(),
            RemainingLife = new Quantiles(outlook.LifeQuantile(0.05), outlook.LifeQuantile(0.5), outlook.LifeQuantile(0.95)),
        };
    }

    public AssetFacts Facts(Condition? condition, MaintenanceRecord? work = null) => Examples.Facts(Definition, model, condition, work);

    public Plan PlanOf(Condition? condition, MaintenanceRecord? work = null) => PlanOf(Facts(condition, work));

    public Plan PlanOf(AssetFacts facts) => planning.Drafts(facts)[^1].Plan;
}
