using System.Globalization;
using Rams.Cli.Shell;
using Rams.Contracts;
using Rams.Contracts.Api;
using Rams.Contracts.Work;
using Rams.Formats.Text;

namespace Rams.Cli.Work;

/// <summary>How programmes and their lists are printed.</summary>
internal static class ProgrammeText
{
    public static void Print(this Terminal terminal, Programme programme)
    {
        var request = programme.Request;
        terminal.Line($"Programme {programme.Id}, {Wording.Quote(programme.Name)}, {request.From:O} to {request.To:O}: {StateOf(programme)}.");
        if (programme.Version > 0)
        {
            terminal.Table(
                programme.Totals,
                new("Task", total => RamsJson.Name(total.Task)),
                new("Planned", total => $"{total.Count:N0}", IsFigure: true),
                new("Of them late", total => $"{total.Late:N0}", IsFigure: true),
                new("Left out", total => $"{total.LeftOut:N0}", IsFigure: true),
                new($"Cost, {programme.Currency}", total => $"{total.Cost:N0}", IsFigure: true));
            terminal.Line($"It costs {programme.Cost:N0} {programme.Currency}, after {programme.SetupSaving:N0} saved in set-ups.");
            terminal.Line($"Expected failures: {Figures.Number(programme.ExpectedFailures)}, of which deferring adds {Figures.Number(programme.AddedFailures)}. The risk costs {programme.RiskCost:N0}.");
        }

        programme.Notes.ToList().ForEach(terminal.Line);
    }

    public static void Print(this Terminal terminal, Page<Programme> programmes) => terminal.Print(
        programmes,
        "programmes",
        new("Programme", each => each.Id),
        new("Name", each => each.Name),
        new("Span", each => $"{each.Request.From:O} to {each.Request.To:O}"),
        new("State", StateOf),
        new("Tasks", each => $"{each.Totals.Sum(total => total.Count):N0}", IsFigure: true),
        new("Left out", each => $"{each.Totals.Sum(total => total.LeftOut):N0}", IsFigure: true),
        new("Cost", each => Figures.Number(each.Cost, each.Currency), IsFigure: true),
        new("Failures", each => Figures.Number(each.ExpectedFailures), IsFigure: true),
        new("Cost and risk", each => Figures.Number(each.Cost + each.RiskCost), IsFigure: true),
        new("Missed deadlines", each => Figures.Number(each.MissedDeadlines), IsFigure: true));

    public static void Print(this Terminal terminal, Page<ProgrammeTask> tasks) => terminal.Print(
        tasks,
        "such tasks",
        new("Date", task => task.Date is null ? "left out" : $"{task.Date:O}"),
        new("Asset", task => task.Asset),
        new("Task", task => $"{RamsJson.Name(task.Task)} {task.FailureMode}".TrimEnd()),
        new("Due", task => $"{task.Due:O}{(task.MissesDeadline ? ", a deadline" : "")}"),
        new("Cost", task => $"{task.Cost:N0}", IsFigure: true),
        new("Added failures", task => $"{task.AddedFailures:0.###}", IsFigure: true),
        new("Added risk", task => $"{task.AddedRisk:N0}", IsFigure: true),
        new("Order", task => task.Order));

    public static void Print(this Terminal terminal, Page<Visit> visits) => terminal.Print(
        visits,
        "visits",
        new("Rank", visit => $"{visit.Rank}", IsFigure: true),
        new("Date", visit => $"{visit.Date:O}"),
        new("Place", visit => visit.Place),
        new("Tasks", visit => string.Join(", ", visit.Tasks.CountBy(task => task.Task).Select(kind => $"{kind.Value} × {RamsJson.Name(kind.Key)}"))),
        new("Cost", visit => $"{visit.Cost:N0}", IsFigure: true),
        new("Risk avoided", visit => $"{visit.AvoidedRisk:N0}", IsFigure: true));

    public static void Print(this Terminal terminal, Page<ProgrammeChange> changes) => terminal.Print(
        changes,
        "changes",
        new("Change", change => RamsJson.Name(change.Change)),
        new("Asset", change => change.Asset),
        new("Task", change => $"{RamsJson.Name(change.Task)} {change.FailureMode}".TrimEnd()),
        new("Before", change => change.Before?.ToString("O", CultureInfo.InvariantCulture)),
        new("Now", change => change.After?.ToString("O", CultureInfo.InvariantCulture)));

    private static string StateOf(Programme programme) => RamsJson.Name(programme.State) + (programme.Adopted is { } adopted ? $", version {adopted.Version} adopted" : "");

    private static void Print<T>(this Terminal terminal, Page<T> page, string noun, params IReadOnlyList<Column<T>> columns)
    {
        if (page.Items.Count == 0)
        {
            terminal.Line($"There are no {noun}.");
            return;
        }

        terminal.Table(page.Items, columns);
        if (page.Next is not null)
        {
            terminal.Line("There are more; --limit shows them.");
        }
    }
}
