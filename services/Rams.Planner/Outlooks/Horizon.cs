using Rams.Contracts.Api;
using Rams.Contracts.Definitions;

namespace Rams.Planner.Outlooks;

/// <summary>The days that work is projected over.</summary>
/// <param name="Origin">The day from which assets' futures are followed: today, or the first day of a span that lies wholly in the past.</param>
/// <param name="First">The first day that counts.</param>
internal sealed record Horizon(DateOnly Origin, DateOnly First, DateOnly Last)
{
    private static readonly Quantity UsualRenewalLead = new(3, "y");

    /// <summary>How long it takes to plan and fund a renewal that only saves maintenance.</summary>
    public double RenewalLeadDays { get; init; } = UsualRenewalLead.InDays();

    public DateTimeOffset Start => new(Origin, TimeOnly.MinValue, TimeSpan.Zero);

    /// <summary>From the origin to the first day.</summary>
    public int LeadDays => First.DayNumber - Origin.DayNumber;

    /// <summary>From the origin to the end of the last day.</summary>
    public int Days => Last.DayNumber - Origin.DayNumber + 1;

    /// <exception cref="InvalidInputException">The span cannot be projected.</exception>
    public static Horizon Of(DateOnly from, DateOnly to, DateOnly today, int mostYears, Quantity? renewalLead = null)
    {
        var origin = to < today ? from : today;
        if (to < from)
        {
            throw new InvalidInputException("to", $"{to:O} is before 'from', {from:O}. Swap them.");
        }

        // The year that has begun does not count.
        if (to.Year - origin.Year > mostYears || origin.Year < 1900)
        {
            throw new InvalidInputException("to", $"{to:O} is more than {mostYears} years after {origin:O}, or too long ago. Choose a shorter span.");
        }

        return renewalLead is null or { IsTime: true, IsRate: false, Value: >= 0 }
            ? new Horizon(origin, from > origin ? from : origin, to) { RenewalLeadDays = (renewalLead ?? UsualRenewalLead).InDays() }
            : throw new InvalidInputException(nameof(renewalLead), $"'{renewalLead}' is no length of time. Write one like '2 y', or '0 y' for none.");
    }

    public double DaysUntil(DateTimeOffset time) => (time - Start).TotalDays;

    public IEnumerable<string> Notes(DateOnly today) => Origin < today
        ? [$"The span lies in the past. It is projected from {Origin:O} with the estimates as they now stand, so that means something only if the readings end there."]
        : [];
}
