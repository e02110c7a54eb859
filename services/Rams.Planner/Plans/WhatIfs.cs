using Rams.Contracts;
using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Formats.Definitions;
using Rams.Formats.Text;
using Rams.Hosting.Web;
using Rams.Planner.Assets;

namespace Rams.Planner.Plans;

/// <summary>Plans for inputs that are only tried.</summary>
internal static class WhatIfs
{
    public static async Task<WhatIfResult> AnswerAsync(HttpRequest request, FleetLoader loader, Planning planning, TimeProvider clock, CancellationToken cancellation)
    {
        var (question, now) = (await request.ReadDocumentAsync<WhatIf>(), clock.GetUtcNow());
        var facts = await FactsAsync(question, loader, now, cancellation);

        // A planner of its own, so that tried inputs never crowd out the policies in use.
        return new WhatIfResult(new Planning().For(Changed(facts, question), now, inDetail: true), planning.For(facts, now, inDetail: true));
    }

    /// <exception cref="InvalidInputException">Where the class or asset would have been refused.</exception>
    public static AssetFacts Changed(AssetFacts facts, WhatIf question)
    {
        // What was sent comes first, so that a problem's index is the one in the request. The asset's band is already worked into the limits that are kept.
        var untried = facts.Class.Indicators.Where(kept => question.Indicators.All(sent => sent?.Name != kept.Name)).Select(kept => kept with { LimitsBy = null });
        var definition = facts.Class with
        {
            Name = null,
            Indicators = [.. question.Indicators, .. untried],
            FailureModes = [.. question.FailureModes, .. facts.Class.FailureModes.Where(kept => question.FailureModes.All(sent => sent?.Name != kept.Name))],
        };
        ClassRules.Check("what-if", definition);
        if (AdjustmentRules.Fault(question.Adjustments, definition)?.Split(": ", 2) is [var field, var reason])
        {
            throw new InvalidInputException(field, reason);
        }

        // The history was loaded for this request, but the present plans are made from it too.
        var history = facts.History.Copy();
        foreach (var tried in question.Indicators.Where(tried => !RamsJson.AreSame(tried, facts.Class.FindIndicator(tried.Name))))
        {
            if (facts.ConditionOf(tried) is { } condition)
            {
                history.Conditions[tried.Name] = condition.Under(tried, facts.ModelOf(tried));
            }
        }

        return facts with { Class = definition, History = history, Asset = facts.Asset with { Adjustments = [.. facts.Asset.Adjustments ?? [], .. question.Adjustments] } };
    }

    private static async Task<AssetFacts> FactsAsync(WhatIf question, FleetLoader loader, DateTimeOffset now, CancellationToken cancellation)
    {
        var fleet = await loader.LoadAsync(question.Asset is null ? [] : [question.Asset], cancellation);
        return question switch
        {
            { Asset: not null, Class: not null } => throw new InvalidInputException("class", "An asset has its class already. Name one of the two."),
            { Asset: { } tag } when fleet.Catalog.FindAsset(tag)?.Retired is not null =>
                throw new InvalidInputException("asset", $"{Wording.Quote(tag)} is retired, and has no plans. Reinstate it, or name its class instead."),
            { Asset: { } tag } => fleet.FactsOf(tag)
                ?? throw new InvalidInputException("asset", $"{Wording.Quote(tag)} is not a known tag. Correct it, or name a class instead."),
            { Class: { } name } => fleet.FactsOfNewAsset(
                name,
                fleet.Catalog.FindClass(name) ?? throw new InvalidInputException("class", $"{Wording.Quote(name)} is not a known class. Correct it, or leave it out."),
                now),
            { FailureModes.Count: 0 } => throw new InvalidInputException("asset", "Missing. Name an asset or a class, or give failureModes."),
            _ => fleet.FactsOfNewAsset("", new AssetClass(), now),
        };
    }
}
