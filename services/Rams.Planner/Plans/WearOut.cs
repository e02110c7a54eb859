using System.Diagnostics.CodeAnalysis;
using Rams.Contracts;
using Rams.Contracts.Api;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Reliability.Degradation;
using Rams.Reliability.Inspection;

namespace Rams.Planner.Plans;

/// <summary>Gradual wear seen as a PF process: a defect arises when the indicator reaches its warning limit, and fails at its failure limit.</summary>
/// <param name="TypicalPfInterval">The clock between those limits at the mean drift.</param>
/// <param name="InitiationRate">How often an asset wears from new to the warning limit, per clock unit.</param>
internal sealed record WearOut(PfInterval PfInterval, PlanInput TypicalPfInterval, PlanInput InitiationRate, string Assumption, IReadOnlyList<PlanInput> Inputs)
{
    // Stands in for whichever of the warning limit and the start level is unknown.
    private const double ShareWornAtWarning = 0.7;

    // A drift that needs more clock units than this to cross between the limits is no drift.
    private const double Never = 1e15;

    /// <param name="lacking">Why the fleet model gives no PF interval.</param>
    public static bool TryFrom(Indicator? indicator, FleetModel? model, [NotNullWhen(true)] out WearOut? wear, out string lacking)
    {
        (wear, lacking) = (null, "");
        if (indicator is null || model?.DriftMean is not { } drift)
        {
            lacking = "there is too little data to learn the fleet's drift. Send more readings, or set the indicator's model.drift.";
            return false;
        }

        var direction = Math.Sign(drift.Value);
        var limits = direction > 0 ? indicator.Upper : direction < 0 ? indicator.Lower : null;
        if (limits is null)
        {
            lacking = "the fleet's drift is zero or leads away from the failure limit.";
            return false;
        }

        var start = direction * (limits.Failure - model.StartLevel) > 0 ? model.StartLevel : null;
        var warningZone = new[] { Zone.Maintenance, Zone.Alert }.FirstOrDefault(zone => direction * (limits.Failure - limits.Of(zone)) > 0);
        if ((limits.Of(warningZone) ?? start + (ShareWornAtWarning * (limits.Failure - start))) is not { } warning)
        {
            lacking = "the indicator has only a failure limit, and no readings show where a new asset starts. Give it a maintenance limit.";
            return false;
        }

        var typical = (limits.Failure - warning) / drift.Value;
        if (typical is not (> 1 / Never and < Never))
        {
            lacking = "the fleet's drift is next to zero, or out of all proportion to the limits.";
            return false;
        }

        var startsSound = direction * (warning - start) > 0;
        var soundLife = startsSound ? (warning - start!.Value) / drift.Value : typical * ShareWornAtWarning / (1 - ShareWornAtWarning);
        var isConfigured = warningZone != Zone.Normal;
        List<PlanInput> inputs =
        [
            new("drift.mean", drift.Value, $"{indicator.Unit}/{model.ClockUnit}", drift.Origin),
            new("drift.sd", model.DriftSd?.Value ?? 0, $"{indicator.Unit}/{model.ClockUnit}", model.DriftSd?.Origin ?? Origin.Default),
            new("diffusion", model.Diffusion?.Value ?? 0, $"{indicator.Unit}/√{model.ClockUnit}", model.Diffusion?.Origin ?? Origin.Default),
            startsSound ? new("startLevel", start!.Value, indicator.Unit, Origin.Learned) : new("shareWornAtWarning", ShareWornAtWarning, null, Origin.Default),
            new("warningLimit", warning, indicator.Unit, isConfigured ? Origin.Configured : Origin.Default),
            new("failureLimit", limits.Failure, indicator.Unit, Origin.Configured),
        ];
        var assumption = isConfigured
            ? $"It assumes restoration once the {RamsJson.Name(warningZone)} limit is found passed."
            : "It assumes restoration at 70% of the wear to failure; set a maintenance limit to have that planned.";
        wear = new WearOut(
            TimeBetween(warning, limits.Failure, model, drift.Value, typical),
            new PlanInput("pfInterval.typical", typical, model.ClockUnit, drift.Origin),
            new PlanInput("initiationRate", 1 / soundLife, $"/{model.ClockUnit}", drift.Origin),
            assumption,
            inputs);
        return true;
    }

    // Where drifts differ widely some paths never arrive. They are left out, since the initiation rate counts defects that would fail.
    private static PfInterval TimeBetween(double warning, double failure, FleetModel fleet, double drift, double typical)
    {
        var wiener = new WienerModel(drift, fleet.DriftSd?.Value ?? 0, fleet.Diffusion?.Value ?? 0, noise: 0);
        if (wiener is { DriftSd: 0, Diffusion: 0 })
        {
            return PfInterval.Fixed(typical);
        }

        var life = drift > 0 ? wiener.RemainingLife(wiener.Start(warning), upper: failure) : wiener.RemainingLife(wiener.Start(warning), lower: failure);
        var horizon = typical * 1e6;
        var arriving = life.Cdf(horizon);
        return PfInterval.FromCdf(elapsed => life.Cdf(Math.Min(elapsed, horizon)) / arriving, typical);
    }
}
