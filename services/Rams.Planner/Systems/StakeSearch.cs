using Rams.Contracts.Definitions;
using Rams.Contracts.Systems;

namespace Rams.Planner.Systems;

/// <summary>
/// Prices each member's failure by its importance (Vatn 2007, sections 9.3.3 and 17.9). Importance rests on the other members' intervals,
/// which rest on theirs, so the two are worked out in turn until they agree. Other systems play no part, so no two can chase each other.
/// </summary>
/// <param name="members">By event; null for one that is fixed or missing.</param>
internal sealed class StakeSearch(string name, SystemDefinition system, IReadOnlyList<Member?> members)
{
    private const int MaxRounds = 40;
    private const double HoursPerYear = Quantity.DaysPerYear * TimeSpan.HoursPerDay;

    private readonly IReadOnlyList<SystemEvent> events = system.Events;
    private readonly double failureCost = system.Costs?.Failure ?? 0;
    private readonly double yearDownCost = system.Costs?.DownTimePerHour * HoursPerYear ?? 0;

    /// <returns>By event; null for one that is bound to no asset.</returns>
    public List<Stake?> Run(Structure structure)
    {
        var stakes = Cautious();
        var (failures, hidden) = (events.Select(_ => new Approach()).ToList(), events.Select(_ => new Approach()).ToList());
        for (var round = 0; round < MaxRounds && OddsUnder(stakes) is { } odds; round++)
        {
            var sensitivities = structure.Evaluate(odds).Members;
            var isSettled = true;
            foreach (var (index, member) in members.Index())
            {
                if (member is not null && stakes[index] is { } stake)
                {
                    var wanted = Priced(stake, member, sensitivities[index]);
                    var perFailure = failures[index].Towards(stake.PerFailure, wanted.PerFailure, member.Alone.Policy.Risk?.DirectCost ?? 0);
                    var perDay = hidden[index].Towards(stake.PerHiddenDay, wanted.PerHiddenDay, member.Alone.Plan.CostPerYear / Quantity.DaysPerYear ?? 0);
                    isSettled &= (perFailure, perDay) == (stake.PerFailure, stake.PerHiddenDay);
                    stakes[index] = wanted with { PerFailure = perFailure, PerHiddenDay = perDay };
                }
            }

            if (isSettled)
            {
                break;
            }
        }

        return stakes;
    }

    /// <summary>As though the system depended on each member alone. The search starts here, and stays here while an event has no figures.</summary>
    private List<Stake?> Cautious()
    {
        var rates = events.Select((given, i) => given.Asset is null ? Odds.Of(given).Rate : members[i]?.Alone.Plan.FailuresPerYear).ToList();
        return [.. events.Select((given, i) => given.FailureMode is not { } mode ? null
            : members[i] is not { } member ? new Stake(name, mode)
            : Priced(new Stake(name, mode), member, new Sensitivity(1, 1, member.IsHidden ? rates.Where((_, other) => other != i).Sum() ?? 0 : 0)) with { Importance = null })];
    }

    private List<Odds>? OddsUnder(List<Stake?> stakes)
    {
        var odds = events.Select((given, i) => stakes[i] is { } stake ? members[i]?.OddsWith(stake) : Odds.Of(given)).ToList();
        return odds.Contains(null) ? null : [.. odds.OfType<Odds>()];
    }

    // Vatn's eq. 81, and one term more: the system failures that other events cause while this one is down. A barrier has no other.
    private Stake Priced(Stake stake, Member member, Sensitivity sensitivity)
    {
        var yearDown = (yearDownCost * sensitivity.ProbabilityByDown) + (failureCost * Math.Max(0, sensitivity.RateByDown));
        return stake with
        {
            Importance = Stake.Rounded(sensitivity.Birnbaum),
            PerFailure = Stake.Rounded((failureCost * sensitivity.Birnbaum) + (yearDown * member.Event.MeanDownTime?.InYears() ?? 0)),
            PerHiddenDay = member.IsHidden ? Stake.Rounded(yearDown / Quantity.DaysPerYear) : 0,
        };
    }

    /// <summary>Moves one cost on a logarithmic scale, with a shorter stride each time it overshoots, as those of redundant units do.</summary>
    private sealed class Approach
    {
        private double stride = 1;
        private int direction;

        /// <param name="scale">The member's own cost of that kind, beside which a much smaller one is of no account.</param>
        public double Towards(double current, double wanted, double scale)
        {
            var turn = Math.Sign(wanted - current);
            stride /= turn * direction < 0 ? 2 : 1;
            direction = turn == 0 ? direction : turn;
            var floor = 1e-9 + (scale / 100);
            return stride == 1 || turn == 0 ? wanted : Stake.Rounded(Math.Max(0, ((current + floor) * Math.Pow((wanted + floor) / (current + floor), stride)) - floor));
        }
    }
}
