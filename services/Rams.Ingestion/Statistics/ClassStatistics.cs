using MathNet.Numerics;
using MathNet.Numerics.RootFinding;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Contracts.Statistics;

namespace Rams.Ingestion.Statistics;

/// <summary>MTBF, MDT and availability as the records show them.</summary>
internal static class ClassStatistics
{
    private const int FewestFailures = 5;
    private const double Tail = 0.05;

    /// <param name="failures">Those of the assets in the period.</param>
    /// <param name="work">The maintenance of the assets.</param>
    /// <param name="from">The start of the period. It stands in for a missing date of installation.</param>
    /// <param name="staysOf">The times in which an asset counts, such as those on one vehicle; by default all.</param>
    public static ClassFigures Of(
        string name,
        IReadOnlyList<Asset> assets,
        IReadOnlyList<FailureImpact> failures,
        IEnumerable<MaintenanceRecord> work,
        DateTimeOffset? from,
        DateTimeOffset to,
        Func<Asset, IEnumerable<(DateTimeOffset From, DateTimeOffset To)>>? staysOf = null)
    {
        var spans = new List<(string Tag, DateTimeOffset Start, DateTimeOffset End)>();
        foreach (var asset in assets)
        {
            foreach (var stay in staysOf?.Invoke(asset) ?? [(DateTimeOffset.MinValue, DateTimeOffset.MaxValue)])
            {
                var end = new[] { asset.Retired, stay.To, to }.Min() ?? to;
                if (new[] { asset.Installed, stay.From > DateTimeOffset.MinValue ? stay.From : null, from }.Max() is { } start && start < end)
                {
                    spans.Add((asset.Tag, start, end));
                }
            }
        }

        var spansOf = spans.ToLookup(span => span.Tag);
        bool InService(string tag, DateTimeOffset time) => spansOf[tag].Any(span => span.Start <= time && time <= span.End);
        var counted = failures.Where(failure => InService(failure.Record.Asset, failure.Record.Time)).ToList();
        var undated = assets.Count(asset => asset.Installed is null && !(from is null && spansOf.Contains(asset.Tag)));
        var figures = Estimate(new ClassFigures
        {
            Class = name,
            Assets = spansOf.Count,
            AssetsLeftOut = from is null ? undated : 0,
            ExposureHours = spans.Sum(span => (span.End - span.Start).TotalHours),
            Failures = counted.Count,
            FailuresLeftOut = failures.Count - counted.Count,
            FailuresWithDownTime = counted.Count(failure => failure.DownTimeHours is not null),
            FailureDownTimeHours = counted.Sum(failure => failure.DownTimeHours ?? 0),
            PlannedDownTimeHours = work.Where(record => record.FailureTime is null && InService(record.Asset, record.Time)).Sum(record => record.DownTimeHours ?? 0),
        });
        var first = counted.Min(failure => (DateTimeOffset?)failure.Record.Time);
        var unwatched = spans.Sum(span => Math.Max(0, ((first < span.End ? first : span.End) - span.Start)?.TotalHours ?? 0));
        var startsLate = from is null && counted.Count >= FewestFailures && unwatched > figures.ExposureHours / 2;
        return figures with { Notes = [.. NotesOn(figures, undated, startsLate ? first : null).OfType<string>()] };
    }

    /// <summary>The exact interval for a Poisson count in a fixed time (Garwood 1936). There is no upper end without a failure.</summary>
    public static (double Lower, double? Upper) MtbfInterval(double upTime, int failures) =>
        (upTime / GammaQuantile(failures + 1, 1 - Tail), failures == 0 ? null : upTime / GammaQuantile(failures, Tail));

    private static double GammaQuantile(int shape, double p) =>
        Brent.FindRoot(x => SpecialFunctions.GammaLowerRegularized(shape, x) - p, Math.Max(0, shape - (3 * Math.Sqrt(shape))), shape + (3 * Math.Sqrt(shape)), accuracy: 1e-9);

    private static ClassFigures Estimate(ClassFigures inputs)
    {
        double? mdt = inputs.FailuresWithDownTime > 0 ? inputs.FailureDownTimeHours / inputs.FailuresWithDownTime : null;
        var up = inputs.ExposureHours - inputs.PlannedDownTimeHours - (inputs.Failures * (mdt ?? 0));
        if (up <= 0)
        {
            return inputs with { MdtHours = mdt, TooLittleData = true };
        }

        double? mtbf = inputs.Failures > 0 ? up / inputs.Failures : null;
        var (lower, upper) = MtbfInterval(up, inputs.Failures);
        return inputs with
        {
            UpTimeHours = up,
            MtbfHours = mtbf,
            MtbfLowerHours = lower,
            MtbfUpperHours = upper,
            MdtHours = mdt,
            Availability = mtbf / (mtbf + mdt),
            OperationalAvailability = mdt is not null || (inputs.Failures == 0 && inputs.PlannedDownTimeHours > 0) ? up / inputs.ExposureHours : null,
            TooLittleData = inputs.Failures < FewestFailures,
        };
    }

    private static string?[] NotesOn(ClassFigures figures, int undated, DateTimeOffset? lateStart) =>
    [
        figures switch
        {
            { Assets: 0 } => "Too little data: no asset has a known time in service in the period.",
            { UpTimeHours: null } => "The recorded down time exceeds the time in service. Check the records.",
            { Failures: 0 } => "Too little data: no failure is recorded, so MTBF has only a lower bound.",
            { Failures: < FewestFailures } => $"Too little data: with fewer than {FewestFailures} failures, go by the interval.",
            _ => null,
        },
        undated == 0 ? null
            : figures.AssetsLeftOut > 0 ? $"Assets left out for want of an installation date: {undated}. Give them one, or give the period a start."
            : $"Assets without an installation date, counted from the start of the period: {undated}.",
        figures.FailuresLeftOut > 0 ? $"Failures left out as they lie outside a known time in service: {figures.FailuresLeftOut}." : null,
        figures.FailuresWithDownTime == figures.Failures ? null
            : figures.FailuresWithDownTime == 0 ? "No failure states a down time, so there is no MDT or availability."
            : $"MDT rests on {figures.FailuresWithDownTime} of {figures.Failures} failures; the others count with that mean.",
        lateStart is { } first
            ? $"Most time in service precedes the first failure record, {first.UtcDateTime:yyyy-MM-dd}. If records began then, MTBF is overstated: start the period there."
            : null,
    ];
}
