using System.CommandLine;
using Rams.Cli.Client;
using Rams.Cli.Shell;

namespace Rams.Cli.Results;

internal sealed class StatusCommand : ClientCommand
{
    private readonly Option<bool> wait = new("--wait") { Description = "First wait until estimates, plans and alerts are up to date." };

    public StatusCommand(Terminal terminal)
        : base(terminal, "status", "Show how far a running platform has got with what it accepted.", "rams status", "rams status --wait --json") => Add(wait);

    protected override async Task<int> RunAsync(ParseResult parsed, PlatformClient client, CancellationToken cancellation)
    {
        var status = parsed.GetValue(wait) ? await client.WaitUntilSettledAsync(Terminal, cancellation) : await client.GetStatusAsync(cancellation);
        if (parsed.GetValue(RamsCommand.Json))
        {
            Terminal.Json(status);
            return ExitCode.Success;
        }

        var stored = status.Readings is { } count ? $"{Figures.Count(count, "reading")} stored." : "The number of readings is unknown.";
        var progress = !status.Settled ? "are not yet up to date" : status.FailingJobs.Count > 0 ? "may be stale, because a job fails" : "are up to date";
        Terminal.Line($"{stored} Estimates, plans and alerts {progress}.");
        Terminal.Table(
            status.Services,
            new("Service", service => service.Name),
            new("State", service => !service.Reachable ? "not answering" : service.Busy || service.Backlog > 0 ? "working" : "idle"),
            new("Backlog", service => $"{service.Backlog:N0}", IsFigure: true),
            new("Parked", service => $"{service.Parked:N0}", IsFigure: true));
        foreach (var job in status.FailingJobs)
        {
            var subject = job.Subject.Length == 0 ? "" : $" for '{job.Subject}'";
            Terminal.Line($"The {job.Job} job of {job.Service} fails{subject}: {job.Error}");
        }

        return ExitCode.Success;
    }
}
