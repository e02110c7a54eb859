using MathNet.Numerics.RootFinding;
using Rams.Reliability.Degradation;
using Rams.Reliability.Numerics;

namespace Rams.Reliability.Signals;

/// <summary>
/// One wearing asset's condition and future if it is left alone: the mixture of its cases' outlooks, with the fleet's swings added.
/// The clock counts from its last reading.
/// </summary>
internal sealed class SignalOutlook
{
    // A mixture's quantile is sought up to this many times the earliest of its cases'.
    private const double Horizon = 1e4;
    private const double Accuracy = 1e-7;
    private const int Widenings = 60;

    private readonly SignalModel model;
    private readonly SignalEstimate estimate;
    private readonly double? upper;
    private readonly double? lower;
    private readonly Part[] parts;

    public SignalOutlook(SignalModel model, SignalEstimate estimate, double? upper, double? lower)
    {
        this.model = model;
        this.estimate = estimate;

        // A swing that is not followed in time is taken at its peak.
        var unfollowed = model.Swings.Skip(FollowedSwing is null ? 0 : 1).ToList();
        this.upper = upper - unfollowed.Sum(swing => swing.Peak(1).Value);
        this.lower = lower - unfollowed.Sum(swing => swing.Peak(-1).Value);
        (this.upper, this.lower) = this.upper <= this.lower ? (upper, lower) : (this.upper, this.lower);
        parts = [.. estimate.Cases.Select(each => PartOf(each, new WearState { Estimate = each.Estimate, IsFast = estimate.IsFast }))];
    }

    private SignalOutlook(SignalOutlook source, Func<WearOutlook, double> extraDrift)
    {
        (model, estimate, upper, lower) = (source.model, source.estimate, source.upper, source.lower);
        parts = Array.ConvertAll(source.parts, part =>
            PartOf(part.Case, part.State with { Estimate = part.State.Estimate with { Drift = part.State.Estimate.Drift + extraDrift(part.Outlook) } }));
    }

    /// <summary>The level without swings.</summary>
    public double Trend => Likelier.Average(part => part.Outlook.Level + (part.Drift * estimate.Lag));

    public double Level => Trend + SwingAfter(0);

    public double LevelSd => Likelier.Average(part => part.Outlook.LevelSd);

    public double Drift => Likelier.Average(part => part.Drift);

    public double DriftSd
    {
        get
        {
            var mean = Drift;
            return parts is [var only] ? only.DriftSd : Math.Sqrt(Likelier.Average(part => Math.Pow(part.DriftSd, 2) + Math.Pow(part.Drift - mean, 2)));
        }
    }

    private Swing? FollowedSwing => model is { SwingsAreOffClock: false, Swings: [var longest, ..] } ? longest : null;

    // Where a restoration is in doubt, a level between the two sides would be true of neither. The likelier side's cases come first.
    private Weighted Likelier => new(parts.Length == 1 ? parts : [.. parts.TakeWhile((part, index) => index == 0 || part.Case.Member > parts[index - 1].Case.Member)]);

    /// <summary>The same asset with each case's drift raised, on that case's own scale.</summary>
    public SignalOutlook WithDriftAdded(Func<WearOutlook, double> extra) => new(this, extra);

    /// <summary>Probability that a limit is reached within some clock.</summary>
    public double ReachProbability(double elapsed)
    {
        elapsed += estimate.Lag;
        var probability = 0.0;
        foreach (var part in parts)
        {
            var reached = FollowedSwing is { } swing ? ReachOnSwing(part, swing, elapsed) : part.Outlook.ReachProbability(part.Between(elapsed));
            probability += part.Case.Weight * reached;
        }

        return Math.Min(1, probability);
    }

    /// <summary>The clock within which a limit is reached with a probability; null where it never is.</summary>
    public double? LifeQuantile(double p)
    {
        double?[] lives = Array.ConvertAll(parts, part => part.Life(p) - estimate.Lag is { } life ? Math.Max(0, life) : (double?)null);
        if (lives.Min() is not { } earliest || (parts.Length == 1 && FollowedSwing is null))
        {
            return lives.Min();
        }

        if (ReachProbability(earliest) >= p)
        {
            return earliest;
        }

        // A swing has had its peak within one period.
        var latest = lives.Max().GetValueOrDefault() + (FollowedSwing?.Period ?? 0);
        latest = lives.Contains(null) ? Horizon * Math.Max(latest, parts.Max(part => part.Case.Age)) : latest * (1 + Accuracy);
        if (ReachProbability(latest) < p)
        {
            return lives.Contains(null) ? null : latest;
        }

        var start = Math.Log(Math.Max(earliest, Accuracy * latest));
        double Excess(double logClock) => (ReachProbability(Math.Exp(logClock)) / p) - 1;
        return Brent.TryFindRoot(Excess, start, Math.Log(latest), Accuracy, maxIterations: 100, out var root) ? Math.Exp(root) : earliest;
    }

    /// <summary>A quantile of the true value after some clock.</summary>
    /// <param name="shortestSwing">Swings of a shorter period are left out.</param>
    public double LevelQuantile(double elapsed, double p, double shortestSwing = 0) => SwingAfter(elapsed, shortestSwing) + Quantile(elapsed, p, isReading: false);

    /// <summary>A quantile of a reading after some clock. It allows for noise, and for restorations that nobody records.</summary>
    public double ReadingQuantile(double elapsed, double p) => SwingAfter(elapsed) + Quantile(elapsed, p, isReading: true);

    public double SwingAfter(double elapsed, double shortestSwing = 0) =>
        FollowedSwing is null ? 0 : model.Swings.Where(swing => swing.Period >= shortestSwing).Sum(swing => swing.At(estimate.Time + elapsed));

    private Part PartOf(WearCase each, in WearState state)
    {
        var member = model.Members[each.Member];
        return new Part(each, member, state, OutlookAt(member, state, FollowedSwing?.Peak(1).Value ?? 0, FollowedSwing?.Peak(-1).Value ?? 0));
    }

    private WearOutlook OutlookAt(WearMember member, in WearState state, double above, double below) =>
        upper - above <= lower - below ? member.Model.Outlook(state, upper, lower) : member.Model.Outlook(state, upper - above, lower - below);

    // The limit is reached at the last peak, or else on the way up to the next.
    private double ReachOnSwing(Part part, Swing swing, double elapsed)
    {
        double Within(double clock)
        {
            var swung = swing.At(estimate.Time + clock);
            return OutlookAt(part.Member, part.State, swung, swung).ReachProbability(part.Between(clock));
        }

        double ByLastPeak(int side) => Within(Math.Clamp(swing.LastPeak(side, estimate.Time + elapsed) - estimate.Time, 0, elapsed));
        return Math.Max(Within(elapsed), Math.Max(upper is null ? 0 : ByLastPeak(1), lower is null ? 0 : ByLastPeak(-1)));
    }

    private double Quantile(double elapsed, double p, bool isReading)
    {
        elapsed += estimate.Lag;
        if (parts is [{ Member.Clock: null } only])
        {
            return isReading ? only.Outlook.ReadingQuantile(elapsed, p) : only.Outlook.LevelQuantile(elapsed, p);
        }

        var distributions = Array.ConvertAll(parts, part => part.Outlook.Distribution(part.Between(elapsed), elapsed, isReading));
        double Excess(double value) => parts.Select((part, index) => part.Case.Weight * distributions[index](value)).Sum() - Guard.OpenProbability(p);

        var alone = Array.ConvertAll(parts, part => part.Outlook.LevelQuantile(part.Between(elapsed), p));
        var (low, high) = (alone.Min(), alone.Max());
        var step = Math.Max(Accuracy * Math.Max(Math.Abs(low), 1e-300), parts.Max(part => part.Member.Model.Noise + part.Outlook.LevelSd));
        for (var i = 0; i < Widenings && (Excess(low) > 0 || Excess(high) < 0); i++, step *= 2)
        {
            (low, high) = (low - step, high + step);
        }

        for (var i = 0; i < Widenings && high - low > Accuracy * step; i++)
        {
            var middle = (low + high) / 2;
            (low, high) = Excess(middle) < 0 ? (middle, high) : (low, middle);
        }

        return high;
    }

    private sealed record Part(WearCase Case, WearMember Member, WearState State, WearOutlook Outlook)
    {
        public double Drift => Outlook.Drift * Pace;

        public double DriftSd => Outlook.DriftSd * Pace;

        private double Pace => Member.Clock?.PaceAt(Case.Age) ?? 1;

        public double Between(double elapsed) => Member.Between(Case.Age, elapsed);

        public double? Life(double p) => Outlook.LifeQuantile(p) is { } life && Member.Elapsed(Case.Age, life) is < 1e100 and var elapsed ? elapsed : null;
    }

    private readonly record struct Weighted(Part[] Parts)
    {
        public double Average(Func<Part, double> of) => Parts is [var only] ? of(only) : Parts.Sum(part => part.Case.Weight * of(part)) / Parts.Sum(part => part.Case.Weight);
    }
}
