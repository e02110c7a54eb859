using System.Globalization;
using Rams.Contracts.Api;
using Rams.Formats.Tables;
using Rams.Formats.Text;
using static System.FormattableString;

namespace Rams.Analyses.Hazop;

/// <summary>Reads a worksheet that a team has filled in.</summary>
internal sealed class HazopReader
{
    private const int MaxProblems = 20;
    private const int MaxOtherColumns = 50;

    // Risk and rank are worked out anew, and the intent comes from the study.
    private static readonly string[][] Headings =
    [
        ["node", "study node"], ["parameter", "process parameter"], ["guideWord", "gw"], ["severity", "s"], ["likelihood", "l"],
        ["intent", "design intent"], ["deviation", "dev"], ["credible"], ["causes", "cause"], ["consequences", "consequence"], ["safeguards", "safeguard"],
        ["risk", "r"], ["rank"], ["recommendations", "recommendation", "recs"], ["remarks", "remark"], ["comments", "comment"],
    ];

    private static readonly string[] Required = ["node", "parameter", "guideWord", "severity", "likelihood"];

    private readonly Table table;
    private readonly Dictionary<string, int?> columns;
    private readonly Dictionary<string, HazopNode> nodes;
    private readonly (int Severity, int Likelihood) classes;
    private readonly Dictionary<string, int> others = [];
    private readonly List<InputProblem> problems = [];
    private readonly string?[] above = new string?[3];

    private HazopReader(Table table, IReadOnlyList<HazopNode> nodes, (int Severity, int Likelihood) classes)
    {
        (this.table, this.nodes, this.classes) = (table, nodes.ToDictionary(node => HazopModel.KeyOf(node.Name)), classes);
        columns = Headings.ToDictionary(names => names[0], table.Find);
        ModelFields.Refuse(Required.Where(name => columns[name] is null).Select(name => new InputProblem("header", $"There is no column '{name}'. Keep the headings of the generated worksheet.")));
        foreach (var (index, heading) in table.Columns.Index().Where(column => !columns.ContainsValue(column.Index)))
        {
            if (heading.Length > HazopModel.LongestName || !others.TryAdd(heading.Length > 0 ? heading : Invariant($"column {index + 1}"), index) || others.Count > MaxOtherColumns)
            {
                throw new InvalidInputException("header", Invariant($"The heading {Wording.Quote(heading)} is repeated, very long, or after {MaxOtherColumns} added columns. Rename or remove it."));
            }
        }
    }

    public static (List<HazopRow> Rows, List<string> Notes) Read(Stream sheet, IReadOnlyList<HazopNode> nodes, (int Severity, int Likelihood) classes)
    {
        var reader = new HazopReader(Table.Open(sheet), nodes, classes);
        List<HazopRow> rows = [.. reader.table.ReadRows().TakeWhile(_ => reader.problems.Count < MaxProblems).Select(reader.Read).OfType<HazopRow>().Take(HazopModel.MaxRows + 1)];
        ModelFields.Refuse(reader.problems);
        return (rows, [.. reader.table.Notes]);
    }

    private HazopRow? Read(TableRow row)
    {
        if (row.Problem is not null)
        {
            return Refuse(row, row.Problem);
        }

        // Merged cells are empty below their first row. A new node or parameter does not inherit what stood to its right.
        var isNew = false;
        for (var i = 0; i < above.Length; i++)
        {
            var cell = Cell(row, Required[i]);
            isNew |= cell is not null && cell != above[i];
            above[i] = isNew ? cell : above[i];
        }

        if (above is not [{ } name, { Length: <= HazopModel.LongestName } parameter, { Length: <= HazopModel.LongestName } word])
        {
            return Refuse(row, Invariant($"Give the row its node, parameter and guide word, each in at most {HazopModel.LongestName} characters."));
        }

        if (!nodes.TryGetValue(HazopModel.KeyOf(name), out var node))
        {
            var nearest = Wording.Nearest(name, nodes.Values.Select(known => known.Name));
            return Refuse(row, $"The study has no node {Wording.Quote(name)}. {(nearest is null ? "Add it to the study, or correct the name." : $"Did you mean {Wording.Quote(nearest)}?")}");
        }

        return new(node.Name, node.Intent, parameter, word)
        {
            Deviation = Cell(row, "deviation") ?? $"{word} {parameter}",
            Credible = Credible(row),
            Causes = Cell(row, "causes"),
            Consequences = Cell(row, "consequences"),
            Safeguards = Cell(row, "safeguards"),
            Severity = Class(row, "severity", classes.Severity),
            Likelihood = Class(row, "likelihood", classes.Likelihood),
            Recommendations = Cell(row, "recommendations"),
            Remarks = Cell(row, "remarks"),
            Comments = Cell(row, "comments"),
            Other = others.Where(other => row.Filled(other.Value) is not null).ToDictionary(other => other.Key, other => row[other.Value]),
        };
    }

    private string? Cell(TableRow row, string column) => row.Filled(columns[column]);

    private bool? Credible(TableRow row)
    {
        var cell = Cell(row, "credible");
        bool? credible = cell?.ToUpperInvariant() switch { "YES" or "Y" or "TRUE" => true, "NO" or "N" or "FALSE" => false, _ => null };
        if (cell is not null && credible is null)
        {
            Refuse(row, $"{Wording.Quote(cell)} does not say whether the deviation is credible. Write yes or no.");
        }

        return credible;
    }

    private int? Class(TableRow row, string column, int highest)
    {
        if (Cell(row, column) is not { } cell)
        {
            return null;
        }

        if (double.TryParse(cell.Replace(',', '.'), NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number) && double.IsInteger(number) && number >= 1 && number <= highest)
        {
            return (int)number;
        }

        Refuse(row, Invariant($"{Wording.Quote(cell)} is not a {column}. Give a whole number from 1 to {highest}."));
        return null;
    }

    private HazopRow? Refuse(TableRow row, string reason)
    {
        problems.Add(new(Invariant($"line {row.Line}"), reason));
        return null;
    }
}
