using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Dashboard.Parts;

namespace Rams.Dashboard.Overview;

/// <summary>A condition's remaining life in words. The API counts from the last reading; a reader counts from now.</summary>
/// <param name="Outlived">True where the whole median life has passed since the last reading.</param>
internal sealed record LifeLeft(string Median, string? Detail, bool Outlived = false)
{
    public static LifeLeft Of(Condition condition, DateTimeOffset now)
    {
        var age = Math.Max(0, (now - condition.AsOf).TotalDays);
        string FromNow(double? days) => Show.Days(days is { } known ? Math.Max(0, known - age) : null);
        string InUsage(double? usage) => Show.Number(usage, condition.ClockUnit, digits: 2);
        return condition switch
        {
            _ when condition.ConfirmedZone() == Zone.Failure => new("None", "measured at or past the limit"),
            { Behaviour: Behaviour.Fluctuates } => new("Does not wear", condition.Anomaly is { } anomaly ? $"anomaly since {Show.Date(anomaly.Since)}" : "no lasting trend"),
            { Unconfirmed: UnconfirmedReading.Worse } => new("In doubt", "the last reading is far worse than expected: measure again"),
            { RemainingDays: { P50: { } median } days } => new(FromNow(median), Range(days, FromNow), Outlived: age > Math.Max(1, median)),
            { RemainingLife.P50: { } median } => new(InUsage(median), $"{Range(condition.RemainingLife, InUsage)}, from the last reading"),
            { RemainingDays.P05: { } earliest } => new("No end in sight", $"at least {FromNow(earliest)}"),
            _ => new(condition.Note is null ? "No end in sight" : "Unknown", condition.Note),
        };
    }

    private static string Range(Quantiles life, Func<double?, string> show) =>
        life.P95 is null ? $"at least {show(life.P05)}" : $"{show(life.P05)} to {show(life.P95)}";
}
