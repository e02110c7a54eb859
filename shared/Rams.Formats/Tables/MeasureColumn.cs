using System.Diagnostics.CodeAnalysis;
using Rams.Formats.Text;
using Rams.Formats.Units;

namespace Rams.Formats.Tables;

/// <summary>A column of numbers, with the unit that the table states for each: in its cell, in a column of units, in its heading or in a title.</summary>
internal sealed class MeasureColumn
{
    private static readonly string[] ImperialUnits = ["in", "°F", "psi", "mph", "lb", "lbf"];

    private readonly Table table;
    private readonly IReadOnlyCollection<string>? targets;
    private readonly bool countsHours;
    private int? units;
    private bool sharesUnits;

    /// <param name="name">What the column is read as.</param>
    /// <param name="targets">The units that its numbers may end up in, where they are known. They tell the unit in <c>gap_in</c> from the word in <c>temp_in</c>.</param>
    public MeasureColumn(Table table, int index, string name, IReadOnlyCollection<string>? targets)
    {
        (this.table, Index, this.targets) = (table, index, targets);
        var heading = table.Columns[index];
        var suffix = Heading.WithSuffix(heading)?.Unit;
        Unit = heading == name || (Heading.Same(heading, name) && Heading.Of(heading).Unit is null) ? null
            : Heading.Of(heading).Unit ?? (suffix is not null && Fits(suffix) ? suffix : null);
        countsHours = Unit is null ? targets?.Any(target => UnitConversion.AreSame(target, "h")) == true : UnitConversion.AreSame(Unit, "h");
        string[] stems = [Heading.Of(heading).Name, name];
        units = table.Use(table.FindUnused(stems.SelectMany(stem => new[] { $"{stem} unit", $"{stem} units", $"{stem} uom", $"unit of {stem}" })) ?? UnitsBeside(), $"unit of {name}");
    }

    public int Index { get; }

    /// <summary>That of the rows which state none.</summary>
    public string? Unit { get; private set; }

    /// <summary>Gives a table's one column of units to those that have none of their own. Among several, a unit applies to the columns that it fits.</summary>
    public static void ShareUnits(Table table, IReadOnlyList<MeasureColumn> columns)
    {
        // A column 'unit' may also number a train.
        var found = table.IsSettled("unit") ? table.Find(ColumnNames.Unit) : table.FindUnused(ColumnNames.Unit);
        if (found is { } shared && table.UnusedIndexes().Contains(shared) && table.CellsOf(shared).Any(UnitConversion.IsKnown))
        {
            foreach (var column in columns.Where(column => column.units is null))
            {
                (column.units, column.sharesUnits) = (table.Use(shared, "unit"), columns.Count > 1);
            }
        }
    }

    /// <summary>Doubts a table whose unread column, under whatever heading, holds nothing but units that would change these numbers.</summary>
    public void HeedUnreadUnits()
    {
        if (Unit is not null || units is not null || targets is null || table.IsSettled("unit"))
        {
            return;
        }

        bool WouldChange(string unit) => unit is not [>= 'A' and <= 'z'] && Fits(unit) && !targets.Any(target => UnitConversion.AreSame(unit, target));
        foreach (var column in table.UnusedIndexes().Where(column => table.CellsOf(column).All(UnitConversion.IsKnown) && table.CellsOf(column).Any(WouldChange)))
        {
            table.Doubt($"{Wording.Quote(table.Columns[column])} may hold the values' units. Import with --column unit=HEADING if so, or else with --column unit=.");
        }
    }

    /// <summary>Takes the units from a column that is known to hold them.</summary>
    public void TakeUnits(int? column) => units = column ?? units;

    /// <summary>Takes the unit that a title gives for all values, and doubts one that a title only mentions.</summary>
    /// <param name="isValue">False for a column that 'all values' may not mean, such as a position.</param>
    public void HeedTitles(bool isValue = true)
    {
        if (Unit is not null || units is not null)
        {
            return;
        }

        if (isValue && table.Titles.Unit is { } stated && (targets is null || Fits(stated)))
        {
            Unit = stated;
            table.Note($"A title gives the unit {Wording.Quote(stated)}, which is used.");
        }
        else if (isValue && table.Titles.Mentioned is Titles.Imperial && targets?.Any(target => ImperialUnits.Any(unit => UnitConversion.Converts(unit, target))) == true)
        {
            table.Doubt($"A title says that the units are imperial, but not which {Wording.Quote(table.Columns[Index])} is in. Put the column's unit in brackets in its heading.");
        }
        else if ((table.Titles.Unit ?? table.Titles.Mentioned) is { } named && Fits(named) && targets?.Any(target => UnitConversion.AreSame(target, named)) == false)
        {
            table.Doubt($"A title names the unit {Wording.Quote(named)}, which may be that of {Wording.Quote(table.Columns[Index])}. Put the column's unit in brackets in its heading.");
        }
    }

    /// <param name="unit">Null where the table states none.</param>
    public bool TryRead(TableRow row, NumberFormat numbers, out double number, out string? unit, [NotNullWhen(false)] out string? problem)
    {
        var beside = row.Filled(units) is { } cell && (!sharesUnits || targets is null || Fits(cell)) ? cell : null;
        if (targets is not null && row[Index].Contains('+') && targets.Contains("km") && NumberFormat.Chainage(row[Index]) is { } km && (Unit is null or "km" or "m"))
        {
            (number, unit, problem) = (km, "km", null);
            return true;
        }

        var isRead = numbers.TryRead(row, Index, countsHours, out number, out var own, out problem);
        unit = own ?? beside ?? Unit;
        if (own is not null && beside is not null && !UnitConversion.AreSame(own, beside))
        {
            problem = $"{Wording.Quote(row[Index])} is not in the row's unit, {Wording.Quote(beside)}. Correct one of them.";
        }

        return isRead && problem is null;
    }

    /// <summary>Reads a number in the given unit, converting it from any other that the table states.</summary>
    public bool TryReadIn(string target, TableRow row, NumberFormat numbers, out double number, [NotNullWhen(false)] out string? problem)
    {
        if (!TryRead(row, numbers, out number, out var unit, out problem))
        {
            return false;
        }

        var converted = unit is null ? number : UnitConversion.Convert(number, unit, target);
        (number, problem) = (converted ?? 0, converted is null ? UnitFault(unit ?? "", target) : null);
        return problem is null;
    }

    public static string UnitFault(string unit, string target) => target.Length == 0
        ? $"The cell is in {Wording.Quote(unit)}, and the column states no unit. Put its unit in brackets in the heading."
        : $"{Wording.Quote(unit)} does not convert into {target}. Use one of: {string.Join(", ", UnitConversion.Alike(target))}.";

    /// <summary>Whether a word that may be a unit is one. Where nothing else tells, one letter and 'min' are more likely words.</summary>
    internal static bool Fits(string word, IReadOnlyCollection<string>? targets) =>
        targets?.Any(target => UnitConversion.Converts(word, target)) ?? (word is "%" or not ([_] or "min") && UnitConversion.IsKnown(word));

    private bool Fits(string word) => Fits(word, targets);

    // Loggers follow each value with its unit, under any heading. A table's only column 'unit' is shared instead.
    private int? UnitsBeside()
    {
        var next = Index + 1;
        if (!table.UnusedIndexes().Contains(next) || (ColumnNames.IsUnit(table.Columns[next]) && table.Columns.Count(ColumnNames.IsUnit) == 1))
        {
            return null;
        }

        return table.CellsOf(next).Any() && table.CellsOf(next).Distinct().All(Fits) ? next : null;
    }
}
