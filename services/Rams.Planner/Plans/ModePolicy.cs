using Rams.Analyses.Risk;
using Rams.Contracts.Plans;
using Rams.Planner.Systems;
using Rams.Reliability.Policies;

namespace Rams.Planner.Plans;

/// <summary>The best fixed policy of a failure mode, per unit of its clock. Assets with the same inputs share it.</summary>
internal sealed record ModePolicy(string Reason, IReadOnlyList<PlanInput> Inputs)
{
    /// <summary>Null where none can be worked out.</summary>
    public PolicyOptimum? Optimum { get; init; }

    /// <summary>Of one failure, with local factors.</summary>
    public FailureRisk? Risk { get; init; }

    public PlanTask Task { get; init; }

    /// <summary>Null where there is no task, or it is best done all the time.</summary>
    public double? Interval => Optimum?.Verdict == PolicyVerdict.Continuous || Task == PlanTask.Monitor ? null : Optimum?.Best.Interval;

    public double? MaintenanceLimit { get; init; }

    /// <summary>True where wear raises the value towards <see cref="MaintenanceLimit"/>.</summary>
    public bool Rises { get; init; }

    public double? UpperLimit => Rises ? MaintenanceLimit : null;

    public double? LowerLimit => Rises ? null : MaintenanceLimit;

    /// <summary>For gradual wear. It is simulated, so it is worked out only for a plan that someone reads.</summary>
    public Lazy<LiveCosts?>? Live { get; init; }

    /// <summary>True where nothing local sets it apart from the policy of the class.</summary>
    public bool IsShared { get; init; }

    /// <summary>The outcomes of other intervals at the same limit. Few plans are asked for it.</summary>
    public Lazy<IReadOnlyList<PolicyOutcome>>? Curve { get; init; }

    public PlanConstraint? Binding { get; init; }

    public int? ModelVersion { get; init; }

    public LiveRule? Rule { get; init; }

    /// <summary>What systems add to the costs of the failure mode itself.</summary>
    public SystemCost Systems { get; init; }

    /// <summary>The outcome of another interval than the best.</summary>
    public Func<double, PolicyOutcome>? OutcomeAt { get; init; }

    public bool IsAtLimit(double? value) => Rises ? value >= MaintenanceLimit : value <= MaintenanceLimit;

    public static ModePolicy Unknown(string why) => new($"No interval is computed: {why}", []);
}
