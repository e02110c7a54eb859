using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Reliability.Redundancy;
using static System.FormattableString;

namespace Rams.Analyses.Systems;

/// <summary>What the kinds for k of n units share.</summary>
internal abstract record GroupModel
{
    public required int Needed { get; init; }

    public required int Units { get; init; }

    /// <summary>Of one unit.</summary>
    public Quantity? FailureRate { get; init; }

    /// <summary>Of one unit.</summary>
    public Quantity? Mttf { get; init; }

    protected virtual HourClock Clock => (FailureRate ?? Mttf) is { } given ? HourClock.Of(given) : HourClock.Hours;

    protected string Layout => Invariant($"{Needed} of {Units}");

    protected double UnitRate => Clock.RateOrMean(FailureRate, "failureRate", Mttf, "mttf");

    protected static int CheckedCrews(int crews) => crews >= 1 ? crews : throw new InvalidInputException("crews", Invariant($"{crews} is too few. Give 1 or more."));

    protected static double Computable(double meanTime) => meanTime < 1e300
        ? meanTime
        : throw new InvalidInputException("units", "With so many spares the mean time to failure is beyond 1e300. Check 'needed', 'units' and the rates.");

    protected void CheckLayout()
    {
        if (Units is < 1 or > KOutOfN.MostUnits)
        {
            throw new InvalidInputException("units", Invariant($"{Units} is out of range. Give from 1 to {KOutOfN.MostUnits} units."));
        }

        if (Needed < 1 || Needed > Units)
        {
            throw new InvalidInputException("needed", Invariant($"{Needed} is out of range. Give how many of the {Units} units must work, from 1 to {Units}."));
        }
    }
}
