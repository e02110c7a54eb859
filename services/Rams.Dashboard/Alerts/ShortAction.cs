using System.Text.RegularExpressions;
using Rams.Contracts.Alerts;

namespace Rams.Dashboard.Alerts;

/// <summary>An alert's action as steps for its row, without what the row shows already or the details explain. Other wording is left whole.</summary>
internal static partial class ShortAction
{
    private static readonly string[] Verbs = ["Restore", "Inspect", "overhaul", "Test", "Monitor"];

    public static IEnumerable<string> Of(Alert alert)
    {
        var withoutAsset = Verbs.Aggregate(alert.Action ?? "", (text, verb) => text.Replace($"{verb} {alert.Asset} ", $"{verb} ", StringComparison.Ordinal))
            .Replace($" on {alert.Asset}.", ".", StringComparison.Ordinal)
            .Replace($"the use of {alert.Asset} ", "its use ", StringComparison.Ordinal);
        return SentenceEnd().Split(Explanation().Replace(withoutAsset, "")).Select(step => step.Trim()).Where(step => step.Length > 0);
    }

    [GeneratedRegex(@"Apply the restriction now: |, (and record the|to confirm) .*?(?=\.( \p{Lu}|$))|The alert is latched.*")]
    private static partial Regex Explanation();

    [GeneratedRegex(@"\.( (?=\p{Lu})|\s*$)", RegexOptions.ExplicitCapture)]
    private static partial Regex SentenceEnd();
}
