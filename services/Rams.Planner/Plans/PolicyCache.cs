using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Planner.Assets;
using Rams.Planner.Systems;

namespace Rams.Planner.Plans;

/// <summary>Remembers policies by all their inputs, so none can go stale. They are forgotten with their class's definition or fleet model.</summary>
internal sealed class PolicyCache
{
    private const int CapacityPerMode = 20_000;

    private readonly ConditionalWeakTable<AssetClass, ConcurrentDictionary<string, OfMode>> known = [];
    private readonly ConditionalWeakTable<FleetModel, string> contents = [];

    /// <returns>Null where it may not optimise, and the policy is not known.</returns>
    public ModePolicy? Answer(PolicyQuestion question, bool mayOptimise)
    {
        var policies = PoliciesOf(question);
        var key = new Key(question.Clock.Key, question.Factors, question.RateUpdate, question.Systems, question.IsMonitored);
        if (policies.TryGetValue(key, out var policy) || !mayOptimise)
        {
            return policy;
        }

        // A fleet is planned in rounds, where dropping the least recently used would drop each policy just before its turn. Any other will do.
        if (policies.Count >= CapacityPerMode)
        {
            policies.TryRemove(policies.FirstOrDefault());
        }

        return policies.GetOrAdd(key, question.Solve());
    }

    private ConcurrentDictionary<Key, ModePolicy> PoliciesOf(PolicyQuestion question)
    {
        var modes = known.GetOrCreateValue(question.Class);
        var model = question.Model is null ? null : contents.GetValue(question.Model, fleet => $"{fleet.Version} {fleet.StartLevel} {fleet.BestLevel} {fleet.Parameters?.GetRawText()}");
        var isCurrent = modes.TryGetValue(question.Mode.Name, out var ofMode) && ofMode.Model == model;
        return (isCurrent ? ofMode! : modes[question.Mode.Name] = new OfMode(model, [])).Policies;
    }

    private sealed record OfMode(string? Model, ConcurrentDictionary<Key, ModePolicy> Policies);

    private readonly record struct Key(string Paces, LocalFactors Factors, double RateUpdate, SystemCost Systems, bool IsMonitored);
}
