namespace Rams.Reliability.Backtesting;

/// <summary>The learned model, and the baselines that it has to beat.</summary>
public enum ForecastMethod
{
    Model,
    LastValue,
    StraightLine,
    FleetMean,
}
