using System.Text.RegularExpressions;

namespace Rams.Dashboard.Api;

/// <summary>The API's remedies name its routes and commands. Here they name the pages that do the same.</summary>
internal static partial class PageWording
{
    private static readonly (string Api, string Page)[] Phrases =
    [
        ("register the asset with POST /api/v1/assets or 'rams apply'", "add the asset under Assets"),
        ("send the class first with 'rams apply'", "add the class under Classes"),
        ("Add one to it with 'rams apply'", "Add one to it under Classes"),
        ("Send it as one, with 'rams run import'", "Choose it under Measurement-car run"),
        ("; renewalLead changes that", ""),
        ("send the asset with hideReadings=true", "choose another class"),
    ];

    public static string Of(string message)
    {
        message = Phrases.Aggregate(message, (text, phrase) => text.Replace(phrase.Api, phrase.Page, StringComparison.Ordinal));
        return Listing().Replace(Amending().Replace(CodeList().Replace(message, "under Code lists"), "under RAMS data"), "");
    }

    [GeneratedRegex(@"with PUT /api/v1/codes/\w+")]
    private static partial Regex CodeList();

    [GeneratedRegex(@"with POST /api/v1/\w+/amend")]
    private static partial Regex Amending();

    [GeneratedRegex(@" (GET /api/v1/\S+ lists|List them at /api/v1/)[^.]*\.")]
    private static partial Regex Listing();
}
