using System.Diagnostics.CodeAnalysis;
using System.Text.RegularExpressions;
using Rams.Formats.Text;
using Rams.Formats.Units;

namespace Rams.Formats.Tables;

/// <summary>A record's column of numbers. The field's name tells its unit, as in <c>fromKm</c>, and any other that the table states is converted or refused.</summary>
internal sealed partial class RecordNumber
{
    private static readonly (string Ending, string Unit)[] Endings = [("km", "km"), ("hours", "h"), ("minutes", "min")];

    private readonly string field;
    private readonly string? unit;
    private readonly TableOptions options;
    private string? currency;

    public RecordNumber(Table table, int index, string field, TableOptions options)
    {
        (this.field, this.options, unit) = (field, options, UnitOf(field).Unit);
        Measure = new MeasureColumn(table, index, field, unit is not null ? [unit] : IsUsage ? ["km", "h"] : IsSize ? null : []);
        var scale = IsCost ? table.Columns[index].Split(' ', '_').Skip(1).FirstOrDefault(word => !TimeText.IsYear(word) && Scaled().IsMatch(word)) : null;
        if ((Measure.Unit ?? scale) is { } stated && Fault(stated) is { } fault)
        {
            table.Doubt($"In {Wording.Quote(table.Columns[index])}: {fault}");
        }
    }

    public MeasureColumn Measure { get; }

    /// <summary>A defect's size goes with the record's own field <c>unit</c>.</summary>
    public bool IsSize => this.field == "size";

    /// <summary>Whether the records of one job add up to its total, so that a merged cell counts once.</summary>
    public bool IsSummed => unit is "h" or "min" || IsCost;

    private bool IsCost => this.field == "cost";

    private bool IsUsage => this.field.EndsWith("Usage", StringComparison.Ordinal);

    /// <summary>The column of a field whose heading has another unit in place of the field's own: <c>downtime (min)</c>.</summary>
    public static int? FindByStem(Table table, string field)
    {
        if (UnitOf(field) is not ({ Length: > 0 } stem, { } unit) || table.IsSettled(field))
        {
            return null;
        }

        bool Holds(Heading? heading) => heading is { Unit: { } stated } && Heading.Same(heading.Name, stem) && UnitConversion.Converts(stated, unit);
        return table.UnusedIndexes().FindAll(index => Holds(Heading.Of(table.Columns[index])) || Holds(Heading.WithSuffix(table.Columns[index]))) is [var only] ? only : null;
    }

    /// <param name="stated">The unit that the table gives the cell.</param>
    public bool TryRead(TableRow row, NumberFormat numbers, out double number, out string? stated, [NotNullWhen(false)] out string? problem)
    {
        if (!Measure.TryRead(row, numbers, out number, out stated, out problem))
        {
            return false;
        }

        problem = stated is null ? null : Fault(stated);
        if (IsCost && stated is not null && (currency ??= stated) != stated)
        {
            problem ??= $"The costs are in both {Wording.Quote(currency)} and {Wording.Quote(stated)}. Convert them to one currency, and write it in one way.";
        }

        number = stated is null || unit is null ? number : UnitConversion.Convert(number, stated, unit) ?? 0;
        return problem is null;
    }

    private static (string Stem, string? Unit) UnitOf(string field) =>
        Array.Find(Endings, each => field.EndsWith(each.Ending, StringComparison.OrdinalIgnoreCase)) is ({ } ending, var unit) ? (field[..^ending.Length], unit) : (field, null);

    private string? Fault(string stated)
    {
        if (unit is not null)
        {
            return UnitConversion.Converts(stated, unit) ? null : MeasureColumn.UnitFault(stated, unit);
        }

        if (IsUsage)
        {
            return options.UsageUnits is { Count: > 0 } counted && !counted.Any(each => UsageUnits.AreSame(stated, each))
                ? $"{Wording.Quote(stated)} is not the unit that usage is counted in, {string.Join(" or ", counted)}. Convert the column."
                : null;
        }

        return IsSize || (IsCost && !Scaled().IsMatch(stated)) ? null : $"{Wording.Quote(stated)} is not a unit that {field} is kept in. Give plain amounts.";
    }

    // A currency is only a label, but k€, MNOK and 1000 EUR are scales.
    [GeneratedRegex(@"[0-9%/]|^(?:[kKMT]|m|mn|bn) ?(?:[A-Z]{3}|kr|\p{Sc})$|^\p{Sc}? ?[kKMm]$|(?i:thousand|million|\bmio\b|\btsd\b|\bcents?\b|\bpence\b)")]
    private static partial Regex Scaled();
}
