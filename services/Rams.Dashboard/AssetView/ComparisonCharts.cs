using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Dashboard.Charts;
using Rams.Dashboard.Parts;

namespace Rams.Dashboard.AssetView;

/// <summary>Sets an indicator against its own past, and against the other assets of its class.</summary>
internal static class ComparisonCharts
{
    private const int MaxCycles = 8;
    private const double ClearFactor = 1.1;
    private const double FarFactor = 5;

    /// <summary>Each cycle from its own restoration, so that faster wear or a worse start shows.</summary>
    /// <returns>Null where no earlier cycle has readings.</returns>
    public static Chart? Cycles(IndicatorFacts facts, IReadOnlyList<DateTimeOffset> restorations)
    {
        var cycles = facts.Summary.Points
            .GroupBy(reading => restorations.Where(time => time <= reading.Time).Max(time => (DateTimeOffset?)time))
            .TakeLast(MaxCycles)
            .Select(cycle => (IsPresent: cycle.Key == restorations.Max(time => (DateTimeOffset?)time), Points: Since(cycle.Key ?? cycle.First().Time, cycle)))
            .ToList();
        var earlier = cycles.Count(cycle => !cycle.IsPresent);
        if (earlier == 0)
        {
            return null;
        }

        var points = cycles.SelectMany(cycle => cycle.Points).ToList();
        return new Chart(
            ChartAxis.OfNumbers("Days since restoration", points.Select(point => point.X).Append(0)),
            ChartAxis.OfNumbers(IndicatorChart.TitleOf(facts.Indicator), points.Select(point => point.Y)),
            $"The present cycle beside {(earlier == 1 ? "the one" : $"the {earlier}")} before it. A cycle whose start is not on record counts from its first reading.",
            [.. cycles.Select(cycle => cycle.IsPresent ? new ChartLine("Present cycle", ChartStyle.LineWithDots, cycle.Points) : new("Earlier cycles", ChartStyle.Earlier, cycle.Points))]);
    }

    /// <returns>Null where the asset has no rate, or no peer has one.</returns>
    public static Chart? Peers(IndicatorFacts facts, IEnumerable<PeerEstimate> sample)
    {
        var peers = sample.Where(peer => peer.Asset != facts.Condition?.Asset && peer.Drift is not null).ToList();
        if (peers.Count == 0 || facts.Condition is not { Level: { } level, Drift: { } drift } condition)
        {
            return null;
        }

        var (span, spanName) = condition.ClockUnit == "days" ? (Quantity.DaysPerYear, "year") : (1000, $"1,000 {condition.ClockUnit}");
        var own = new ChartPoint(level, drift * span);
        var others = peers.ConvertAll(peer => new ChartPoint(peer.Level, peer.Drift.GetValueOrDefault() * span));
        var slower = others.Count(peer => ClearFactor * Math.Abs(peer.Y) < Math.Abs(own.Y));
        var faster = others.Count(peer => Math.Abs(peer.Y) > ClearFactor * Math.Abs(own.Y));

        // One peer with a runaway rate would flatten the rest.
        var usual = others.Select(peer => Math.Abs(peer.Y)).Order().ElementAt(others.Count / 2);
        var drawn = others.FindAll(peer => Math.Abs(peer.Y) <= FarFactor * Math.Max(usual, Math.Abs(own.Y)));
        var beyond = drawn.Count < others.Count ? $" Far faster ones are not drawn." : "";
        return new Chart(
            ChartAxis.OfNumbers($"Estimated {IndicatorChart.TitleOf(facts.Indicator)}", drawn.Append(own).Select(point => point.X)),
            ChartAxis.OfNumbers($"Change per {spanName}", drawn.Append(own).Select(point => point.Y).Append(0)),
            $"It changes by {Show.Number(own.Y, facts.Indicator.Unit)} per {spanName}. Peers: {slower} slower, {others.Count - slower - faster} within a tenth of that, {faster} faster.{beyond}",
            [new("Peers", ChartStyle.Peers, drawn), new("This asset", ChartStyle.Point, [own])]);
    }

    private static List<ChartPoint> Since(DateTimeOffset start, IEnumerable<ReadingPoint> readings) =>
        [.. readings.Select(reading => new ChartPoint((reading.Time - start).TotalDays, reading.Value))];
}
