using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Reliability.Redundancy;
using static System.FormattableString;

namespace Rams.Analyses.Systems;

internal sealed record DormantOutcome(double Interval, double? MeanTimeToFailure, double FailureRate, double Pfd, double? LiApproximation);

internal enum DormantVerdict
{
    Interval,
    NoVisitsNeeded,
    NoSafeInterval,
}

/// <param name="Given">At the file's own interval.</param>
/// <param name="Longest">At the longest interval that meets the targets.</param>
internal sealed record DormantResult(string Unit, double? UnmaintainedMeanLife, DormantOutcome? Given, bool? MeetsTarget, DormantVerdict? Verdict, DormantOutcome? Longest, IReadOnlyList<DormantOutcome> Curve);

/// <summary>Redundant units whose failures stay hidden until a periodic visit.</summary>
internal sealed record DormantModel : GroupModel, IAnalysisModel<DormantResult>
{
    /// <summary>One for each unit, where they differ.</summary>
    public IReadOnlyList<Quantity>? FailureRates { get; init; }

    public Quantity? Interval { get; init; }

    public Quantity? TolerableFailureRate { get; init; }

    public double? TolerablePfd { get; init; }

    protected override HourClock Clock => FailureRates is [var first, ..] ? HourClock.Of(first) : base.Clock;

    private double? TargetRate => TolerableFailureRate is { } rate ? Clock.Rate(rate, "tolerableFailureRate") : null;

    public DormantResult Run()
    {
        CheckLayout();
        var hasTarget = TolerableFailureRate is not null || TolerablePfd is not null;
        if (Interval is null && !hasTarget)
        {
            throw new InvalidInputException("interval", "Give an 'interval' to assess, or a 'tolerableFailureRate' or 'tolerablePfd' to find one.");
        }

        if (TolerablePfd is < 1e-30 or >= 1)
        {
            throw new InvalidInputException("tolerablePfd", Invariant($"{TolerablePfd} is out of range. Give a probability from 1e-30 to below 1."));
        }

        var model = new DormantRedundancy(Group());
        DormantOutcome At(double interval)
        {
            var rate = model.FailureRate(interval);
            return new(interval, (1 / rate).OrNull(), rate, model.Pfd(interval), model.LiApproximation(interval).OrNull());
        }

        var byRate = TargetRate is { } target ? model.LongestInterval(target) : double.PositiveInfinity;
        var limit = byRate is { } bound && TolerablePfd is { } pfd ? Math.Min(bound, model.LongestIntervalForPfd(pfd)) : byRate;
        var given = Clock.OptionalLength(Interval, "interval") is { } interval ? At(interval) : null;
        var longest = limit?.OrNull() is { } found ? At(found) : null;
        var meanLife = model.Group.MeanLife;
        return new(
            Clock.Unit,
            meanLife.OrNull(),
            given,
            hasTarget && given is not null ? !(given.FailureRate > TargetRate || given.Pfd > TolerablePfd) : null,
            !hasTarget ? null : limit is null ? DormantVerdict.NoSafeInterval : longest is null ? DormantVerdict.NoVisitsNeeded : DormantVerdict.Interval,
            longest,
            [.. Curves.Around((given ?? longest)?.Interval ?? meanLife / 10).Select(At)]);
    }

    public Report Describe(DormantResult result)
    {
        var (unit, per) = (result.Unit, Clock.Per);
        (string Name, DormantOutcome? Outcome)[] compared = [("Given interval", result.Given), ("Longest interval", result.Longest)];
        Figure[] figures =
        [
            new("Mean time to failure", result.Given?.MeanTimeToFailure, unit),
            new("Failure rate", result.Given?.FailureRate, per),
            new("Longest interval", result.Longest?.Interval, unit),
            new("Mean life without visits", result.UnmaintainedMeanLife, unit),
        ];
        Plot Against(string name, string? per, Func<DormantOutcome, double> value, double? target) => new(
            $"{name} by interval",
            new("Interval", unit, IsLogarithmic: true),
            new(name, per, IsLogarithmic: true),
            [
                PlotLine.Of(Layout, result.Curve, row => row.Interval, value),
                .. target is { } level ? [PlotLine.Of("Tolerable", result.Curve, row => row.Interval, _ => level) with { Style = PlotStyle.Dashed }] : Array.Empty<PlotLine>(),
            ]);
        return new($"Dormant redundancy, {Layout}")
        {
            Figures = [.. figures.Where(figure => figure.Value.Number is not null)],
            Tables =
            [
                ReportTable.Of(
                    "Intervals",
                    compared.Where(row => row.Outcome is not null),
                    ("Case", row => row.Name),
                    ($"Interval ({unit})", row => row.Outcome!.Interval),
                    ($"Failure rate ({per})", row => row.Outcome!.FailureRate),
                    ("PFD", row => row.Outcome!.Pfd),
                    ($"Mean time to failure ({unit})", row => row.Outcome!.MeanTimeToFailure),
                    ($"By Li's eq. 7 ({unit})", row => row.Outcome!.LiApproximation)),
            ],
            Plots = [Against("Failure rate", per, row => row.FailureRate, TargetRate), Against("PFD", null, row => row.Pfd, TolerablePfd)],
            Notes = [.. Notes(result)],
        };
    }

    private static IEnumerable<string> Notes(DormantResult result)
    {
        if (result.MeetsTarget is { } meets)
        {
            yield return meets ? "The given interval meets the target." : "The given interval misses the target.";
        }

        if (result.Verdict is DormantVerdict.NoSafeInterval or DormantVerdict.NoVisitsNeeded)
        {
            yield return result.Verdict == DormantVerdict.NoVisitsNeeded
                ? "The group meets the target without any visits."
                : "No interval meets the tolerable failure rate: without a spare, visits do not lower it. Add a unit, or use better ones.";
        }

        yield return "Units are taken to fail independently. A common cause would raise the rate; model it in a fault tree.";
    }

    private KOutOfN Group() => FailureRates switch
    {
        null => new(Needed, Units, UnitRate),
        _ when (FailureRate ?? Mttf) is not null => throw new InvalidInputException("failureRates", "Give only one of 'failureRates', 'failureRate' and 'mttf'."),
        _ when FailureRates.Count != Units => throw new InvalidInputException("failureRates", Invariant($"There are {FailureRates.Count} rates for {Units} units. Give one for each.")),
        _ => new(Needed, FailureRates.Select((rate, i) => Clock.Rate(rate, Invariant($"failureRates[{i}]")))),
    };
}
