using System.Text.Json;
using System.Text.Json.Nodes;
using Rams.Contracts;
using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Contracts.Track;
using Rams.Contracts.Work;
using Rams.Formats.Tables;
using Rams.Formats.Text;

namespace Rams.Formats.Imports;

/// <summary>Sends a file's records to the platform in batches, and traces each rejection back to its line.</summary>
public sealed class FileImport
{
    public const int MaxRejectedKept = 1000;
    private const int BatchSize = 5000;
    private const int RecordsPreviewed = 10;

    private readonly Stream file;
    private readonly string? className;
    private readonly Table table;
    private readonly NewAssets? newAssets;
    private readonly Dictionary<string, string> refusedTags = [];

    // Why records of the present batch would be rejected even if their asset were known.
    private readonly Dictionary<object, string> faults = new(ReferenceEqualityComparer.Instance);
    private ReadingTableOptions options;
    private List<string> assetFields = [];

    /// <summary>Reads the header. The file must seek, and stays the caller's to close.</summary>
    /// <exception cref="InvalidInputException">An option or the file cannot be read.</exception>
    public FileImport(Stream file, ImportSettings settings, DateTimeOffset now)
    {
        (this.file, options, className) = (file, settings.ToOptions(now), ImportSettings.Given(settings.Class));
        var parentClasses = settings.ParentClasses?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];
        newAssets = className is not null ? new NewAssets(className, parentClasses)
            : parentClasses.Length == 0 ? null
            : throw new InvalidInputException("--parent-classes", "It needs the class of the parts too. Add --class.");
        table = Table.Open(file, options);
        Result = new ImportResult { Kind = settings.ChosenKind() ?? KindOf(table, options), DryRun = settings.DryRun };
        table = Result.Kind == TableKind.Readings ? table.WithDatesDown() : table;
    }

    /// <summary>What has become of the records so far.</summary>
    public ImportResult Result { get; private set; }

    /// <summary>Called after each batch.</summary>
    public Action<ImportResult>? Progress { get; init; }

    /// <summary>Gives the place for a table of the rejected rows. Called once, if any is rejected; the writer stays the caller's to close.</summary>
    public Func<TextWriter>? OpenRejected { get; init; }

    /// <summary>Bounds that table, for a writer that keeps it in memory.</summary>
    public Func<bool> WritesRejectedWhile { get; init; } = () => true;

    /// <summary>Can be run once.</summary>
    /// <exception cref="InvalidInputException">The header lacks a column, or the table is ambiguous.</exception>
    public async Task<ImportResult> RunAsync(IImportTarget target, CancellationToken cancellation)
    {
        var classes = await target.ClassesAsync(cancellation);
        options = options with { UsageUnits = [.. (classes ?? []).SelectMany(each => each.Indicators).Select(indicator => indicator.UsageUnit).OfType<string>().Distinct()] };
        if (newAssets is not null && classes is not null)
        {
            classes = newAssets.Classes.Except(classes.Select(each => each.Name ?? "")).FirstOrDefault() is { } unknown
                ? throw new InvalidInputException(
                    unknown == className ? "--class" : "--parent-classes", $"The platform has no class {Wording.Quote(unknown)}. Check the name, or send the class first with 'rams apply'.")
                : [.. classes.Where(each => each.Name == className)];
        }

        if (Result.Kind != TableKind.Readings && (options.Dating is not null || options.Indicator is not null || options.Wide is not null))
        {
            throw new InvalidInputException("", $"This is a table of {RamsJson.Name(Result.Kind)}, and --indicator, --wide and --usage-per-day are for readings. Leave them out, or give --kind readings.");
        }

        if (Result.Kind == TableKind.Readings && options.Asset is null && table.Find(ColumnNames.Asset) is null && table.Find(["km"]) is not null)
        {
            throw new InvalidInputException("header", "The table has positions in km and names no asset, so it looks like a measurement-car run. Send it as one, with 'rams run import'.");
        }

        await (Result.Kind switch
        {
            TableKind.Maintenance => SendAsync(target, RecordTable.Read<MaintenanceRecord>(table, options), record => record.Asset, cancellation),
            TableKind.Failures => SendAsync(target, RecordTable.Read<FailureRecord>(table, options), record => record.Asset, cancellation),
            TableKind.Fitments => SendAsync(target, RecordTable.Read<Fitment>(table, options), fitment => fitment.Asset, cancellation),
            TableKind.Defects => SendAsync(target, RecordTable.Read<DefectFinding>(table, options), assetOf: null, cancellation),
            TableKind.RangeWork => SendAsync(target, RecordTable.Read<RangeWork>(table, options), assetOf: null, cancellation),
            TableKind.Orders => SendAsync(target, RecordTable.Read<OrderUpdate>(table, options), assetOf: null, cancellation),
            TableKind.Assets => SendAsync(target, ReadAssets(), assetOf: null, cancellation),
            _ => SendReadingsAsync(target, ReadingOptions(classes) with { Units = UnitsOf(classes), SkipsBlanks = true }, cancellation),
        });
        return Result = Result with { Notes = table.Notes };
    }

    private static TableKind KindOf(Table table, ReadingTableOptions options)
    {
        bool Has(IReadOnlyList<string> names) => options.DefaultOf(names[0]) is not null || table.Find(names) is not null;
        return options.Wide is not null || Has([ColumnNames.Value[0]]) ? TableKind.Readings
            : Has(ColumnNames.Order) && (Has(["status"]) || Has(["finding"]) || Has(["externalId"])) && !Has(ColumnNames.Restores) && (Has(["task"]) || !Has(ColumnNames.Asset)) ? TableKind.Orders
            : Has(ColumnNames.Activity) && (Has(["fromKm"]) || RecordNumber.FindByStem(table, "fromKm") is not null) && !Has(ColumnNames.Asset) && options.Asset is null ? TableKind.RangeWork
            : Has(ColumnNames.Activity) || Has(ColumnNames.Restores) ? TableKind.Maintenance
            : Has(["km"]) && Has(["size"]) && !Has(ColumnNames.Asset) && options.Asset is null ? TableKind.Defects
            : Has(["parent"]) && Has(ColumnNames.Time) && HoldsOnlyFitments(table, options) ? TableKind.Fitments
            : Has(ColumnNames.FailureMode) ? TableKind.Failures
            : (Has(ColumnNames.Class) || Has(["parent"]) || Has(["name"])) && !Has(ColumnNames.Value) && !Has(ColumnNames.Time) && !Has(ColumnNames.Usage) && !HasReadingsByDate(table) ? TableKind.Assets
            : TableKind.Readings;
    }

    private static bool HasReadingsByDate(Table table) => table.Columns.Count(DatesAcross.IsDate) > 1 && table.Find(ColumnNames.Class) is null;

    private static ILookup<string, string>? UnitsOf(IReadOnlyList<AssetClass>? classes) =>
        classes?.SelectMany(each => each.Indicators).Where(indicator => !string.IsNullOrEmpty(indicator.Unit)).ToLookup(indicator => indicator.Name, indicator => indicator.Unit ?? "");

    // A table of readings may name each asset's parent too, beside its values.
    private static bool HoldsOnlyFitments(Table table, ReadingTableOptions options)
    {
        var known = RecordField.Of(typeof(Fitment)).Select(field => table.Find(ColumnNames.Of(field.Name))).ToHashSet();
        var others = Enumerable.Range(0, table.Columns.Count).Where(column => !known.Contains(column) && table.Columns[column] != "rejected line");
        return options.Columns.ContainsKey("parent") || !others.Any(column => table.FirstRows.Any(row => NumberFormat.IsNumber(row[column])));
    }

    /// <summary>Batches that never part the records of one row.</summary>
    private static IEnumerable<List<TableRecord<T>>> Batches<T>(IEnumerable<TableRecord<T>> records)
    {
        var batch = new List<TableRecord<T>>();
        foreach (var record in records)
        {
            if (batch.Count >= BatchSize && record.Row.Place != batch[^1].Row.Place)
            {
                yield return batch;
                batch = new(BatchSize);
            }

            batch.Add(record);
        }

        if (batch.Count > 0)
        {
            yield return batch;
        }
    }

    private static Dictionary<string, string> Shown<T>(T record) => JsonSerializer.SerializeToNode(record, RamsJson.Compact) is JsonObject fields
        ? fields.Where(field => field.Value is not (null or JsonArray { Count: 0 })).ToDictionary(
            field => field.Key, field => field.Value is JsonValue ? $"{field.Value}" : field.Value?.ToJsonString(RamsJson.Compact) ?? "")
        : [];

    private IEnumerable<TableRecord<Asset>> ReadAssets()
    {
        var withClass = className is null ? options : options with { Defaults = new Dictionary<string, string>(options.Defaults, StringComparer.OrdinalIgnoreCase) { ["class"] = className } };
        var assets = RecordTable.Read<Asset>(table, withClass, out assetFields);
        if (className is not null && table.Find(ColumnNames.Class) is null)
        {
            // The class that is named is for new assets, and moves no known one.
            assetFields.Remove("class");
        }

        return assets;
    }

    private ReadingTableOptions ReadingOptions(IReadOnlyList<AssetClass>? classes)
    {
        List<string>? names = classes is null ? null : [.. classes.SelectMany(each => each.Indicators).Select(indicator => indicator.Name).Distinct()];
        var isLong = options.Wide is null && table.FindMeasure(ColumnNames.Value) is not null;
        var namesNone = options.Indicator is null && options.DefaultOf("indicator") is null && table.Find(ColumnNames.Indicator) is null;
        return (className is not null && namesNone ? names : null) switch
        {
            [] => throw new InvalidInputException("--class", "The class has no indicators, so it takes no readings. Add one to it with 'rams apply'."),
            [var only] when isLong || options.Wide is not null => options with { Indicator = only, Indicators = names },
            { } several when isLong => throw new InvalidInputException("", $"The table names no indicator. Add --indicator with one of the class's: {string.Join(", ", several)}."),
            _ when names is null && namesNone && !isLong => options with { Wide = options.Wide ?? "{indicator}" },
            _ => options with { Indicators = names },
        };
    }

    private async Task SendReadingsAsync(IImportTarget target, ReadingTableOptions chosen, CancellationToken cancellation)
    {
        var reached = file.Position;
        file.Position = 0;
        var calendar = ReadingTable.Calendar(file, chosen);
        file.Position = reached;

        var readings = ReadingTable.Of(table, chosen);
        await SendAsync(target, readings.Records(calendar), reading => reading.Asset, cancellation);
        Result = Result with { EmptyCells = readings.EmptyCells };
    }

    private async Task SendAsync<T>(IImportTarget target, IEnumerable<TableRecord<T>> records, Func<T, string>? assetOf, CancellationToken cancellation)
        where T : class
    {
        table.RefuseIfAmbiguous();
        Result = Result with { Columns = [.. table.Uses.Select(use => new ColumnUse(use.Heading, use.Use))], UnusedColumns = table.UnusedColumns(), Notes = table.Notes };
        var rejectedRows = OpenRejected is null ? null : new RejectedRows(table, OpenRejected);
        var tags = new LookAlikeTags(target);
        foreach (var batch in Batches(records))
        {
            cancellation.ThrowIfCancellationRequested();
            await tags.MendAsync(batch, cancellation);
            if (newAssets is not null && assetOf is not null)
            {
                await RegisterAsync(target, batch, assetOf, newAssets, cancellation);
            }

            var rejected = await SendBatchAsync(target, batch, cancellation);
            foreach (var line in rejected.GroupBy(each => each.Row, ReferenceEqualityComparer.Instance).TakeWhile(_ => WritesRejectedWhile()))
            {
                rejectedRows?.Write(line.First().Row, line.Select(each => each.Reason));
            }

            Result = Result with
            {
                RejectedCount = Result.RejectedCount + rejected.Count,
                Rejected = [.. Result.Rejected.Concat(rejected.Select(each => new RejectedLine(each.Row.Line, each.Reason)).Distinct()).Take(MaxRejectedKept)],
                Preview = [.. Result.Preview.Concat(batch.Select(each => each.Record).OfType<T>().Select(Shown)).Take(RecordsPreviewed)],
            };
            Progress?.Invoke(Result);
        }
    }

    /// <summary>The new tags that have a record which would be stored. The first record of each is tried, and the others only if that fails.</summary>
    private async Task<List<string>> TagsWorthRegisteringAsync<T>(IImportTarget target, List<T> records, Func<T, string> assetOf, CancellationToken cancellation)
        where T : class
    {
        var tags = new List<string>();
        faults.Clear();
        await TryAsync([.. records.DistinctBy(assetOf)]);
        var settled = tags.ToHashSet();
        await TryAsync(records.FindAll(record => !settled.Contains(assetOf(record))));
        return tags;

        async Task TryAsync(List<T> tried)
        {
            var rejected = tried.Count == 0 ? [] : (await target.CheckAsync(Result.Kind, tried, cancellation)).Rejected;
            foreach (var row in rejected)
            {
                faults[tried[row.Row - 1]] = row.Reason;
            }

            tags.AddRange(tried.Where(record => !faults.ContainsKey(record)).Select(assetOf));
        }
    }

    /// <summary>Offers each new tag that has a good record to the platform, and marks the records of those it refuses.</summary>
    private async Task RegisterAsync<T>(IImportTarget target, List<TableRecord<T>> batch, Func<T, string> assetOf, NewAssets registry, CancellationToken cancellation)
        where T : class
    {
        var unseen = batch.Select(each => each.Record).OfType<T>().Where(record => !registry.IsOffered(assetOf(record))).ToList();
        var (assets, repeated) = registry.For(await TagsWorthRegisteringAsync(target, unseen, assetOf, cancellation), repeatsParents: Result.DryRun);
        if (assets.Count > 0)
        {
            var result = await target.RegisterAsync(assets, cancellation);
            Result = Result with { AssetsRegistered = Result.AssetsRegistered + Math.Max(0, result.Accepted - repeated) };
            foreach (var rejected in result.Rejected)
            {
                refusedTags[assets[rejected.Row - 1].Tag] = rejected.Reason;
            }
        }

        for (var i = 0; i < batch.Count && refusedTags.Count > 0; i++)
        {
            if (batch[i].Record is { } record && refusedTags.TryGetValue(assetOf(record), out var reason))
            {
                batch[i] = new(batch[i].Row, default, reason);
            }
        }
    }

    /// <returns>The rejections, in the file's order.</returns>
    private async Task<List<(TableRow Row, string Reason)>> SendBatchAsync<T>(IImportTarget target, List<TableRecord<T>> batch, CancellationToken cancellation)
        where T : class
    {
        var sendable = batch.FindAll(each => each.Record is not null);
        var rejected = batch.Where(each => each.Record is null).Select(each => (each.Row, Reason: each.Problem ?? ""));
        if (sendable.Count > 0)
        {
            List<T> records = [.. sendable.Select(each => each.Record).OfType<T>()];
            var result = await (records is List<Asset> assets ? target.ChangeAssetsAsync(assets, assetFields, cancellation) : target.SendAsync(Result.Kind, records, cancellation));
            rejected = rejected.Concat(result.Rejected.Select(row => (sendable[row.Row - 1].Row, faults.GetValueOrDefault(records[row.Row - 1], row.Reason))));
            Result = Result with
            {
                Accepted = Result.Accepted + result.Accepted,
                Duplicates = Result.Duplicates + result.Duplicates,
                Corrected = Result.Corrected + result.Corrected,
                Waiting = Result.Waiting + result.Waiting,
            };
        }

        var sheets = batch.Select(each => each.Row.Sheet).Distinct().ToList();
        return [.. rejected.OrderBy(each => (sheets.IndexOf(each.Row.Sheet), each.Row.Line)).Select(each => (each.Row, each.Row.Placed(each.Reason)))];
    }
}
