using Rams.Reliability.Degradation;
using Rams.Reliability.Signals;

namespace Rams.Reliability.Backtesting;

/// <param name="longestLife">A longer one counts as not in sight.</param>
internal sealed class WearForecaster(SignalFit fit, SignalSettings settings, string choice, double longestLife) : Forecaster
{
    // No history tells of a time this many times as long as itself.
    private const double HistoriesInSight = 1000;

    public override ForecastModel Model => fit.Wear?.Model.Kind == WearKind.Gamma ? ForecastModel.Gamma : ForecastModel.Wiener;

    public override IReadOnlyList<string> Notes => [choice, .. fit.Notes];

    public override object Parameters => fit.Model.AsWear();

    internal override bool Wears => fit.Model.Fluctuation is null;

    public static WearForecaster? Learn(IReadOnlyList<DegradationPath> fleet, Limit limit, WearKind? kind)
    {
        var settings = new SignalSettings(Upper: limit.Falling ? null : limit.Value, Lower: limit.Falling ? limit.Value : null)
        {
            Known = new KnownParameters(Kind: kind),
            IsOffCalendar = fleet.Any(path => path.Days is { } days && Math.Abs(days[^1] - days[0] - path.Duration) > 1),
        };
        var choice = kind is null ? "The values are taken as measurements, not grades." : $"The {(kind == WearKind.Gamma ? "gamma" : "Wiener")} model was asked for.";
        return fleet.Count > 0 && SignalFit.Learn(fleet, settings) is { } fit ? new(fit, settings, choice, HistoriesInSight * fleet.Max(path => path.Duration)) : null;
    }

    public override Prospect Follow(DegradationPath path, int readings)
    {
        var model = fit.Model;
        var (state, restorations) = model.Follow(path, readings);
        Func<double, double, double> reading = new ReadingForecast(model, state, path.Values[readings - 1]).Quantile;
        if (state.Fluctuation is { } fluctuation)
        {
            return new(fluctuation.Centre() + model.SwingAt(state.Time), _ => null, reading);
        }

        var (upper, lower) = (settings.Upper, settings.Lower);
        var outlook = new SignalOutlook(model, SignalEstimate.Of(model, state), upper, lower);
        var feared = model.AsWear().IfOutlierIsTrue(state.Wear.GetValueOrDefault(), upper, lower);
        var life = feared is { } believed ? new SignalOutlook(model, SignalEstimate.OfLead(believed, state.Time, lag: 0), upper, lower) : outlook;
        restorations += model.IfRestored(state) is null ? 0 : 1;
        return new(outlook.Level, p => InSight(life.LifeQuantile(p)), reading, restorations) { IsUnconfirmed = feared is not null };
    }

    internal override Prospect? FollowRestored(DegradationPath path)
    {
        var model = fit.Model;
        var (state, restorations) = model.Follow(path, path.Count);
        state = path.Work.Where(work => work.ReadingsBefore == path.Count).Aggregate(state, (before, work) => model.AfterWork(before, work.Activity, work.Role));
        if (SignalEstimate.AfterRestoration(model, state) is not { } estimate)
        {
            return null;
        }

        var outlook = new SignalOutlook(model, estimate, settings.Upper, settings.Lower);
        return new(outlook.Level, p => InSight(outlook.LifeQuantile(p)), outlook.ReadingQuantile, restorations);
    }

    private double? InSight(double? life) => life <= longestLife ? life : null;
}
