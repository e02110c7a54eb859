namespace Rams.Reliability.Backtesting;

/// <summary>How 90% intervals held.</summary>
/// <param name="MeanWidth">Null where an interval has no upper end.</param>
/// <param name="Score">The mean of the width plus 20 times any miss (Gneiting and Raftery 2007). Lower is better.</param>
public sealed record IntervalScore(double Coverage, double? MeanWidth, double? Score)
{
    internal const double Tail = 0.05;

    internal static IntervalScore Of(IReadOnlyList<(double Low, double High, double Truth)> trials)
    {
        var width = trials.Average(trial => trial.High - trial.Low);
        var miss = trials.Average(trial => Math.Max(0, Math.Max(trial.Low - trial.Truth, trial.Truth - trial.High)));
        var coverage = trials.Average(trial => trial.Low <= trial.Truth && trial.Truth <= trial.High ? 1.0 : 0);
        return double.IsFinite(width) ? new(coverage, width, width + (miss / Tail)) : new(coverage, null, null);
    }
}
