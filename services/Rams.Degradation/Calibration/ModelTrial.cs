using Rams.Degradation.Conditions;
using Rams.Degradation.Estimation;

namespace Rams.Degradation.Calibration;

/// <summary>Tries a new model on a few series. One whose figures overflow would fail every later reading of its fleet, and all that travels with it.</summary>
internal static class ModelTrial
{
    private const int SeriesTried = 5;

    /// <exception cref="InvalidDataException">The model must not be adopted.</exception>
    public static void Check(SeriesRules rules, IEnumerable<SeriesHistory> histories)
    {
        var estimator = Estimator.For(rules.Model);
        foreach (var history in histories.Take(SeriesTried))
        {
            var condition = ConditionReport.Of(asset: "", SeriesState.Fold(history, rules.Indicator, estimator), rules, estimator);
            double?[] figures = [condition.Level, condition.LevelSd, condition.Drift, condition.DriftSd, .. condition.State ?? []];
            if (Array.Exists(figures, figure => figure is { } number && !double.IsFinite(number)))
            {
                throw new InvalidDataException($"The model learned for {rules.Indicator.Name} gives no finite estimate. Check the scale of its values and usages, and void the wrong readings.");
            }
        }
    }
}
