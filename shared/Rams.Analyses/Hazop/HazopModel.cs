using System.Text;
using Rams.Contracts.Api;
using Rams.Formats.Text;
using static System.FormattableString;

namespace Rams.Analyses.Hazop;

/// <param name="Rows">The ranked ones from the highest risk down, then the open ones, then the dismissed.</param>
/// <param name="Worksheet">The same rows as CSV.</param>
internal sealed record HazopResult(int Ranked, int Open, int Dismissed, IReadOnlyList<HazopRow> Rows, string Worksheet, IReadOnlyList<string> Notes);

/// <summary>A hazard and operability study: every guide word applied to every parameter of every node (Vatn 2007, chapter 16).</summary>
internal sealed record HazopModel : IAnalysisModel<HazopResult>
{
    public const int MaxRows = 10_000;
    public const int LongestName = 200;

    private const int LongestIntent = 500;
    private const int DefaultClasses = 5;

    private static readonly string[] UsualGuideWords = ["no", "more", "less", "as well as", "part of", "reverse", "other than"];

    public required IReadOnlyList<HazopNode> Nodes { get; init; }

    public IReadOnlyList<string>? GuideWords { get; init; }

    /// <summary>The highest class of severity.</summary>
    public int? Severities { get; init; }

    /// <summary>The highest class of likelihood.</summary>
    public int? Likelihoods { get; init; }

    /// <summary>The least risk that needs a recommendation.</summary>
    public int? ActionFrom { get; init; }

    /// <summary>The filled worksheet itself, as CSV text. It is never a path, since a model may come through the API.</summary>
    public string? Worksheet { get; init; }

    private (int Severity, int Likelihood) Classes => (Severities ?? DefaultClasses, Likelihoods ?? DefaultClasses);

    public HazopResult Run()
    {
        if (Worksheet is not null && !Worksheet.AsSpan().Trim().ContainsAny('\n', '\r'))
        {
            throw new InvalidInputException("worksheet", "Give the worksheet's own text, with its header and rows. To read a file, run 'rams hazop STUDY --worksheet FILE'.");
        }

        using var text = Worksheet is null ? null : new MemoryStream(Encoding.UTF8.GetBytes(Worksheet));
        return Run(text);
    }

    /// <param name="filled">A worksheet as CSV or xlsx, or null for a new study.</param>
    public HazopResult Run(Stream? filled)
    {
        ModelFields.Refuse(Problems().Take(100));
        List<HazopRow> blank = [.. Nodes.SelectMany(Deviations)];
        var (read, notes) = filled is null ? ([], []) : ModelFields.Under("worksheet", () => HazopReader.Read(filled, Nodes, Classes));
        var (studied, planned) = (read.Select(KeyOf).ToHashSet(), blank.Select(KeyOf).ToHashSet());
        List<HazopRow> missing = [.. blank.Where(row => !studied.Contains(KeyOf(row)))];
        var rows = InOrderOfRisk([.. read, .. missing]);
        if (rows.Count > MaxRows)
        {
            throw new InvalidInputException("worksheet", Invariant($"With the deviations that it lacks, the worksheet has over {MaxRows:N0} rows. Split the study."));
        }

        void Warn(string what, IEnumerable<HazopRow> concerned) => notes.AddRange(concerned.ToList() is [var first, ..] all
            ? [Invariant($"{what}: {all.Count}. The first is {Wording.Quote($"{first.GuideWord} {first.Parameter}")} at {Wording.Quote(first.Node)}.")]
            : []);
        Warn("Deviations that the worksheet lacks, added as open", filled is null ? [] : missing);
        Warn("Rows whose parameter or guide word is not in the study, kept as they are", read.Where(row => !planned.Contains(KeyOf(row))));
        Warn("Rows with only one of severity and likelihood, left open", rows.Where(row => row.Status == HazopStatus.Open && (row.Severity ?? row.Likelihood) is not null));
        Warn(Invariant($"Risks of {ActionFrom} or more without a recommendation"), rows.Where(row => row.Risk >= ActionFrom && row.Recommendations is null));
        int Count(HazopStatus status) => rows.Count(row => row.Status == status);
        return new(Count(HazopStatus.Ranked), Count(HazopStatus.Open), Count(HazopStatus.Dismissed), rows, HazopSheet.Of(rows), notes);
    }

    public Report Describe(HazopResult result)
    {
        var ranked = result.Rows.Where(row => row.Risk is not null).ToList();
        var counts = ranked.ToLookup(row => (row.Severity, row.Likelihood));
        ReportTable[] tables =
        [
            ReportTable.Of(
                "Ranked deviations",
                ranked,
                ("Rank", row => (double?)row.Rank),
                ("Node", row => row.Node),
                ("Deviation", row => row.Deviation),
                ("Causes", row => row.Causes),
                ("S", row => (double?)row.Severity),
                ("L", row => (double?)row.Likelihood),
                ("Risk", row => (double?)row.Risk),
                ("Recommendations", row => row.Recommendations)),
            new(
                "Risk matrix: rows by likelihood and severity",
                ["Likelihood", .. Enumerable.Range(1, Classes.Severity).Select(severity => Invariant($"S {severity}"))],
                [.. Enumerable.Range(1, ranked.Count == 0 ? 0 : Classes.Likelihood).Reverse().Select(likelihood =>
                    (IReadOnlyList<Cell>)[Invariant($"L {likelihood}"), .. Enumerable.Range(1, Classes.Severity).Select(severity => (Cell)(double)counts[(severity, likelihood)].Count())])]),
            ReportTable.Of(
                "Open deviations",
                result.Rows.Where(row => row.Status == HazopStatus.Open).GroupBy(row => (row.Node, row.Parameter)),
                ("Node", group => group.Key.Node),
                ("Parameter", group => group.Key.Parameter),
                ("Guide words", group => string.Join(", ", group.Select(row => row.GuideWord).Distinct()))),
        ];
        var risks = PlotLine.Of("Risk", ranked.Index(), entry => entry.Index + 1, entry => entry.Item.Risk ?? 0) with { Style = PlotStyle.Points };
        return new("HAZOP")
        {
            Figures = [new("Ranked", (double)result.Ranked), new("Open", (double)result.Open), new("Not credible", (double)result.Dismissed)],
            Tables = [.. tables.Where(table => table.Rows.Count > 0)],
            Plots = ranked.Count == 0 ? [] : [new("Risk profile", new("Row"), new("Severity times likelihood"), [risks])],
            Notes = result.Notes,
        };
    }

    public static string KeyOf(string name) => string.Join(' ', name.Normalize().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)).ToUpperInvariant();

    private static (string, string, string) KeyOf(HazopRow row) => (KeyOf(row.Node), KeyOf(row.Parameter), KeyOf(row.GuideWord));

    // Of equal risks the more severe comes first: a rare disaster is harder to judge, and to bear, than a frequent nuisance.
    private static List<HazopRow> InOrderOfRisk(IEnumerable<HazopRow> rows)
    {
        List<HazopRow> sorted = [.. rows.OrderBy(row => row.Status).ThenByDescending(row => row.Risk).ThenByDescending(row => row.Risk is null ? 0 : row.Severity)];
        for (var i = 0; i < sorted.Count && sorted[i].Risk is not null; i++)
        {
            var isTied = i > 0 && (sorted[i - 1].Risk, sorted[i - 1].Severity) == (sorted[i].Risk, sorted[i].Severity);
            sorted[i] = sorted[i] with { Rank = isTied ? sorted[i - 1].Rank : i + 1 };
        }

        return sorted;
    }

    private static IEnumerable<InputProblem> NameProblems(IReadOnlyList<string> names, string field, string suffix = "")
    {
        if (names.Count == 0)
        {
            yield return new(field, "The list is empty. Give at least one.");
        }

        var seen = new HashSet<string>();
        foreach (var (i, name) in names.Index())
        {
            if (string.IsNullOrWhiteSpace(name) || name.Length > LongestName || !seen.Add(KeyOf(name)))
            {
                yield return new(Invariant($"{field}[{i}]{suffix}"), Invariant($"{Wording.Quote(name)} is empty, given twice or over {LongestName} characters. Give each a short name of its own."));
            }
        }
    }

    private IReadOnlyList<string> WordsOf(HazopNode node) => node.GuideWords ?? GuideWords ?? UsualGuideWords;

    private IEnumerable<HazopRow> Deviations(HazopNode node) =>
        node.Parameters.SelectMany(_ => WordsOf(node), (parameter, word) => new HazopRow(node.Name, node.Intent, parameter, word) { Deviation = $"{word} {parameter}" });

    private IEnumerable<InputProblem> Problems()
    {
        var problems = NameProblems([.. Nodes.Select(node => node.Name)], "nodes", ".name")
            .Concat(NameProblems(GuideWords ?? UsualGuideWords, "guideWords"))
            .Concat(Nodes.SelectMany((node, i) => NameProblems(node.Parameters, Invariant($"nodes[{i}].parameters"))))
            .Concat(Nodes.SelectMany((node, i) => NameProblems(node.GuideWords ?? UsualGuideWords, Invariant($"nodes[{i}].guideWords"))))
            .Concat(Nodes.Index().Where(node => node.Item.Intent?.Length > LongestIntent).Select(node => new InputProblem(Invariant($"nodes[{node.Index}].intent"), Invariant($"Shorten it to {LongestIntent} characters."))));
        foreach (var problem in problems)
        {
            yield return problem;
        }

        foreach (var (field, classes) in new[] { ("severities", Classes.Severity), ("likelihoods", Classes.Likelihood) }.Where(scale => scale.Item2 is < 2 or > 10))
        {
            yield return new(field, Invariant($"{classes} is out of range. Give from 2 to 10 classes."));
        }

        if (ActionFrom < 1 || ActionFrom > Classes.Severity * Classes.Likelihood)
        {
            yield return new("actionFrom", Invariant($"{ActionFrom} is out of range. Give a risk from 1 to {Classes.Severity * Classes.Likelihood}."));
        }

        if (Nodes.Sum(node => (long)node.Parameters.Count * WordsOf(node).Count) is var rows and > MaxRows)
        {
            yield return new("nodes", Invariant($"These give {rows:N0} deviations. Split the study so that each part has at most {MaxRows:N0}."));
        }
    }
}
