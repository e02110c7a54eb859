using Rams.Contracts.Definitions;
using Rams.Reliability.Grades;
using Rams.Reliability.Policies;

namespace Rams.Analyses.Kinds;

/// <summary>Inspection interval and limit for condition grades, from 0 (new) to <see cref="Steps"/> (failed).</summary>
internal sealed record GradesModel : PolicyModel
{
    public required int Steps { get; init; }

    public required Quantity Mttf { get; init; }

    /// <summary>The rate of the last step over that of the first.</summary>
    public double? SpeedUp { get; init; }

    /// <summary>Gives a fast and a slow branch where one would vary too little.</summary>
    public Quantity? LifeSd { get; init; }

    /// <summary>For each true grade, the probability of each reported one.</summary>
    public IReadOnlyList<IReadOnlyList<double>>? Misclassification { get; init; }

    public int? MaintenanceLimit { get; init; }

    protected override string Title => "Inspection interval and limit for grades";

    protected override ModelClock Clock => ModelClock.Of(Mttf);

    protected override MaintenancePolicy Build(HiddenFunction? hidden)
    {
        var mttf = Clock.Length(Mttf, "mttf");
        var chain = Clock.OptionalLength(LifeSd, "lifeSd") is { } sd ? GradeChain.FromMoments(Steps, mttf, sd, SpeedUp ?? 1) : GradeChain.FromLife(Steps, mttf, SpeedUp ?? 1);
        return new GradePolicy(chain.WithMisclassification(Misclassification), maintenanceLimit: MaintenanceLimit) { Hidden = hidden };
    }
}
