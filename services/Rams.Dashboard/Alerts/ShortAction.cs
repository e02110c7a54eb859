using System.Text.RegularExpressions;
using Rams.Contracts.Alerts;

namespace Rams.Dashboard.Alerts;

/// <summary>An alert's action as steps for its row, without what the row shows already or the details explain. Other wording is left whole.</summary>
internal static partial class ShortAction
{
    public static IEnumerable<string> Of(Alert alert)
    {
        var withoutAsset = Regex.Replace(alert.Action ?? "", $"(?<=Restore|Inspect|overhaul|Test|Monitor|the use)( of)? {Regex.Escape(alert.Asset)}(?= )", "");
        return SentenceEnd().Split(Explanation().Replace(withoutAsset, "")).Select(step => step.Trim()).Where(step => step.Length > 0);
    }

    [GeneratedRegex(@"Apply the restriction now: |, (and record the|to confirm) .*?(?=\.( \p{Lu}|$))|The alert is latched.*")]
    private static partial Regex Explanation();

    [GeneratedRegex(@"\.( (?=\p{Lu})|\s*$)", RegexOptions.ExplicitCapture)]
    private static partial Regex SentenceEnd();
}
