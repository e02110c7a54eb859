using Rams.Reliability.Numerics;
using Rams.Reliability.Rates;

namespace Rams.Reliability.LifeData;

public enum BoundsMethod
{
    /// <summary>From the profile likelihood. The better of the two where failures are few.</summary>
    LikelihoodRatio,

    /// <summary>A normal approximation to the figure's logarithm, by the observed information.</summary>
    Wald,
}

/// <summary>Two-sided confidence bounds on the figures of a fit.</summary>
public sealed class LifeBounds
{
    private const int MaxTermsForProfiles = 3000;

    // An age this many factors of e from its estimate is as good as unbounded.
    private const double Reach = 25;

    private readonly LifeFit fit;
    private readonly LifeSurface surface;
    private readonly double confidence;
    private readonly Lazy<(double Size, double Cross, double Form)> covariance;

    internal LifeBounds(LifeFit fit, double confidence, BoundsMethod? method)
    {
        (this.fit, surface, this.confidence) = (fit, fit.Surface, Guard.OpenProbability(confidence));
        Method = method ?? (fit.Sample.Terms <= MaxTermsForProfiles ? BoundsMethod.LikelihoodRatio : BoundsMethod.Wald);
        covariance = new(Covariance);
    }

    public BoundsMethod Method { get; }

    /// <summary>In the order of <see cref="Lifetime.Parameters"/>.</summary>
    public IReadOnlyList<Estimate> Parameters() => fit.Lifetime.Family switch
    {
        LifeFamily.Exponential => [Inverse(Mean())],
        LifeFamily.Weibull or LifeFamily.Gamma => [Form(), Age(life => life.Parameters[1].Value)],
        LifeFamily.Lognormal => [Logarithm(Quantile(0.5)), Inverse(Form())],
        _ => [Mean(), Age(life => life.Parameters[1].Value)],
    };

    /// <summary>The value is infinite where it overflows.</summary>
    public Estimate Mean() => Age(life => life.Mean);

    public Estimate Quantile(double probability) => Age(life => life.Quantile(Guard.OpenProbability(probability)));

    private static Estimate Inverse(Estimate figure) => new(1 / figure.Value, 1 / figure.Upper, 1 / figure.Lower);

    private static Estimate Logarithm(Estimate figure) =>
        new(Math.Log(figure.Value), figure.Lower is { } lower ? Math.Log(lower) : null, figure.Upper is { } upper ? Math.Log(upper) : null);

    private static double? Exp(double? logarithm) => logarithm is { } known && Math.Exp(known) is > 1e-300 and < 1e300 and var value ? value : null;

    private Estimate Form() => Method == BoundsMethod.Wald
        ? Wald(fit.Form, covariance.Value.Form)
        : Profiled(fit.Form, surface.LeastForm, surface.GreatestForm, form => surface.BestSize(form, fit.Size).Height);

    /// <summary>Any figure that is an age is the size times a function of the form.</summary>
    private Estimate Age(Func<Lifetime, double> figure)
    {
        double Offset(double form) => Math.Log(figure(surface.LifeAt(0, form)));
        var estimate = fit.Size + Offset(fit.Form);
        if (Exp(estimate) is null)
        {
            return new(Math.Exp(estimate), null, null);
        }

        if (Method == BoundsMethod.Wald)
        {
            var (slope, (size, cross, form)) = ((Offset(fit.Form + 1e-4) - Offset(fit.Form - 1e-4)) / 2e-4, covariance.Value);
            return Wald(estimate, size + (2 * slope * cross) + (slope * slope * form));
        }

        return Profiled(estimate, estimate - Reach, estimate + Reach, age => surface.HasForm
            ? Peak.Near(form => surface.Height(age - Offset(form), form), fit.Form, surface.LeastForm, surface.GreatestForm).Height
            : surface.Height(age - Offset(0), 0));
    }

    private Estimate Profiled(double estimate, double least, double greatest, Func<double, double> profile)
    {
        var peak = new Peak(estimate, fit.LogLikelihood);
        return new(Math.Exp(estimate), Exp(ProfileBounds.Towards(least, peak, profile, confidence)), Exp(ProfileBounds.Towards(greatest, peak, profile, confidence)));
    }

    private Estimate Wald(double estimate, double variance)
    {
        var margin = ProfileBounds.Score(confidence) * Math.Sqrt(variance);
        return new(Math.Exp(estimate), Exp(estimate - margin), Exp(estimate + margin));
    }

    private (double Size, double Cross, double Form) Covariance()
    {
        const double FormStep = 1e-3;
        var sizeStep = FormStep * (fit.Lifetime.StandardDeviation / fit.Lifetime.Mean is < 1 and var spread ? spread : 1);
        double Fall(int size, int form) => fit.LogLikelihood - surface.Height(fit.Size + (size * sizeStep), fit.Form + (form * FormStep));
        var bySize = (Fall(1, 0) + Fall(-1, 0)) / (sizeStep * sizeStep);
        if (!surface.HasForm)
        {
            return (1 / bySize, 0, 0);
        }

        var byForm = (Fall(0, 1) + Fall(0, -1)) / (FormStep * FormStep);
        var mixed = (Fall(1, 1) + Fall(-1, -1) - Fall(1, -1) - Fall(-1, 1)) / (4 * sizeStep * FormStep);
        var determinant = (bySize * byForm) - (mixed * mixed) is > 0 and var positive ? positive : double.NaN;
        return (byForm / determinant, -mixed / determinant, bySize / determinant);
    }
}
