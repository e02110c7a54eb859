using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Formats.Definitions;
using Rams.Formats.Text;
using Rams.Formats.Units;
using Rams.Hosting.Storage;
using Rams.Ingestion.Amendments;
using Rams.Ingestion.Assets;
using Rams.Ingestion.Classes;
using Rams.Ingestion.Intake;
using Rams.Ingestion.Maintenance;
using Rams.Ingestion.Readings;

namespace Rams.Ingestion.Register;

/// <summary>Renames and deletes classes, and renames their indicators. Each step throws <see cref="InvalidInputException"/> where it cannot be done whole.</summary>
internal sealed class ClassMending(ReadingEditor editor, RegisterTrail trail)
{
    private readonly Transaction<IngestionDb> tx = editor.Transaction;

    /// <summary>Why the readings of one indicator cannot become another's; null where they can.</summary>
    public static string? ConversionFault(Indicator from, Indicator to) =>
        UnitConversion.Convert(1, from.Unit ?? "", to.Unit ?? "") is null ? $"{from.Unit ?? "No unit"} does not convert into {to.Unit ?? "no unit"}."
        : ReadingGuard.UsageRelabelling(from, to) is { } change ? $"Usage is not converted, and this would be {change}."
        : null;

    public async Task<RegisterChange> RenameAsync(string name, string to, string? reason)
    {
        var definition = Require(name);
        RecordRules.Refuse(RecordRules.NameFault("to", to));
        RecordRules.Refuse(tx.Catalog.FindClass(to) is null ? null : $"to: A class is already called {Wording.Quote(to)}. Choose another name, or move the assets to that class.");

        var assets = AssetsOf(name);
        var change = trail.Add(RegisterAction.RenameClass, name, to, reason);
        await tx.ReplaceClassAsync(to, definition with { Name = to });
        await tx.ReplaceClassAsync(name, Tombstones.OfClass(to));
        await AssetWriter.DefineAsync(tx, assets.ConvertAll(asset => asset with { Class = to }));
        return change;
    }

    public async Task<RegisterChange> DeleteAsync(string name, string? reason)
    {
        var definition = Require(name);
        RecordRules.Refuse(AssetsOf(name) is [var asset, ..]
            ? $"class: {Wording.Quote(name)} has assets, such as {Wording.Quote(asset.Tag)}. Delete them, or move them to another class, first."
            : null);
        await tx.ReplaceClassAsync(name, Tombstones.OfClass(successor: null));
        return trail.Add(RegisterAction.DeleteClass, name, to: null, reason, before: definition);
    }

    /// <summary>Where the class has an indicator of the new name, that one's definition stands, and the readings are converted into its unit.</summary>
    public async Task<RegisterChange> RenameIndicatorAsync(string className, string name, string to, string? reason)
    {
        var definition = Require(className);
        var old = definition.FindIndicator(name)
            ?? throw new InvalidInputException("indicator", $"The class has no indicator {Wording.Quote(name)}. Use one of: {RecordRules.Listed(definition.Indicators.Select(each => each.Name))}.");
        var target = definition.FindIndicator(to) ?? old with { Name = to };
        RecordRules.Refuse(RecordRules.NameFault("to", to) ?? (to == name ? "to: It is the present name. Give another." : null));
        RecordRules.Refuse(ConversionFault(old, target) is { } fault ? $"to: The class has an indicator {Wording.Quote(to)}, and the readings cannot go to it. {fault}" : null);
        var renamed = Renamed(definition, name, target);
        ClassRules.Check(className, renamed);

        var assets = AssetsOf(className);
        var stored = await editor.StoredAmongAsync(assets.ConvertAll(asset => new SeriesKey(asset.Tag, name)));
        var moves = stored.ConvertAll(series => new SeriesMove(series.Asset, name, series.Asset, to, old.Unit, target.Unit, tx.Revision));
        var taken = (await editor.StoredAmongAsync(moves.ConvertAll(move => move.To))).ToHashSet();
        foreach (var move in moves.Where(move => taken.Contains(move.To)))
        {
            RecordRules.Refuse(await SeriesMover.FindClashAsync(editor, move) is { } clash ? $"to: {clash}" : null);
        }

        double Convert(double value) => UnitConversion.Convert(value, old.Unit ?? "", target.Unit ?? "") ?? value;
        var change = trail.Add(RegisterAction.RenameIndicator, name, to, reason, className: className);
        await tx.ReplaceClassAsync(className, renamed);
        await RenameDifferencesAsync(className, assets, name, to);
        await AssetWriter.DefineAsync(tx, [.. assets.Where(asset => asset.Limits?.ContainsKey(name) is true).Select(asset => WithLimitsRenamed(asset, name, to, Convert))]);
        await Followers.OfIndicatorAsync(tx, assets, name, target, Convert);
        await RenameInRecordsAsync(assets, name, to, keepsName: definition.FailureModes.Any(mode => mode.Name == name));
        await SeriesMover.StartAsync(editor, moves);
        return change;
    }

    private static AssetClass Renamed(AssetClass definition, string name, Indicator target)
    {
        string Rename(string each) => each == name ? target.Name : each;

        var indicators = definition.FindIndicator(target.Name) is null
            ? definition.Indicators.Select(indicator => indicator.Name == name ? target : indicator)
            : definition.Indicators.Where(indicator => indicator.Name != name);
        return definition with
        {
            Indicators = [.. indicators.Select(indicator => indicator with { ExplainedBy = indicator.ExplainedBy?.Select(Rename).Distinct().ToList() })],
            FailureModes = [.. definition.FailureModes.Select(mode => mode.Indicator == name ? mode with { Indicator = target.Name } : mode)],
            Renewal = definition.Renewal is { Indicators: { } ending } renewal ? renewal with { Indicators = [.. ending.Select(Rename).Distinct()] } : definition.Renewal,
        };
    }

    private static Asset WithLimitsRenamed(Asset asset, string name, string to, Func<double, double> convert)
    {
        double? Of(double? limit) => limit is { } value ? convert(value) : null;
        Limits? Converted(Limits? side) => side is null ? null : new Limits { Alert = Of(side.Alert), Maintenance = Of(side.Maintenance), FailureLimit = Of(side.FailureLimit) };

        var limits = asset.Limits?.ToDictionary() ?? [];
        if (limits.Remove(name, out var own))
        {
            limits.TryAdd(to, new LimitSet { Upper = Converted(own.Upper), Lower = Converted(own.Lower) });
        }

        return asset with { Limits = limits };
    }

    private AssetClass Require(string name) => tx.Catalog.FindClass(name) ?? throw RecordRules.Refusal(RecordRules.UnknownClass(name, tx.Catalog));

    private List<Asset> AssetsOf(string className) => [.. Hierarchy.Select(tx.Catalog, className, under: null).OrderBy(asset => asset.Tag, StringComparer.Ordinal)];

    // In the classes of the assets' parents.
    private async Task RenameDifferencesAsync(string className, List<Asset> parts, string name, string to)
    {
        var parents = parts.SelectMany(part => part.AllParents()).Select(tag => tx.Catalog.FindAsset(tag)?.Class).OfType<string>().Where(other => other != className);
        foreach (var parentClass in parents.Distinct().ToList())
        {
            var definition = Require(parentClass);
            var indicators = definition.Indicators.Select(indicator => indicator.DifferenceOf == name ? indicator with { DifferenceOf = to } : indicator);
            await tx.ReplaceClassAsync(parentClass, definition with { Indicators = [.. indicators] });
        }
    }

    /// <param name="keepsName">True where a failure mode has the old name too, so that records still need it.</param>
    private async Task RenameInRecordsAsync(List<Asset> assets, string name, string to, bool keepsName)
    {
        var (records, own) = (new Trail(tx, trail.By, "The indicator was renamed."), assets.Select(asset => asset.Tag).ToHashSet());
        var carriers = assets.SelectMany(asset => asset.WithCarriers(tx.Catalog.FindAsset)).Select(asset => asset.Tag).Distinct();
        await MaintenanceBook.Instance.RewriteAsync(records, carriers, record =>
        {
            // Work on a parent may cover parts of another class, which still have the old name.
            var isOwn = own.Contains(record.Asset);
            var keepsOld = keepsName || record.CoversParts is true;
            var namesIt = record.Restores.Contains(name) && (isOwn || record.CoversParts is true);
            return record with
            {
                Restores = namesIt ? [.. record.Restores.Where(each => keepsOld || each != name), to] : record.Restores,
                Readings = record.Readings?.Select(reading => isOwn && reading.Indicator == name ? reading with { Indicator = to } : reading).ToList(),
            };
        });
        await records.RestateAsync();
    }
}
