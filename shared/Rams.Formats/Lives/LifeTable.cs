using Rams.Contracts.Api;
using Rams.Formats.Tables;
using Rams.Formats.Text;

namespace Rams.Formats.Lives;

/// <summary>What a table of failures leaves unsaid.</summary>
public sealed record LifeTableOptions
{
    public TableOptions Layout { get; init; } = new();

    /// <summary>Whether the rows are the repairs of systems rather than lives. If null, the table must show it.</summary>
    public bool? IsRecurrent { get; init; }

    /// <summary>The one mode that counts. A life that another ends is censored there.</summary>
    public string? FailureMode { get; init; }
}

/// <summary>A table of lives, or of the repairs of systems. One of the two lists is empty.</summary>
/// <param name="Unit">That of the ages, where the table names it.</param>
/// <param name="Notes">What was assumed in reading it.</param>
public sealed record LifeTable(IReadOnlyList<LifeRow> Lifetimes, IReadOnlyList<RepairedSystem> Systems, string? Unit, IReadOnlyList<string> Notes)
{
    private const int ProblemsShown = 10;
    private const int MaxEvents = 1_000_000;

    /// <exception cref="InvalidInputException">A row is faulty, or the table can be read in two ways.</exception>
    public static LifeTable Read(Stream stream, LifeTableOptions options)
    {
        var table = Table.Open(stream, options.Layout);
        var columns = table.FirstRows.Count > 0 ? new LifeColumns(table, options.Layout) : throw NoRows();
        var reader = new LifeRowReader(table, columns, options.Layout);
        table.RefuseIfAmbiguous();
        var lines = Each(table.ReadRows().Where(reader.HoldsData), reader.Read).SelectMany(read => read).ToList();
        if (lines.Count == 0)
        {
            throw NoRows();
        }

        NoteColumns(table, columns, options.Layout, lines);
        var isOtherMode = OtherModes(table, lines, options.FailureMode);
        var unit = UnitOf(reader.Units.Concat(lines.Select(line => (line.Line, line.Unit))), columns.TimeUnit);
        if (options.IsRecurrent ?? ShowsRepairs(table, lines))
        {
            var repairs = lines.FindAll(line => !isOtherMode(line));
            return repairs.Where(line => line.HasFailed).Sum(line => line.Life.Count) <= MaxEvents
                ? new([], Each(repairs.GroupBy(line => line.Asset), system => SystemOf(system, columns)), unit, table.Notes)
                : throw new InvalidInputException("", $"The counts add up to more than {MaxEvents:N0} events. Check the count column.");
        }

        if (lines.Exists(line => line.Word == EventWord.Repair))
        {
            table.Note("A replacement or repair is read as a failure. Mark a preventive one 'censored'.");
        }

        return new(Each(lines, line => LifeOf(line, isOtherMode(line))), [], unit, table.Notes);
    }

    private static InvalidInputException NoRows() => new("", "The table has no rows of data under its header.");

    /// <summary>Reads every item, and refuses the first few faulty ones together.</summary>
    private static List<TResult> Each<T, TResult>(IEnumerable<T> items, Func<T, TResult> read)
    {
        var (results, problems) = (new List<TResult>(), new List<InputProblem>());
        foreach (var item in items)
        {
            try
            {
                results.Add(read(item));
            }
            catch (InvalidInputException invalid)
            {
                problems.AddRange(invalid.Problems);
                if (problems.Count > ProblemsShown)
                {
                    throw new InvalidInputException([.. problems.Take(ProblemsShown), new("", "More rows than these cannot be read.")]);
                }
            }
        }

        return problems.Count == 0 ? results : throw new InvalidInputException(problems);
    }

    private static void NoteColumns(Table table, LifeColumns columns, TableOptions options, List<LifeLine> lines)
    {
        if (columns is { Event: null, Tallies: null, From: null } && options.DefaultOf("event") is null && lines.TrueForAll(line => line.HasFailed))
        {
            table.Note("There is no event column, so every row is read as a failure. Items that still work belong in the table too, or life is understated.");
        }

        if (table.UnusedColumns() is { Count: > 0 } unused)
        {
            table.Note($"Columns left out: {string.Join(", ", unused.Take(12).Select(Wording.Quote))}. Name one that is needed with --column FIELD=HEADING.");
        }
    }

    private static string? UnitOf(IEnumerable<(int Line, string Unit)> lines, string? unit)
    {
        foreach (var line in lines.Where(line => line.Unit.Length > 0).DistinctBy(line => line.Unit))
        {
            if (!LifeColumns.IsSameUnit(unit ??= line.Unit, line.Unit))
            {
                throw new InvalidInputException($"line {line.Line}", $"The ages are in both {Wording.Quote(unit)} and {Wording.Quote(line.Unit)}. Convert them to one unit.");
            }
        }

        return unit;
    }

    private static Func<LifeLine, bool> OtherModes(Table table, List<LifeLine> lines, string? wanted)
    {
        var modes = lines.Where(line => line.HasFailed && line.Mode.Length > 0).Select(line => line.Mode).Distinct(StringComparer.OrdinalIgnoreCase).Order(StringComparer.Ordinal).ToList();
        if (wanted is null)
        {
            if (modes.Count > 1)
            {
                table.Note($"The failure modes {string.Join(", ", modes.Take(12).Select(Wording.Quote))} are taken together. Analyse one with --failure-mode.");
            }

            return _ => false;
        }

        if (!modes.Contains(wanted, StringComparer.OrdinalIgnoreCase))
        {
            var remedy = modes.Count == 0 ? "The table names none; give their column with --column failureMode=HEADING." : Wording.Choices(wanted, [.. modes.Take(12)]);
            throw new InvalidInputException("--failure-mode", $"No failure has the mode {Wording.Quote(wanted)}. {remedy}");
        }

        table.Note($"Only {Wording.Quote(wanted)} counts as a failure. Other modes are taken to be independent of it.");
        return line => line.HasFailed && !line.Mode.Equals(wanted, StringComparison.OrdinalIgnoreCase);
    }

    private static bool ShowsRepairs(Table table, List<LifeLine> lines)
    {
        var assets = lines.GroupBy(line => line.Asset).ToList();
        var repeated = assets.Find(rows => rows.Key.Length > 0 && rows.Skip(1).Any());
        var hasEnds = lines.Exists(line => line.Word == EventWord.End);
        if (repeated is null)
        {
            return hasEnds && assets is [{ Key: "" }] && lines.Exists(line => line.HasFailed) ? throw Doubt("The table has an 'end' but no column 'asset'") : false;
        }

        if (hasEnds)
        {
            return true;
        }

        if (assets.TrueForAll(CouldBeRepairs))
        {
            throw Doubt($"{Wording.Quote(repeated.Key)} has several rows");
        }

        table.Note($"{Wording.Quote(repeated.Key)} has several rows. Each is read as a life of its own, counted from new.");
        return false;

        static bool CouldBeRepairs(IEnumerable<LifeLine> rows) =>
            rows.All(line => line.Life is { From: null, Event: not LifeEvent.Left })
            && rows.Where(line => !line.HasFailed).ToList() is var ends && (ends is [] || (ends is [var end] && end.Life.Time == rows.Max(line => line.Life.Time)));

        static InvalidInputException Doubt(string sign) =>
            new("", $"{sign}. Give --kind recurrent-events if the times are one system's age at each repair, or --kind life if each is a life counted from new.");
    }

    private static LifeRow LifeOf(LifeLine line, bool isOtherMode)
    {
        var life = line.Life;
        if (life.Problem() is { } problem)
        {
            throw new InvalidInputException($"line {line.Line}", problem);
        }

        // Of an item found failed by another mode, only the last age at which it worked is sure.
        return isOtherMode ? life with { Event = LifeEvent.Censored, Time = Math.Max(life.Entry, life.From ?? (life.Event == LifeEvent.Left ? 0 : life.Time)) } : life;
    }

    private static RepairedSystem SystemOf(IGrouping<string, LifeLine> rows, LifeColumns columns)
    {
        InvalidInputException Refuse(LifeLine line, string reason) => new(rows.Key.Length > 0 ? $"line {line.Line}, {Wording.Quote(rows.Key)}" : $"line {line.Line}", reason);
        if (rows.Key.Length == 0 && columns.Asset is not null)
        {
            throw Refuse(rows.First(), "The row names no system. Fill in every cell of that column.");
        }

        if (rows.FirstOrDefault(line => line.Life.Event == LifeEvent.Left || (line.HasFailed && line.Life.From is not null)) is { } vague)
        {
            throw Refuse(vague, "A repair needs its exact age, not an interval.");
        }

        var ends = rows.Where(line => !line.HasFailed).ToList();
        if (ends is [var first, var second, ..])
        {
            throw Refuse(second, $"Observation has ended already on line {first.Line}. Give each system one end, and its name in a column 'asset'.");
        }

        // The entry stands on one row or on all. In the start-stop layout each further row enters where another ends.
        var entries = rows.Select(line => line.Life.Entry).Distinct().Except(rows.Select(line => line.Life.Time).Append(0)).ToList();
        if (entries.Count > 1)
        {
            throw Refuse(rows.First(), "The rows have different entry ages. Give each unbroken spell of observation a name of its own.");
        }

        List<double> events = [.. rows.Where(line => line.HasFailed).SelectMany(line => Enumerable.Repeat(line.Life.Time, (int)line.Life.Count))];
        var system = new RepairedSystem(events, ends.FirstOrDefault()?.Life.Time, entries.FirstOrDefault(), rows.Key);
        var culprit = rows.FirstOrDefault(line => line.HasFailed && (line.Life.Time <= system.Start || line.Life.Time > system.End));
        return system.Problem() is { } problem ? throw Refuse(culprit ?? rows.First(), problem) : system;
    }
}
