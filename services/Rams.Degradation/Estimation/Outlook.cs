using Rams.Contracts.Conditions;

namespace Rams.Degradation.Estimation;

/// <summary>One series' true level now and to come, in the user's units, against some limits.</summary>
internal abstract class Outlook
{
    public abstract (double Value, double Sd) Level { get; }

    /// <summary>Null where the signal does not wear.</summary>
    public abstract (double Value, double? Sd)? Drift { get; }

    /// <summary>The level without swings, where there are any.</summary>
    public virtual double? Trend => null;

    public abstract Summary Summary { get; }

    public Quantiles Life() => Quantiles.Of(LifeQuantile);

    /// <param name="shortestSwing">Swings of a shorter period are left out.</param>
    public Quantiles LevelAt(double elapsed, double shortestSwing = 0) => Of(probability => LevelQuantile(elapsed, probability, shortestSwing));

    /// <summary>Null where it is not finite.</summary>
    public double? MedianAt(double elapsed) => LevelQuantile(elapsed, 0.5, shortestSwing: 0) is var level && double.IsFinite(level) ? level : null;

    /// <summary>Null for a figure that is not finite, as accelerating wear gives far enough ahead.</summary>
    public static Quantiles Of(Func<double, double> quantile) =>
        Quantiles.Of(probability => quantile(probability) is var value && double.IsFinite(value) ? value : null);

    public abstract double ReachProbability(double elapsed);

    public virtual IReadOnlyList<GradeProbability>? GradesAt(double elapsed) => null;

    protected abstract double? LifeQuantile(double probability);

    protected abstract double LevelQuantile(double elapsed, double probability, double shortestSwing);
}
