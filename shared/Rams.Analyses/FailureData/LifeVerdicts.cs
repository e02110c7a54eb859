using Rams.Reliability.LifeData;
using static System.FormattableString;

namespace Rams.Analyses.FailureData;

/// <summary>What a life analysis shows, and how far it can be trusted, in sentences.</summary>
internal static class LifeVerdicts
{
    // A difference in AIC below this is no evidence (Burnham and Anderson 2002).
    private const double CloseAic = 2;

    public static IEnumerable<string> On(LifeSample sample, IReadOnlyList<FittedLife> fits, IReadOnlyList<SurvivalStep> survival, double confidence)
    {
        if (sample.Failures == 0)
        {
            yield return sample.ConstantRate?.Interval(confidence).Upper is { } rate
                ? Invariant($"There is no failure, so no distribution can be fitted. If the rate is constant, the mean life is above {1 / rate:G4} with {DataFigures.Percent((1 + confidence) / 2)} confidence.")
                : "There is neither a failure nor any time in service.";
            yield break;
        }

        if (sample.Failures < DataFigures.FewestFailures)
        {
            yield return $"Too little data: with fewer than {DataFigures.FewestFailures} failures the ranking means little, the shape is overstated and the bounds are too narrow.";
        }

        if (fits is [var best, ..])
        {
            var rivals = fits.Skip(1).Where(fit => fit.Aic < best.Aic + CloseAic).Select(fit => LifeReport.NameOf(fit.Distribution)).ToList();
            yield return $"The {LifeReport.NameOf(best.Distribution)} distribution ranks first" + (rivals.Count > 0 ? $", but the data do not tell it from: {string.Join(", ", rivals)}." : ".");
            if (!(best.Median?.Value <= sample.Observations.Max(life => life.HasFailed ? life.Latest : life.Earliest)))
            {
                yield return "The median life lies beyond the oldest item, so it and the mean are extrapolated, and depend on the distribution chosen.";
            }
        }

        if (sample.Failures >= DataFigures.FewestFailures && fits.FirstOrDefault(fit => fit.Distribution == LifeFamily.Weibull) is { } weibull)
        {
            yield return weibull.Bounds["shape"] switch
            {
                { Lower: > 1 } => "The items age: the Weibull shape's bounds lie above 1.",
                { Upper: < 1 } => "The failure rate falls with age: the Weibull shape's bounds lie below 1. Look for early failures or a mix of unlike items.",
                _ => "Ageing is not shown: the Weibull shape's bounds include 1.",
            };
        }

        if (sample.Observations.Min(life => life.Entry) is > 0 and var entry)
        {
            yield return Invariant($"No item was observed before the age {entry:G4}, so the observed survival is that of items that reach it.");
        }

        if (survival.FirstOrDefault(step => step.Survival.Value == 0) is { } last && last != survival[^1])
        {
            yield return Invariant($"All items under observation had failed by the age {last.Age:G4}, before others entered. The observed survival is 0 from there; the fits use every item.");
        }
    }
}
