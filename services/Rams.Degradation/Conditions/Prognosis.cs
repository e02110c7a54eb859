using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Degradation.Estimation;
using Rams.Reliability.Readings;

namespace Rams.Degradation.Conditions;

/// <summary>What a series' remaining life, forecast and plan rest on: its estimate, or its last reading where the estimate has set that aside as too bad to be true.</summary>
/// <param name="Lag">The clock from the belief's last observation to the last reading.</param>
internal sealed record Prognosis(Estimator Estimator, Belief Belief, double Lag, UnconfirmedReading? Unconfirmed)
{
    /// <param name="level">That of the estimate.</param>
    public static Prognosis Of(SeriesState state, Indicator indicator, Estimator estimator, Belief estimate, double level)
    {
        var (upper, lower, window) = (indicator.Upper?.FailureLimit, indicator.Lower?.FailureLimit, state.Clock.Window);

        if (state.AwaitsConfirmation())
        {
            return new Prognosis(estimator, estimate, window.Lag, Unconfirmed: null);
        }

        // The mean of a window can hide its last reading, and so can a reading's want of usage. What other indicators explain is no surprise.
        var isHidden = (window.Readings > 1 || state.Clock.Time != state.LastTime) && estimator.Factors is null;
        if (isHidden && indicator.ZoneOf(state.LastValue) > indicator.ZoneOf(level) && SeriesClock.IsFigure(state.LastValue))
        {
            var alone = estimator.After(estimate.WithoutDoubt(), new Observation(window.Lag, state.LastValue, Inspected: false), state.LastTime);
            if (estimator.IfOutlierIsTrue(alone, upper, lower) is { } feared)
            {
                return new Prognosis(estimator, feared, Lag: 0, UnconfirmedReading.Worse);
            }
        }

        return estimator.IfOutlierIsTrue(estimate, upper, lower) is { } believed
            ? new Prognosis(estimator, believed, window.Lag, UnconfirmedReading.Worse)
            : new Prognosis(estimator, estimate, window.Lag, estimate.Doubted ? UnconfirmedReading.Better : null);
    }

    public Outlook Against(double? upper, double? lower) => Estimator.Outlook(Belief, Lag, upper, lower);
}
