using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Formats.Tables;
using Rams.Formats.Text;
using Rams.Formats.Units;

namespace Rams.Formats.Lives;

/// <summary>Finds the columns of a table of lives or repairs. A column that might change the meaning of the others is never passed over in silence.</summary>
internal sealed class LifeColumns
{
    private static readonly string[] Fields = ["time", "event", "entry", "from", "count", "censored", "asset", "failureMode"];

    private static readonly string[] TimeNames =
        ["time", "age", "life", "lifetime", "time to failure", "failure time", "ttf", "duration", "survival time", "age at failure", "exit", "stop", "upper", "to"];

    private static readonly string[] UsageUnits = ["km", "kilometres", "kilometers", "miles", "kilomiles", "cycles", "kilocycles", "operations", "mgt"];
    private static readonly string[] EventNames = ["event", "failed", "failure", "status", "event type", "outcome", "state", "observed", .. CensoredNames];
    private static readonly string[] EntryNames = ["entry", "entry age", "entry time", "age at entry", "truncation"];
    private static readonly string[] FromNames = ["from", "lower", "last seen working", "last inspected"];

    private static readonly string[] CountNames =
        ["count", "counts", "quantity", "qty", "frequency", "freq", "n", "weights", "case weight", "case weights", "number of units", "number of items", "number in state"];

    private static readonly string[] CountWords = ["count", "number", "num", "no", "n", "weight", "wt", "w", "units", "items", "pieces", "pcs", "amount", "cases", "total", "multiplicity"];
    private static readonly string[] FailureCountNames = Counted("failed", "failures", "failure", "events", "event", "deaths", "f");

    private static readonly string[] SurvivorCountNames = Counted(
        [.. CensoredNames, "censor", "suspensions", "survivors", "surviving", "withdrawn", "removed", "running", "still running", "working", "still working", "in service", "still in service", "not failed", "unfailed", "s"]);

    private static readonly string[] AssetNames = [.. ColumnNames.Asset, "system", "system id", "unit id", "id", "serial number", "engine", "vehicle", "locomotive", "machine"];

    private readonly Table table;
    private readonly TableOptions options;

    public LifeColumns(Table table, TableOptions options)
    {
        (this.table, this.options) = (table, options);
        RefuseUnknown("--column", options.Columns.Keys, Fields);
        RefuseUnknown("--set", options.Defaults.Keys, ["event"]);
        Entry = table.Use(table.Find(EntryNames), "entry");
        From = table.Use(table.Find(FromNames), "from");
        Count = table.Use(table.Find(CountNames), "count");
        Mode = table.Use(table.Find(["failureMode", "mode"]), "failureMode");
        var unit = table.FindUnused(ColumnNames.Unit);
        Unit = table.Use(unit is { } found && Cells(found).Any() && Cells(found).All(IsUnit) ? unit : null, "unit");
        Asset = table.Use(table.Find([.. AssetNames, .. Unit is null ? (string[])["unit"] : []]), "asset");
        Tallies = FindTallies();
        Event = Tallies is null ? table.Use(table.Find(EventNames) ?? EventByItsWords(), "event") : null;
        Time = table.Use(table.Find(TimeNames) ?? TimeByItsUnit(), "time") ?? throw new InvalidInputException([table.Missing("time", "Name the column of ages with --column time=HEADING.")]);

        var heading = Heading.Of(table.Columns[Time]);
        TimeUnit = heading.Unit ?? UnitNamedBy(heading.Name) ?? new[] { table.Titles.Unit, table.Titles.Mentioned }.FirstOrDefault(titled => titled is not null && IsUnit(titled));
        YesIsCensored = Event is { } index && CensoredNames.Any(name => Heading.Same(name, Heading.Of(table.Columns[index]).Name));
        RefuseDoubtfulColumns();
    }

    public int Time { get; }

    public int? Event { get; }

    public int? Entry { get; }

    public int? From { get; }

    public int? Count { get; }

    /// <summary>The columns that count failures and survivors side by side, in place of an event.</summary>
    public (int Failed, int Survived)? Tallies { get; }

    public int? Asset { get; }

    public int? Mode { get; }

    /// <summary>A column that repeats the unit of the ages.</summary>
    public int? Unit { get; }

    public string? TimeUnit { get; }

    public bool YesIsCensored { get; }

    private static string[] CensoredNames => ["censored", "is censored", "right censored", "suspended", "survived"];

    public static bool IsSameUnit(string first, string second) =>
        Heading.Same(first, second) || UnitConversion.AreSame(first, second) || (new Quantity(1, first) is { IsTime: true } one && new Quantity(1, second) is { IsTime: true } other && one.InDays() == other.InDays());

    public static bool IsUnit(string word) => new Quantity(1, word).IsTime || UsageUnits.Contains(word, StringComparer.OrdinalIgnoreCase);

    private static string[] Counted(params string[] names) =>
        [.. names.SelectMany(name => new[] { name, $"n {name}", $"no {name}", $"no of {name}", $"number {name}", $"number of {name}", $"{name} count", $"{name} units", $"units {name}" })];

    private static string? UnitNamedBy(string heading) => heading.Split(' ', '_', '-', '.').FirstOrDefault(word => word.Length > 1 && IsUnit(word))?.ToLowerInvariant();

    private static void RefuseUnknown(string option, IEnumerable<string> given, string[] known)
    {
        if (given.FirstOrDefault(field => !known.Any(name => Heading.Same(name, field))) is { } unknown)
        {
            throw new InvalidInputException(option, $"{Wording.Quote(unknown)} is no field here. {Wording.Choices(unknown, known)}");
        }
    }

    private bool IsSettled(string field) => table.IsSettled(field);

    private bool HoldsCounts(int column) => table.CellsOf(column).Any() && table.CellsOf(column).All(cell => NumberFormat.IsNumber(cell) && cell[0] != '-');

    private (int, int)? FindTallies()
    {
        var survived = IsSettled("censored") ? table.Find(["censored"]) : table.FindUnused(SurvivorCountNames);
        var failed = IsSettled("event") ? table.Find(["event"]) : table.FindUnused(FailureCountNames);
        if (failed is not { } failures || survived is not { } survivors || failures == survivors || !HoldsCounts(failures) || !HoldsCounts(survivors))
        {
            return null;
        }

        table.Use(failures, "failed");
        table.Use(survivors, "censored");
        table.Note($"{Wording.Quote(table.Columns[failures])} and {Wording.Quote(table.Columns[survivors])} are read as the numbers of items that failed, and that still worked, at each age.");
        return (failures, survivors);
    }

    /// <summary>Whole numbers that look like numbers of items by their heading or by their place, unless they only number the rows or the items.</summary>
    private bool MayCountItems(int column)
    {
        var words = table.Columns[column].ToLowerInvariant().Split(' ', '_', '-', '.', '#');
        var counts = table.CellsOf(column).Select(cell => long.TryParse(cell, out var count) ? count : -1).ToList();
        var numbersRows = counts.Count > 2 && counts.Zip(counts.Skip(1)).All(pair => pair.Second == pair.First + 1);
        var isIdentifier = words.Intersect(["serial", "id", "order", "part", "unit", "item", "batch", "lot"]).Any();
        var isNamedSo = words.Intersect(CountWords).Any() || SurvivorCountNames.Concat(FailureCountNames).Any(name => Heading.Same(name, table.Columns[column]));

        // A grouped table names no items, has each age and event once, and has little else.
        var isGrouped = Asset is null && Unused().Count() == 1 && counts.Contains(1) && table.FirstRows.CountBy(row => (row[From], row[Time], row[Event])).All(rows => rows.Value == 1);
        return (isNamedSo || isGrouped) && Heading.Of(table.Columns[column]).Unit is null && counts.TrueForAll(count => count >= 0) && counts.Exists(count => count > 1) && !numbersRows && !isIdentifier;
    }

    private bool IsSurvivor(string cell) => EventWords.Of(cell) is var word && (word == EventWord.Censored || word == (YesIsCensored ? EventWord.Yes : EventWord.No));

    private IEnumerable<int> Unused() => table.UnusedIndexes().Where(column => Cells(column).Any());

    private IEnumerable<string> Cells(int column) => table.FirstRows.Select(row => row[column]).Where(cell => cell.Length > 0);

    private int? EventByItsWords() =>
        !IsSettled("event") && Unused().Where(column => Cells(column).All(cell => cell.Length > 1 && EventWords.Of(cell) is not (null or EventWord.Yes or EventWord.No))).ToList() is [var only]
            ? only
            : null;

    private int? TimeByItsUnit()
    {
        bool NamesAge(string heading) => UnitNamedBy(Heading.Of(heading).Name) is not null || (Heading.Of(heading).Unit is { } unit && IsUnit(unit))
            || ColumnNames.Usage.Any(name => Heading.Same(name, Heading.Of(heading).Name));
        return Unused().Where(column => NamesAge(table.Columns[column])).ToList() switch
        {
            [] => null,
            [var only] => only,
            var several => throw new InvalidInputException(
                "header", $"Both {Wording.Quote(table.Columns[several[0]])} and {Wording.Quote(table.Columns[several[1]])} may hold the ages. Choose with --column time=HEADING."),
        };
    }

    private void RefuseDoubtfulColumns()
    {
        if (Count is null && Tallies is null && !IsSettled("count") && table.FindUnused("at risk", "n risk", "number at risk", "no at risk") is { } atRisk)
        {
            throw new InvalidInputException(
                "header", $"{Wording.Quote(table.Columns[atRisk])} shows that items left observation without a row of their own. Add a column 'censored' with their number at each age, or give --column count= if each has its row.");
        }

        if (Count is null && Tallies is null && !IsSettled("count") && Unused().Where(MayCountItems).ToList() is [var counts, ..])
        {
            throw new InvalidInputException(
                "header", $"{Wording.Quote(table.Columns[counts])} may be the number of items in each row. Give --column count=HEADING, or --column count= if each row is one item.");
        }

        if (Event is null && Tallies is null && From is null && options.DefaultOf("event") is null && Unused().Any())
        {
            throw new InvalidInputException([table.Missing("event", "Name it with --column event=HEADING or, if every row is a failure, give --set event=failure.")]);
        }

        if (Event is { } column && Heading.Key(table.Columns[column]) is "censor" or "cens" or "censoring" && Cells(column).Any(cell => EventWords.Of(cell) is EventWord.Yes or EventWord.No))
        {
            throw new InvalidInputException("header", $"In {Wording.Quote(table.Columns[column])}, 1 may mean failed or censored. Rename the column 'failed' or 'censored', whichever 1 means.");
        }

        if (Entry is null && From is null && !IsSettled("entry") && !IsSettled("from")
            && Unused().Select(index => table.Columns[index]).FirstOrDefault(name => Heading.Key(Heading.Of(name).Name) is "start" or "begin" or "starttime" or "startage") is { } start)
        {
            throw new InvalidInputException(
                "header", $"{Wording.Quote(start)} may be the age at which observation began, or at which a failed item last worked. Give --column entry=HEADING or --column from=HEADING, or --column entry= for neither.");
        }

        // Statistics packages write a spell of observation as from, to and status. A survivor needs no 'from' otherwise.
        if (Entry is null && From is { } from && !IsSettled("from") && Heading.Same(table.Columns[from], "from") && Event is not null && table.FirstRows.All(row => row.Filled(from) is not null)
            && table.FirstRows.Any(row => IsSurvivor(row[Event]) && NumberFormat.IsNumber(row[Time]) && row[from] != row[Time]))
        {
            throw new InvalidInputException(
                "header", "'from' may be the age at which observation began, or at which a failed item last worked. Give --column entry=from or --column from=from.");
        }

        if (new[] { Entry, From }.OfType<int>().Select(index => Heading.Of(table.Columns[index]).Unit).FirstOrDefault(unit => unit is not null && TimeUnit is not null && !IsSameUnit(unit, TimeUnit)) is { } other)
        {
            throw new InvalidInputException("header", $"The ages are in both {Wording.Quote(TimeUnit ?? "")} and {Wording.Quote(other)}. Convert them to one unit.");
        }
    }
}
