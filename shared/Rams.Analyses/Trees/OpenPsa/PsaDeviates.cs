namespace Rams.Analyses.Trees.OpenPsa;

/// <summary>The means of Open-PSA's random deviates.</summary>
internal static class PsaDeviates
{
    public static PsaAmount Mean(PsaElement deviate, PsaAmount[] arguments) => (deviate.Tag, arguments) switch
    {
        ("uniform-deviate", [_, _]) when PsaAmount.Alike(arguments, deviate) is [var low, var high] && low.Number <= high.Number =>
            low with { Number = (low.Number + high.Number) / 2 },
        ("uniform-deviate", _) => throw deviate.Refuse("<uniform-deviate> needs a lower bound and then an upper bound."),
        ("normal-deviate", [_, { Number: >= 0 }]) => PsaAmount.Alike(arguments, deviate)[0],
        ("normal-deviate", _) => throw deviate.Refuse("<normal-deviate> needs a mean, and a standard deviation of 0 or more."),
        ("lognormal-deviate", [{ Number: > 0 } mean, { Number: >= 1, HasUnit: false }, { Number: > 0 and < 1, HasUnit: false }]) => mean,
        ("lognormal-deviate", [{ HasUnit: false } mu, { Number: >= 0, HasUnit: false } sigma]) => new(Math.Exp(mu.Number + (sigma.Number * sigma.Number / 2))),
        ("lognormal-deviate", _) => throw deviate.Refuse(
            "<lognormal-deviate> needs a mean above 0, an error factor of 1 or more and a level between 0 and 1; or else the mean and standard deviation of the logarithm."),
        ("gamma-deviate", [{ Number: > 0, HasUnit: false } shape, { Number: > 0 } scale]) => scale with { Number = shape.Number * scale.Number },
        ("gamma-deviate", _) => throw deviate.Refuse("<gamma-deviate> needs a shape without a unit and a scale, both above 0."),
        ("beta-deviate", [{ Number: > 0, HasUnit: false } alpha, { Number: > 0, HasUnit: false } beta]) => new(alpha.Number / (alpha.Number + beta.Number)),
        ("beta-deviate", _) => throw deviate.Refuse("<beta-deviate> needs two shapes above 0, without a unit."),
        _ => throw deviate.Unsupported("uniform-deviate, normal-deviate, lognormal-deviate, gamma-deviate, beta-deviate, histogram"),
    };

    /// <summary>All bounds, and then all weights.</summary>
    public static IEnumerable<PsaElement> HistogramArguments(PsaElement histogram) =>
        histogram.Children is [var lowest, .. { Count: > 0 } bins] && bins.TrueForAll(bin => bin is { Tag: "bin", Children.Count: 2 })
            ? [lowest, .. bins.Select(bin => bin.Children[0]), .. bins.Select(bin => bin.Children[1])]
            : throw histogram.Refuse("<histogram> needs a lower bound, and then each <bin> with an upper bound and a weight.");

    public static PsaAmount HistogramMean(PsaElement histogram, PsaAmount[] arguments)
    {
        var bounds = PsaAmount.Alike(arguments[..histogram.Children.Count], histogram);
        var weights = Array.ConvertAll(arguments[bounds.Length..], weight => weight.Expect(0, histogram).Number);
        var bins = weights.Select((weight, i) => (Weight: weight, Low: bounds[i].Number, High: bounds[i + 1].Number)).ToList();
        return bins.TrueForAll(bin => bin.Weight >= 0 && bin.Low < bin.High) && weights.Sum() > 0
            ? bounds[0] with { Number = bins.Sum(bin => bin.Weight * (bin.Low + bin.High) / 2) / weights.Sum() }
            : throw histogram.Refuse("<histogram> needs rising bounds, and weights of 0 or more that are not all 0.");
    }
}
