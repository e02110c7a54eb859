using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using static System.FormattableString;

namespace Rams.Formats.Definitions;

/// <summary>What the configured degradation parameters of an indicator must satisfy.</summary>
internal static class ModelRules
{
    private const double SteepestShape = 5;
    private const double Largest = 1e30;

    public static void Check(Indicator indicator, IndicatorModel model, FieldChecks check)
    {
        if (model.Window is { } window and not { IsTime: true, IsRate: false, Value: >= 0 and < Largest })
        {
            check.Refuse("model.window", $"'{window}' is not a length of time. Write it like '10 min', or '0 s' to keep every reading.");
        }

        (string Field, object? Value)[] continuous =
        [
            ("drift", model.Drift), ("diffusion", model.Diffusion), ("noise", model.Noise), ("inspectionNoise", model.InspectionNoise),
            ("shape", model.Shape), ("offset", model.Offset), ("bands", model.Bands), ("startLevel", model.StartLevel),
        ];
        (string Field, object? Value)[] graded =
        [
            ("grades", model.Grades), ("rates", model.Rates), ("branches", model.Branches), ("misclassification", model.Misclassification),
            ("mttf", model.Mttf), ("lifeSd", model.LifeSd), ("speedUp", model.SpeedUp),
        ];
        var isMarkov = model.Kind == ModelKind.Markov;
        foreach (var (field, _) in (isMarkov ? continuous : graded).Where(entry => entry.Value is not null))
        {
            check.Refuse($"model.{field}", isMarkov ? "A markov model has no such parameter. Remove it, or change the kind." : "Only a markov model has this. Remove it, or add 'kind: markov'.");
        }

        if (isMarkov)
        {
            GradeRules.Check(indicator, model, check);
        }
        else
        {
            CheckContinuous(model, check);
        }

        if (model.StartLevel is { } start && indicator.ZoneOf(start) >= Zone.Maintenance)
        {
            check.Refuse("model.startLevel", Invariant($"{start} is at or past a limit that calls for restoration. Give the value of a new or restored asset."));
        }
    }

    private static void CheckContinuous(IndicatorModel model, FieldChecks check)
    {
        var bands = model.Bands ?? [];
        (string Field, double? Value)[] spreads =
        [
            ("drift.sd", model.Drift?.Sd), ("diffusion", model.Diffusion), ("noise", model.Noise), ("inspectionNoise", model.InspectionNoise),
            .. bands.Select((band, index) => (Invariant($"bands[{index}].diffusion"), band.Diffusion)),
        ];
        foreach (var (field, value) in spreads.Where(spread => spread.Value is < 0 or > Largest))
        {
            check.Refuse($"model.{field}", Invariant($"{value} is not a possible standard deviation. Give a number from 0 to {Largest:0e0}."));
        }

        if (model.Shape is < -SteepestShape or > SteepestShape)
        {
            check.Refuse("model.shape", Invariant($"{model.Shape} is too steep a transform. Give an exponent from {-SteepestShape} to {SteepestShape}, or leave it out to have it learned."));
        }

        if (model is { Kind: ModelKind.Gamma, Drift.Mean: 0 })
        {
            check.Refuse("model.drift.mean", "A gamma process always wears, so its drift cannot be 0. Give the wear per day or usage unit, or use 'kind: wiener'.");
        }

        var direction = bands.Count > 0 ? Math.Sign(bands[0].Drift) : 0;
        for (var i = 0; i < bands.Count; i++)
        {
            if (bands[i].Drift * direction <= 0)
            {
                check.Refuse(Invariant($"model.bands[{i}].drift"), Invariant($"{bands[i].Drift} is 0 or turns back. Give every band a drift of the same sign."));
            }
            else if (i > 0 && (bands[i].From - bands[i - 1].From) * direction <= 0)
            {
                check.Refuse(Invariant($"model.bands[{i}].from"), Invariant($"{bands[i].From} is not beyond {bands[i - 1].From}. List the bands in the order that wear passes them."));
            }
        }
    }
}
