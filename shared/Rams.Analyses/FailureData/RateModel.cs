using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Reliability.LifeData;
using Rams.Reliability.Rates;
using static System.FormattableString;

namespace Rams.Analyses.FailureData;

/// <param name="Exposure">The total time in service of the sample's items.</param>
internal sealed record RateSample(long Failures, Quantity Exposure, string? Name = null);

/// <summary>What is believed beforehand of the rate, where both are rates, or else of the mean time to failure.</summary>
internal sealed record RatePrior(Quantity Mean, Quantity Sd);

/// <param name="Unit">That of the first sample's exposure. Every rate is per this.</param>
/// <param name="MultiSample">How the rate varies between the samples.</param>
internal sealed record RateResult(
    string Unit, double Confidence, SampledRate Pooled, IReadOnlyList<SampledRate> Samples, RateBelief? MultiSample, RateBelief? Prior, RateBelief? Posterior, IReadOnlyList<string> Notes);

internal sealed record SampledRate(string Name, long Failures, double Exposure, Estimate Rate);

/// <summary>A gamma distribution of shape alpha and rate beta, and the range that holds it with the stated confidence.</summary>
internal sealed record RateBelief(double Mean, double Sd, double? Lower, double? Upper, double? Mttf, double Alpha, double Beta);

/// <summary>A constant failure rate from counts: of each sample, across samples, and after a prior.</summary>
internal sealed record RateModel : IAnalysisModel<RateResult>
{
    public required IReadOnlyList<RateSample> Samples { get; init; }

    public RatePrior? Prior { get; init; }

    public double Confidence { get; init; } = DataFigures.UsualConfidence;

    public RateResult Run()
    {
        var confidence = DataFigures.Confidence(Confidence);
        DataFigures.AtMost(1000, Samples.Count, "samples", "samples. Merge those that are alike.");
        var unit = Samples is [var first, ..] ? first.Exposure.Unit : throw new InvalidInputException("samples", "There is no sample. Give at least one, like {failures: 6, exposure: 10000 h}.");
        List<ConstantRate> samples = [.. Samples.Select((sample, i) => sample.Failures is >= 0 and <= 1_000_000_000
            ? new ConstantRate(sample.Failures, In(unit, sample.Exposure, Invariant($"samples[{i}].exposure"), isRate: false))
            : throw new InvalidInputException(Invariant($"samples[{i}].failures"), Invariant($"{sample.Failures} is out of range. Give a count from 0 to a billion.")))];
        var pooled = new ConstantRate(samples.Sum(sample => sample.Failures), samples.Sum(sample => sample.Exposure));
        var (spread, prior) = (MultiSampleRate.Of(samples), PriorIn(unit));

        SampledRate Sampled(string name, ConstantRate sample) => new(name, sample.Failures, sample.Exposure, sample.Interval(confidence));
        RateBelief? Belief(GammaRate? rate) =>
            rate?.Interval(confidence) is { } range ? new(rate.Mean, rate.StandardDeviation, range.Lower, range.Upper, rate.Mttf, rate.Failures, rate.Exposure) : null;
        string?[] notes =
        [
            pooled.Failures < DataFigures.FewestFailures ? $"Too little data: with fewer than {DataFigures.FewestFailures} failures, go by the bounds." : null,
            samples.Count < 2 ? null
                : spread is null ? "The samples show the same rate, so there is no variation between them to estimate."
                : "The pooled bounds, and any posterior, hold only if the samples share one rate. For a new sample like these, go by the multi-sample range.",
        ];
        return new RateResult(
            unit,
            confidence,
            Sampled("pooled", pooled),
            [.. samples.Select((sample, i) => Sampled(Samples[i].Name ?? Invariant($"sample {i + 1}"), sample))],
            Belief(spread),
            Belief(prior),
            Belief(prior?.After(pooled)),
            [.. notes.OfType<string>()]);
    }

    public Report Describe(RateResult result)
    {
        var per = DataFigures.Per(result.Unit);
        var beliefs = new (string Name, RateBelief? Rate)[] { ("multi-sample (OREDA)", result.MultiSample), ("prior", result.Prior), ("posterior", result.Posterior) }
            .SelectMany(each => each.Rate is { } rate ? new[] { (each.Name, Rate: rate) } : []).ToList();
        var counted = ReportTable.Of(
            "Observed rates",
            result.Samples.Count > 1 ? [.. result.Samples, result.Pooled] : result.Samples,
            ("Sample", sample => sample.Name),
            ("Failures", sample => sample.Failures),
            (DataFigures.Heading("Exposure", result.Unit), sample => sample.Exposure),
            (DataFigures.Heading("Rate", per), sample => sample.Rate.Value),
            ("Lower", sample => sample.Rate.Lower),
            ("Upper", sample => sample.Rate.Upper));
        var believed = ReportTable.Of(
            "Distributions of the rate",
            beliefs,
            ("Distribution", each => each.Name),
            (DataFigures.Heading("Mean", per), each => each.Rate.Mean),
            ("Standard deviation", each => each.Rate.Sd),
            ("Lower", each => each.Rate.Lower),
            ("Upper", each => each.Rate.Upper));
        var highest = 1.5 * (beliefs.Max(each => each.Rate.Upper) ?? 0);
        var curves = beliefs.Select(each => DataFigures.Curve(each.Name, 0, highest, Lifetime.Gamma(each.Rate.Alpha, 1 / each.Rate.Beta).Cdf));
        return new Report("Constant failure rate")
        {
            Tables = beliefs.Count > 0 ? [counted, believed] : [counted],
            Plots = beliefs.Count > 0 ? [new("Distributions of the rate", new("Rate", per), new("Probability of a lower rate"), [.. curves])] : [],
            Notes = [.. result.Notes, $"Bounds are two-sided at {DataFigures.Percent(result.Confidence)}: exact chi-square for observed rates, and gamma quantiles for the distributions."],
        };
    }

    private static double In(string unit, Quantity quantity, string field, bool isRate)
    {
        var clock = ModelClock.Of(new Quantity(1, unit));
        var one = clock.Length(new Quantity(1, unit), field);
        var value = quantity.Unit == unit && quantity.IsRate == isRate && quantity.Value > 0 ? quantity.Value : isRate ? clock.Rate(quantity, field) * one : clock.Length(quantity, field) / one;
        return value is >= 1e-50 and <= 1e50 ? value : throw new InvalidInputException(field, $"'{quantity}' is out of range. Check its size and unit.");
    }

    private GammaRate? PriorIn(string unit)
    {
        if (Prior is null)
        {
            return null;
        }

        var isRate = Prior.Mean.IsRate;
        var (mean, sd) = (In(unit, Prior.Mean, "prior.mean", isRate), In(unit, Prior.Sd, "prior.sd", isRate));
        return sd / mean is < 1e-4 or > 10 ? throw new InvalidInputException("prior.sd", $"'{Prior.Sd}' is out of proportion to the mean. Give from 0.0001 to 10 times the mean.")
            : isRate ? GammaRate.FromRate(mean, sd)
            : GammaRate.FromMttf(mean, sd);
    }
}
