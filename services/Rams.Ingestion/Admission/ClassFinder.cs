using System.IO.Enumeration;
using Rams.Contracts.Definitions;
using Rams.Formats.Definitions;
using Rams.Formats.Text;
using Rams.Hosting.Catalogs;
using Rams.Ingestion.Intake;

namespace Rams.Ingestion.Admission;

/// <summary>Finds the class of a tag: its asset's, or else the one class whose <c>autoRegister</c> patterns it fits.</summary>
internal sealed class ClassFinder(Catalog catalog)
{
    private readonly Dictionary<string, (ClassEntry? Class, string? Fault)> unknown = [];

    public Indicator? FindIndicator(string tag, string name) => (catalog.ClassOf(catalog.SuccessorOf(tag) ?? tag) ?? Claim(tag).Class?.Definition)?.FindIndicator(name);

    /// <summary>The class that would register an unknown tag, or the reason why none does.</summary>
    public (ClassEntry? Class, string? Fault) Claim(string tag)
    {
        if (!unknown.TryGetValue(tag, out var claim))
        {
            unknown[tag] = claim = Decide(tag);
        }

        return claim;
    }

    private static bool Fits(AssetClass definition, string tag) =>
        definition.AutoRegister?.Any(pattern => FileSystemName.MatchesSimpleExpression(pattern, tag, ignoreCase: false)) == true;

    // A misspelling of a known tag must not split that asset's history.
    private (ClassEntry? Class, string? Fault) Decide(string tag) =>
        Names.Fault(tag) is not null || catalog.FindAsset(tag.ToUpperInvariant()) is not null
            ? (null, RecordRules.UnknownAsset(tag, catalog))
            : catalog.Classes.Values.Where(entry => Fits(entry.Definition, tag)).ToList() switch
            {
                [] => (null, RecordRules.UnknownAsset(tag, catalog)),
                [var only] => (only, null),
                var several => (null, $"asset: {Wording.Quote(tag)} is not a known tag, and fits autoRegister of several classes: "
                    + $"{RecordRules.Listed(several.Select(entry => entry.Name).Order(StringComparer.Ordinal))}. Narrow their patterns, or register the asset."),
            };
}
