using Rams.Reliability.Degradation;

namespace Rams.Reliability.Backtesting;

internal sealed class WearForecaster(WearFit fit, double? upper, double? lower, string choice) : Forecaster
{
    public override ForecastModel Model => fit.Model.Kind == WearKind.Gamma ? ForecastModel.Gamma : ForecastModel.Wiener;

    public override IReadOnlyList<string> Notes => [choice, .. fit.Notes];

    public override object Parameters => fit.Model;

    public static WearForecaster? Learn(IReadOnlyList<DegradationPath> fleet, Limit limit, WearKind? kind)
    {
        double? upper = limit.Falling ? null : limit.Value;
        double? lower = limit.Falling ? limit.Value : null;
        var choice = kind is null ? "The values are taken as measurements, not grades." : $"The {(kind == WearKind.Gamma ? "gamma" : "Wiener")} model was asked for.";
        return WearFit.Learn(fleet, new KnownParameters(Kind: kind), upper, lower) is { } fit ? new(fit, upper, lower, choice) : null;
    }

    public override Prospect Follow(DegradationPath path, int readings)
    {
        var state = fit.Model.Start(path.Values[0], path.Inspected[0]);
        var restorations = 0;
        for (var i = 1; i < readings; i++)
        {
            state = fit.Model.Update(state, path.Clock[i] - path.Clock[i - 1], path.Values[i], path.Inspected[i]);
            restorations += state.Finding == WearFinding.SuspectedRestoration ? 1 : 0;
        }

        var outlook = fit.Model.Outlook(state, upper, lower);
        var believed = outlook.IfOutlierIsTrue();
        return new(outlook.Level, (believed ?? outlook).LifeQuantile, (elapsed, p) => outlook.ReadingQuantile(elapsed, p), restorations) { IsUnconfirmed = believed is not null };
    }
}
