using Rams.Reliability.Numerics;

namespace Rams.Reliability.Renewal;

/// <summary>The expected present cost of planning the renewal for some whole years from now.</summary>
/// <param name="Running">Running the present asset until it is renewed.</param>
/// <param name="Failure">The risk that it wears out first.</param>
/// <param name="Renewal">Its renewal, as planned or at that failure.</param>
/// <param name="Successors">Running and renewing all its successors.</param>
public sealed record LifeCycleCost(int Years, double Running, double Failure, double Renewal, double Successors, double FailureProbability)
{
    public double Total => Running + Failure + Renewal + Successors;
}

/// <summary>
/// When to renew an asset whose running cost grows with age (Vatn 2007, chapter 12).
/// Every alternative is followed by the same endless chain of successors, so all cover the same span of time.
/// </summary>
public sealed class RenewalTiming
{
    /// <summary>No alternative lies further ahead, and no running cost grows for longer.</summary>
    public const int HorizonYears = 150;

    private const int StepsPerYear = 12;
    private const double AlmostCertain = 0.99;

    private readonly double renewalCost;
    private readonly double serviceLifeYears;
    private readonly YearlyCost runningCost;
    private readonly Discounting discounting;
    private readonly double successorCost;
    private readonly Func<double, double> ownUpkeep;
    private readonly Func<double, double> successorUpkeep;

    /// <param name="serviceLifeYears">The longest that a new asset lasts.</param>
    /// <param name="runningCost">That of a new asset.</param>
    public RenewalTiming(double renewalCost, double serviceLifeYears, YearlyCost runningCost, Discounting discounting)
        : this(renewalCost, serviceLifeYears, runningCost, discounting, Upkeep.None, Upkeep.None)
    {
    }

    /// <param name="own">What the present asset will cost on top of its running cost.</param>
    /// <param name="ofSuccessor">The same for a new one, by its age.</param>
    internal RenewalTiming(double renewalCost, double serviceLifeYears, YearlyCost runningCost, Discounting discounting, Upkeep own, Upkeep ofSuccessor)
    {
        ArgumentNullException.ThrowIfNull(runningCost);
        ArgumentNullException.ThrowIfNull(discounting);
        this.renewalCost = Guard.NonNegative(renewalCost);
        this.serviceLifeYears = Math.Min(Guard.Positive(serviceLifeYears), HorizonYears);
        this.runningCost = runningCost;
        this.discounting = discounting;
        (ownUpkeep, successorUpkeep) = (own.PresentValue(discounting), ofSuccessor.PresentValue(discounting));
        EconomicLifeYears = Enumerable.Range(1, (int)this.serviceLifeYears)
            .Select(years => (double)years)
            .Prepend(this.serviceLifeYears)
            .MinBy(CostOfChain);
        successorCost = CostOfChain(EconomicLifeYears);
    }

    /// <summary>The age at which a new asset is cheapest to renew: a whole number of years, or its service life.</summary>
    public double EconomicLifeYears { get; }

    /// <summary>Each year from now to the end of the service life, which the asset is taken to reach.</summary>
    public IReadOnlyList<LifeCycleCost> Alternatives(double ageYears) =>
        Alternatives(ageYears, lastYear: (int)Math.Max(0, serviceLifeYears - Guard.NonNegative(ageYears)), _ => 0, failureCost: 0);

    /// <summary>Each year from now until the asset has almost certainly worn out, for at most one service life.</summary>
    /// <param name="wornOutBy">Probability that it wears out within a given number of years, which forces its renewal at once.</param>
    /// <param name="failureCost">What that costs on top of the renewal.</param>
    public IReadOnlyList<LifeCycleCost> Alternatives(double ageYears, Func<double, double> wornOutBy, double failureCost)
    {
        ArgumentNullException.ThrowIfNull(wornOutBy);
        return Alternatives(Guard.NonNegative(ageYears), (int)Math.Ceiling(serviceLifeYears), wornOutBy, Guard.NonNegative(failureCost));
    }

    private List<LifeCycleCost> Alternatives(double ageYears, int lastYear, Func<double, double> wornOutBy, double failureCost)
    {
        var costFromNow = runningCost.After(Math.Min(ageYears, HorizonYears));
        double RunningUntil(double years) => discounting.PresentValue(costFromNow, years) + ownUpkeep(years);
        var alternatives = new List<LifeCycleCost>();

        // Expectations over the lives that end before the planned year.
        var (failed, discountAtFailure, runningUntilFailure) = (0.0, 0.0, 0.0);
        for (var year = 0; year <= lastYear; year++)
        {
            var discountAtRenewal = discountAtFailure + ((1 - failed) * discounting.Factor(year));
            alternatives.Add(new LifeCycleCost(
                year,
                Running: runningUntilFailure + ((1 - failed) * RunningUntil(year)),
                Failure: failureCost * discountAtFailure,
                Renewal: renewalCost * discountAtRenewal,
                Successors: successorCost * discountAtRenewal,
                FailureProbability: failed));
            if (failed >= AlmostCertain)
            {
                break;
            }

            for (var step = 1.0; step <= StepsPerYear; step++)
            {
                var failsNow = Guard.Probability(wornOutBy(year + (step / StepsPerYear))) - failed;
                if (failsNow == 0)
                {
                    continue;
                }

                var midStep = year + ((step - 0.5) / StepsPerYear);
                discountAtFailure += failsNow * discounting.Factor(midStep);
                runningUntilFailure += failsNow * RunningUntil(midStep);
                failed += failsNow;
            }
        }

        return alternatives;
    }

    // From just after one renewal, with every asset kept for the same life.
    private double CostOfChain(double lifeYears) =>
        discounting.PresentValue(new RenewalSeries(discounting.PresentValue(runningCost, lifeYears) + successorUpkeep(lifeYears), lifeYears), yearsToFirst: 0)
        + discounting.PresentValue(new RenewalSeries(renewalCost, lifeYears), yearsToFirst: lifeYears);
}
