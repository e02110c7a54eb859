using System.Text.Json;
using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Reliability.Policies;

namespace Rams.Analyses;

/// <param name="Unit">Of intervals; rates are per this unit.</param>
/// <param name="Given">The outcome of the file's own interval, if it has one.</param>
internal sealed record PolicyResult(string Unit, string Verdict, string Binding, PolicyOutcome Best, PolicyOutcome? Given, PolicyOutcome? RunToFailure, IReadOnlyList<PolicyOutcome> Curve);

internal sealed record PolicyModelCosts(double Failure, double Inspection = 0, double Preventive = 0, double FailedDemand = 0);

internal sealed record PolicyModelConstraints(Quantity? TolerableFailureRate = null, double? TolerablePfd = null, Quantity? LongestInterval = null);

internal sealed record PolicyModelHidden(Quantity DemandRate, Quantity? TestInterval = null);

/// <summary>What the kinds that choose a maintenance interval share.</summary>
internal abstract record PolicyModel : IAnalysisModel<PolicyResult>
{
    public required PolicyModelCosts Costs { get; init; }

    public PolicyModelConstraints? Constraints { get; init; }

    public PolicyModelHidden? Hidden { get; init; }

    /// <summary>An interval to compare with the best, such as today's.</summary>
    public Quantity? Interval { get; init; }

    protected abstract string Title { get; }

    protected abstract ModelClock Clock { get; }

    public PolicyResult Run()
    {
        if (Hidden is null && (Costs.FailedDemand > 0 || Constraints?.TolerablePfd is not null))
        {
            throw new InvalidInputException("hidden", "A failed demand and a PFD belong to a hidden function. Give 'hidden' with its 'demandRate', or remove them.");
        }

        var costs = new PolicyCosts(
            ModelFields.Amount(Costs.Inspection, "costs.inspection"),
            ModelFields.Amount(Costs.Preventive, "costs.preventive"),
            ModelFields.Amount(Costs.Failure, "costs.failure"),
            ModelFields.Amount(Costs.FailedDemand, "costs.failedDemand"));
        var constraints = ModelFields.At("constraints.tolerablePfd", () => new PolicyConstraints
        {
            TolerableFailureRate = Constraints?.TolerableFailureRate is { } rate ? Clock.Rate(rate, "constraints.tolerableFailureRate") : null,
            TolerablePfd = Constraints?.TolerablePfd,
            LongestInterval = Clock.OptionalLength(Constraints?.LongestInterval, "constraints.longestInterval"),
        });
        var policy = Build(Hidden is null ? null : new HiddenFunction(Clock.Rate(Hidden.DemandRate, "hidden.demandRate", mayBeZero: true), Clock.OptionalLength(Hidden.TestInterval, "hidden.testInterval")));
        var optimum = policy.Optimise(costs, constraints);
        var given = Clock.OptionalLength(Interval, "interval") is { } interval ? policy.Evaluate(interval, costs, constraints) : null;
        var curve = optimum.Curve.Concat(policy.CurveAround(optimum, costs, constraints)).DistinctBy(outcome => outcome.Interval).OrderBy(outcome => outcome.Interval);
        return new PolicyResult(Clock.Unit, Name(optimum.Verdict), Name(optimum.Binding), optimum.Best, given, optimum.RunToFailure, [.. curve]);
    }

    public Report Describe(PolicyResult result)
    {
        (string Name, PolicyOutcome? Outcome)[] compared = [("Best", result.Best), ("Given interval", result.Given), ("Run to failure", result.RunToFailure)];
        var per = $"/{result.Unit}";
        Figure[] figures =
        [
            new("Interval", result.Best.Interval, result.Unit),
            new("Maintenance limit", result.Best.MaintenanceLimit),
            new("Cost", result.Best.CostRate, per),
            new("Failures", result.Best.FailureRate, per),
            new("PFD", result.Best.Pfd),
        ];
        return new(Title)
        {
            Figures = [.. figures.Where(figure => figure.Value.Number is not null)],
            Tables =
            [
                ReportTable.Of(
                    "Policies",
                    compared.Where(row => row.Outcome is not null),
                    ("Policy", row => row.Name),
                    ($"Interval ({result.Unit})", row => row.Outcome!.Interval),
                    ($"Failures ({per})", row => row.Outcome!.FailureRate),
                    ($"Inspection cost ({per})", row => row.Outcome!.InspectionCostRate),
                    ($"Preventive cost ({per})", row => row.Outcome!.PreventiveCostRate),
                    ($"Failure cost ({per})", row => row.Outcome!.FailureCostRate),
                    ($"Total ({per})", row => row.Outcome!.CostRate)),
            ],
            Plots = [new("Cost curve", new("Interval", result.Unit, IsLogarithmic: true), new("Cost", per, IsLogarithmic: true), [PlotLine.Of("Total", result.Curve, row => row.Interval!.Value, row => row.CostRate)])],
            Notes = [Verdict(result)],
        };
    }

    protected abstract MaintenancePolicy Build(HiddenFunction? hidden);

    private static string Name(Enum value) => JsonNamingPolicy.CamelCase.ConvertName(value.ToString());

    private static string Verdict(PolicyResult result)
    {
        var constraint = Enum.Parse<BindingConstraint>(result.Binding, ignoreCase: true) switch
        {
            BindingConstraint.FailureRate => "the tolerable failure rate",
            BindingConstraint.Pfd => "the tolerable PFD",
            BindingConstraint.LongestInterval => "the longest interval",
            _ => null,
        };
        return Enum.Parse<PolicyVerdict>(result.Verdict, ignoreCase: true) switch
        {
            PolicyVerdict.RunToFailure => "Running to failure is best: no interval saves what it costs.",
            PolicyVerdict.NoSafeInterval => $"No interval meets {constraint}. The one shown comes close to the least risk that this task can give.",
            PolicyVerdict.Continuous => "The cost still falls at the shortest interval searched. Monitor continuously, or give the task its cost.",
            _ => constraint is null ? "The interval has the least cost, and no constraint binds." : $"A cheaper policy is ruled out by {constraint}.",
        };
    }
}
