namespace Rams.Reliability.Signals;

internal enum ReadingSource
{
    Model,

    /// <summary>The model, with restorations to come at the levels at which the fleet had its unrecorded ones.</summary>
    Cycles,

    LastValue,

    /// <summary>The last value, carried on at the fleet's mean drift.</summary>
    FleetDrift,

    /// <summary>The last value, drawn towards the fleet's usual level.</summary>
    FleetLevel,

    /// <summary>The model's median, with the misses that it had on the fleet's history.</summary>
    CorrectedModel,
}

/// <summary>The forecasters that did better than the model on a fleet's own history, and their say in the forecast of a reading.</summary>
/// <param name="Weights">By <see cref="ReadingSource"/>. They add up to 1.</param>
/// <param name="Simples">Those of the last four sources.</param>
/// <param name="RestoredAt">Levels at which unrecorded restorations came, from the best to the worst.</param>
internal sealed record ReadingBlend(IReadOnlyList<double> Weights, TestedRange Tested, IReadOnlyList<SimpleForecaster> Simples, IReadOnlyList<double> RestoredAt)
{
    public SimpleForecaster Simple(ReadingSource source) => Simples[source - ReadingSource.LastValue];

    public double Quantile(Func<ReadingSource, double> quantileOf, double elapsed, double modelMedian)
    {
        var trust = Tested.Trust(elapsed, modelMedian);
        var (sum, left) = (0.0, 1.0);
        foreach (var source in Enum.GetValues<ReadingSource>().Skip(1).Where(source => Weights[(int)source] > 0))
        {
            var weight = Weights[(int)source] * (source == ReadingSource.Cycles ? 1 : trust);
            sum += weight * quantileOf(source);
            left -= weight;
        }

        return left > 1e-9 ? sum + (left * quantileOf(ReadingSource.Model)) : sum;
    }

    public string Describe()
    {
        string[] names = ["the model", "the restorations to come", "the last value", "the fleet's mean drift", "the fleet's usual level", "the model less its usual miss"];
        var shares = names.Zip(Weights).Where(each => each.Second > 0).Select(each => FormattableString.Invariant($"{each.First} ({100 * each.Second:0}%)"));
        return $"By how they did on the fleet's history, a forecast of a reading blends {string.Join(", ", shares)}.";
    }
}

/// <summary>The horizons and the values on which a fleet's history could test the forecasters.</summary>
internal sealed record TestedRange(double Horizon, double Least, double Greatest)
{
    private const double TrustedHorizons = 4;
    private const double TrustedShareBeyond = 0.25;

    /// <summary>From 1 to 0. A simple forecaster knows only what it has seen, so its say fades beyond that.</summary>
    public double Trust(double elapsed, double value)
    {
        var beyond = Math.Max(Least - value, value - Greatest);
        var byValue = beyond <= 0 ? 1 : Math.Max(0, 1 - (beyond / (TrustedShareBeyond * (Greatest - Least))));
        return byValue * Math.Min(1, Math.Pow(TrustedHorizons * Horizon / elapsed, 2));
    }
}
