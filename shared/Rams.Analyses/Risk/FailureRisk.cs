using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Reliability.Risk;

namespace Rams.Analyses.Risk;

/// <summary>What one failure is expected to cost, and the lives it puts at risk. For a hidden function, that is one failure on demand.</summary>
/// <param name="Inputs">The numbers behind the consequences; <c>costs.failure</c> is not among them.</param>
internal sealed record FailureRisk(
    double DirectCost, double SafetyCost, double PunctualityCost, double Pll, double AccidentProbability, double PassengerMinutes, IReadOnlyList<PlanInput> Inputs)
{
    private const double MinutesPerDay = 1440;

    public double Cost => DirectCost + SafetyCost + PunctualityCost;

    public static FailureRisk Of(FailureMode mode, AssetClass definition) => Of(mode.Costs?.Failure ?? 0, mode.Consequences, definition.Risk);

    public static FailureRisk Of(double directCost, Consequences? consequences, RiskTables? tables)
    {
        var inputs = new List<PlanInput>();
        var (probability, pll, safetyCost) = consequences?.Safety is { } safety ? Harm(safety, tables, inputs) : default;
        var (minutes, delayCost) = consequences?.Punctuality is { } punctuality ? Delay(punctuality, tables, inputs) : default;
        return new FailureRisk(directCost, safetyCost, delayCost, pll, probability, minutes, inputs);
    }

    private static (double Probability, double Pll, double Cost) Harm(SafetyConsequence safety, RiskTables? tables, List<PlanInput> inputs)
    {
        var pastBarriers = safety.Barriers is { Count: > 0 } barriers ? Accident.ProbabilityPast(barriers.Select(barrier => barrier.FailureProbability)) : safety.Probability;
        var probability = inputs.Take("consequences.safety.probability", pastBarriers, 1);
        var row = safety.ClassProbabilities ?? tables?.TopEvents?.FirstOrDefault(row => row.TopEvent == safety.TopEvent)?.ClassProbabilities;
        var classes = RailwayRisk.Classes.Select((usual, i) => new ConsequenceClass(tables?.ClassPll?[i] ?? usual.Pll, tables?.ClassCosts?[i] ?? usual.Cost));
        var accident = new Accident(row ?? UsualRow(safety.TopEvent), [.. classes]);
        inputs.Add(new PlanInput("consequences.safety.pllPerAccident", accident.Pll, null, (row ?? tables?.ClassPll) is null ? Origin.Default : Origin.Configured));
        inputs.Add(new PlanInput("consequences.safety.costPerAccident", accident.Cost, null, (row ?? tables?.ClassCosts) is null ? Origin.Default : Origin.Configured));
        var damage = inputs.Take("consequences.safety.damage", safety.Damage, 0);
        return (probability, probability * accident.Pll, probability * (accident.Cost + damage));
    }

    private static (double PassengerMinutes, double Cost) Delay(PunctualityConsequence punctuality, RiskTables? tables, List<PlanInput> inputs)
    {
        var probability = inputs.Take("consequences.punctuality.probability", punctuality.Probability, 1);
        var (minutes, cost) = (0.0, 0.0);
        if ((punctuality.Disruption is { } disruption ? MinutesOf(disruption) : punctuality.PassengerMinutes) is { } passengers)
        {
            minutes = inputs.Take("consequences.punctuality.passengerMinutes", passengers, 0, "min");
            cost += minutes * inputs.Take("risk.passengerMinuteCost", tables?.PassengerMinuteCost, RailwayRisk.PassengerMinuteCost);
        }

        if (punctuality.FreightKilotonneMinutes is { } freight)
        {
            cost += inputs.Take("consequences.punctuality.freightKilotonneMinutes", freight, 0, "kt min")
                * inputs.Take("risk.freightKilotonneMinuteCost", tables?.FreightKilotonneMinuteCost, RailwayRisk.FreightKilotonneMinuteCost);
        }

        return (probability * minutes, probability * cost);
    }

    private static double MinutesOf(DisruptionDefinition given) =>
        new Disruption(given.PassengersPerTrain, given.TrainsPerHour, given.LineSpeedKmh, given.BlockLengthKm, given.SingleTrack ?? false, given.RescueFactor ?? 1, given.EventFactor ?? 1)
            .PassengerMinutes((given.RepairTime.InDays() + (given.MobilisationTime?.InDays() ?? 0)) * MinutesPerDay);

    private static IReadOnlyList<double> UsualRow(TopEvent topEvent) => topEvent switch
    {
        TopEvent.Derailment => RailwayRisk.Derailment,
        TopEvent.TrainCollision => RailwayRisk.TrainCollision,
        TopEvent.ObjectCollision => RailwayRisk.ObjectCollision,
        TopEvent.Fire => RailwayRisk.Fire,
        TopEvent.PlatformAccident => RailwayRisk.PlatformAccident,
        TopEvent.LevelCrossingAccident => RailwayRisk.LevelCrossingAccident,
        TopEvent.TrackAccident => RailwayRisk.TrackAccident,
        _ => throw new ArgumentOutOfRangeException(nameof(topEvent)),
    };
}
