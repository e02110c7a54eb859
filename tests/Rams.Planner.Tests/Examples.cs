using System.Text.Json;
using Rams.Contracts;
using Rams.Contracts.Api;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Planner.Assets;
using Rams.Reliability.Degradation;

namespace Rams.Planner.Tests;

internal static class Examples
{
    public static readonly DateTimeOffset Defined = new(2026, 1, 1, 0, 0, 0, TimeSpan.Zero);
    public static readonly DateTimeOffset Measured = Defined.AddDays(100);

    /// <summary>A revision, and so a time of arrival, long after every record.</summary>
    public static readonly long Later = UnixMicroseconds.From(Defined.AddYears(50));

    public static readonly AssetClass Rail = Parse("""
        {
          "indicators": [{"name": "wear", "unit": "mm", "upper": {"alert": 5, "maintenance": 7, "failure": 10}}],
          "failureModes": [
            {"name": "rail-break", "progression": "pf", "initiationRate": "0.05 /y", "pfInterval": {"mean": "4 y", "sd": "2 y"},
             "detection": 0.9, "coverage": 1, "costs": {"inspection": 500, "preventive": 15000, "failure": 190000}},
            {"name": "motor-wear-out", "progression": "ageing", "mttf": "17520 h", "ageing": 3, "costs": {"preventive": 1000, "failure": 21000}},
            {"name": "worn-out", "progression": "gradual", "indicator": "wear", "costs": {"inspection": 200, "preventive": 5000, "failure": 80000}}],
          "renewal": {"cost": 100000, "serviceLife": "40 y", "runningCost": {"firstYear": 1000, "growth": "0.1 /y"}}
        }
        """);

    /// <summary>The same without a maintenance limit, so that the planner chooses one.</summary>
    public static readonly AssetClass RailWithoutLimit = Rail with { Indicators = [Rail.Indicators[0] with { Upper = new Limits { Alert = 5, Failure = 10 } }] };

    public static readonly AssetClass Wheel = Parse("""
        {
          "indicators": [{"name": "wear", "unit": "mm", "clock": "usage", "usageUnit": "km", "lower": {"failure": 25}}],
          "failureModes": [
            {"name": "worn-out", "progression": "gradual", "indicator": "wear", "costs": {"inspection": 20, "preventive": 500, "failure": 8000}}]
        }
        """);

    public static FleetModel Model(double? drift = 0.01, double driftSd = 0.003, double diffusion = 0.02) => new()
    {
        Class = "rail",
        Indicator = "wear",
        Version = 1,
        Kind = ModelKind.Wiener,
        ClockUnit = "days",
        DriftMean = drift is { } mean ? new ModelParameter(mean, Origin.Learned) : null,
        DriftSd = new ModelParameter(driftSd, Origin.Learned),
        Diffusion = new ModelParameter(diffusion, Origin.Learned),
        Parameters = drift is null ? null : JsonSerializer.SerializeToElement(new WearModel { DriftMean = drift.Value, DriftSd = driftSd, Diffusion = diffusion }, RamsJson.Compact),
    };

    /// <summary>A rail that wears by 0.01 mm a day.</summary>
    public static Condition Worn(double level, string asset = "A") => new()
    {
        Asset = asset,
        Indicator = "wear",
        Class = "rail",
        ClockUnit = "days",
        Readings = 5,
        AsOf = Measured,
        Zone = Rail.Indicators[0].ZoneOf(level),
        Level = level,
        Drift = 0.01,
        ModelVersion = 1,
        State = new WearSnapshot(new WienerState(level, 0.01, 4e-6, 0, 0), IsFast: false, Age: 0).ToNumbers(),
        RemainingLife = new Quantiles(Math.Max(0, 10 - level) * 70, Math.Max(0, 10 - level) * 100, Math.Max(0, 10 - level) * 150),
    };

    public static MaintenanceRecord Work(DateTimeOffset time, string activity, params string[] restores) =>
        new() { Asset = "A", Time = time, Activity = activity, Restores = restores };

    public static AssetFacts Facts(AssetClass definition, FleetModel? model = null, Condition? condition = null, MaintenanceRecord? work = null)
    {
        var history = new AssetHistory();
        if (condition is not null)
        {
            history.Note(1, condition);
        }

        if (work is not null)
        {
            history.Note(work, received: work.Time);
        }

        Dictionary<string, FleetModel> models = model is null ? [] : new() { [model.Indicator] = model };
        return new AssetFacts(new Asset { Tag = "A", Class = "rail" }, Defined, definition, models, history);
    }

    private static AssetClass Parse(string json) => JsonSerializer.Deserialize<AssetClass>(json, RamsJson.Options)!;
}
