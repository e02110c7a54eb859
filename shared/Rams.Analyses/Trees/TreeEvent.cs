using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Formats.Text;
using Rams.Reliability.FaultTrees;
using Rams.Reliability.Policies;

namespace Rams.Analyses.Trees;

internal sealed record OverhaulCosts(double Preventive, double Corrective = 0);

/// <summary>An ageing component that is overhauled at an interval, which gives it an effective failure rate (Vatn 2007, section 17.9).</summary>
internal sealed record Overhaul(Quantity Mttf, double Ageing, Quantity Interval, OverhaulCosts? Costs = null)
{
    /// <summary>In years.</summary>
    public WeibullLife Life(string path) => ModelFields.At(path, () => new WeibullLife(Mttf.Years($"{path}.mttf"), Ageing));

    public double FailuresPerYear(string path) => ModelFields.At(path, () => ComponentMaintenance.FailureRate(Life(path), Interval.Years($"{path}.interval")));
}

/// <summary>A basic or house event as a model file writes it. The fields that it has choose its category.</summary>
internal sealed record TreeEvent
{
    public required string Name { get; init; }

    public string? Description { get; init; }

    /// <summary>Makes it a house event, switched on or off.</summary>
    public bool? House { get; init; }

    public double? Probability { get; init; }

    public Quantity? Frequency { get; init; }

    public Quantity? FailureRate { get; init; }

    /// <summary>In place of <see cref="FailureRate"/>.</summary>
    public Overhaul? Overhaul { get; init; }

    public Quantity? MeanDownTime { get; init; }

    public Quantity? TestInterval { get; init; }

    /// <summary>Its failure data, in years; null for a house event.</summary>
    /// <param name="hasMissionTime">Without one, a unit that is never repaired is refused.</param>
    public InputEvent? Build(string path, bool hasMissionTime)
    {
        if (new object?[] { House, Probability, Frequency, FailureRate, Overhaul }.Count(field => field is not null) != 1)
        {
            throw new InvalidInputException(path, $"Give event {Wording.Quote(Name)} one of 'probability', 'frequency', 'failureRate', 'overhaul' or 'house'.");
        }

        var rate = FailureRate?.PerYear($"{path}.failureRate") ?? Overhaul?.FailuresPerYear($"{path}.overhaul");
        var (down, test) = (MeanDownTime?.Years($"{path}.meanDownTime"), TestInterval?.Years($"{path}.testInterval"));
        return (rate, down, test) switch
        {
            (null, null, null) when Probability is { } probability => ModelFields.At($"{path}.probability", () => InputEvent.OnDemand(probability)),
            (null, null, null) => Frequency is null ? null : InputEvent.Frequency(Frequency.PerYear($"{path}.frequency")),
            (null, _, _) => throw new InvalidInputException(path, $"'meanDownTime' and 'testInterval' go with a 'failureRate'. Give {Wording.Quote(Name)} one, or remove them."),
            ({ } failures, _, { } interval) => ModelFields.At($"{path}.testInterval", () => InputEvent.Tested(failures, interval, down ?? 0)),
            ({ } failures, { } repair, _) => ModelFields.At($"{path}.meanDownTime", () => InputEvent.Repairable(failures, repair)),
            ({ } failures, _, _) when hasMissionTime => InputEvent.NonRepairable(failures),
            _ => throw new InvalidInputException(path, $"{Wording.Quote(Name)} is never repaired, so in the long run it has failed. Give it a 'meanDownTime' or 'testInterval', or give the model a 'missionTime'."),
        };
    }
}
