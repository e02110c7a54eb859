using MathNet.Numerics;
using MathNet.Numerics.RootFinding;
using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Reliability.LifeData;
using Rams.Reliability.Redundancy;

namespace Rams.Analyses.Systems;

internal enum DistributionName
{
    Fixed,
    Exponential,
    Weibull,
    Lognormal,
    Gamma,
    InverseGaussian,
}

/// <summary>A random time: by its mean and standard deviation, or by the parameters that <c>rams life</c> fits and their unit.</summary>
internal sealed record DistributionField(DistributionName Distribution, Quantity? Mean = null, Quantity? Sd = null, IReadOnlyDictionary<string, double>? Parameters = null, string? Unit = null)
{
    /// <summary>Any length that shows the field's clock.</summary>
    public Quantity? AnyLength() => Mean ?? (Quantity.TryParse($"1 {Unit}", out var one) ? one : null);

    public MaintenanceTime ToMaintenanceTime(HourClock clock, string field) => ModelFields.Under(field, () => this switch
    {
        { Distribution: not DistributionName.Fixed } => MaintenanceTime.Of(Build(clock)),
        { Mean: { } mean, Sd: null, Parameters: null, Unit: null } => MaintenanceTime.Fixed(clock.Length(mean, "mean")),
        _ => throw new InvalidInputException("mean", "A fixed time takes 'mean' alone."),
    });

    public Lifetime ToLifetime(HourClock clock, string field) => ModelFields.Under(field, () => Build(clock));

    private static Lifetime WeibullOf(double mean, double variation)
    {
        double Excess(double shape) => SpecialFunctions.GammaLn(1 + (2 / shape)) - (2 * SpecialFunctions.GammaLn(1 + (1 / shape))) - Math.Log(1 + (variation * variation));
        var shape = Bisection.FindRoot(Excess, 0.05, 2000, 1e-10, 200);
        return Lifetime.Weibull(shape, mean / SpecialFunctions.Gamma(1 + (1 / shape)));
    }

    private Lifetime Build(HourClock clock) => this switch
    {
        { Distribution: DistributionName.Fixed } => throw new InvalidInputException("distribution", "A life is not fixed. Write exponential, weibull, lognormal, gamma or inverseGaussian."),
        { Distribution: DistributionName.Exponential, Mean: { } mean, Sd: null, Parameters: null, Unit: null } => Lifetime.Exponential(1 / clock.Length(mean, "mean")),
        { Distribution: not DistributionName.Exponential, Mean: { } mean, Sd: { } sd, Parameters: null, Unit: null } => OfMoments(clock.Length(mean, "mean"), clock.Length(sd, "sd")),
        { Mean: null, Sd: null, Parameters: { } parameters } when AnyLength() is { } one => OfParameters(parameters, clock.Length(one, "unit")),
        _ => throw new InvalidInputException("", $"Give either {(Distribution == DistributionName.Exponential ? "'mean'" : "'mean' and 'sd'")}, or 'parameters' and their 'unit', such as h or km."),
    };

    private Lifetime OfMoments(double mean, double sd)
    {
        var variation = sd / mean is >= 0.001 and <= 100 ? sd / mean : throw new InvalidInputException("sd", $"'{Sd}' is out of range. Give from 0.001 to 100 times the mean.");
        var square = variation * variation;
        return Distribution switch
        {
            DistributionName.Weibull => WeibullOf(mean, variation),
            DistributionName.Lognormal => Lifetime.Lognormal(Math.Log(mean) - (Math.Log(1 + square) / 2), Math.Sqrt(Math.Log(1 + square))),
            DistributionName.Gamma => Lifetime.Gamma(1 / square, mean * square),
            _ => Lifetime.InverseGaussian(mean, mean / square),
        };
    }

    private Lifetime OfParameters(IReadOnlyDictionary<string, double> given, double unit)
    {
        string[] names = Distribution switch
        {
            DistributionName.Exponential => ["rate"],
            DistributionName.Lognormal => ["mu", "sigma"],
            DistributionName.InverseGaussian => ["mean", "shape"],
            _ => ["shape", "scale"],
        };
        if (!given.Keys.ToHashSet().SetEquals(names))
        {
            throw new InvalidInputException("parameters", $"This distribution takes {string.Join(" and ", names.Select(name => $"'{name}'"))}, and no others.");
        }

        var life = ModelFields.At("parameters", () => Distribution switch
        {
            DistributionName.Exponential => Lifetime.Exponential(given["rate"] / unit),
            DistributionName.Weibull => Lifetime.Weibull(given["shape"], given["scale"] * unit),
            DistributionName.Lognormal => Lifetime.Lognormal(given["mu"] + Math.Log(unit), given["sigma"]),
            DistributionName.Gamma => Lifetime.Gamma(given["shape"], given["scale"] * unit),
            _ => Lifetime.InverseGaussian(given["mean"] * unit, given["shape"] * unit),
        });
        return life.Mean is >= 1e-30 and <= 1e30 && life.StandardDeviation / life.Mean is >= 0.001 and <= 1e6
            ? life
            : throw new InvalidInputException("parameters", "These are out of range. The mean must be from 1e-30 to 1e30, and the standard deviation from 0.001 to a million times the mean.");
    }
}
