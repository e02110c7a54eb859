using Rams.Cli.Client;
using Rams.Cli.Shell;
using Rams.Contracts.Definitions;

namespace Rams.Cli.Import;

/// <summary>A row on its way to the platform: the record and its asset, or why it is none.</summary>
internal sealed record ImportRow<T>(int Line, T? Record, string? Asset, string? Problem);

/// <summary>Sends a file's rows in batches, and traces each rejection back to its line.</summary>
/// <param name="className">The class in which to register unknown assets, if any.</param>
internal sealed class Importer(PlatformClient client, Terminal terminal, Stream file, string? className)
{
    private readonly HashSet<string> offeredTags = [];
    private readonly Dictionary<string, string> refusedTags = [];

    public async Task<ImportReport> SendAsync<T>(IEnumerable<ImportRow<T>> rows, ImportReport report, CancellationToken cancellation)
    {
        var finished = false;
        try
        {
            using var progress = new ProgressLine(terminal);
            foreach (var batch in rows.Chunk(PlatformClient.BatchSize))
            {
                report = report with { AssetsRegistered = report.AssetsRegistered + await RegisterAsync(batch, cancellation) };
                report = await SendBatchAsync(batch, report, cancellation);
                progress.Report($"{100 * file.Position / Math.Max(1, file.Length)}% read: {report.Totals()}");
            }

            finished = true;
            return report;
        }
        finally
        {
            if (!finished && report.Accepted + report.Duplicates > 0)
            {
                terminal.Note($"Stopped after {report.Totals()}. Importing the file again is safe: stored rows count as duplicates.");
            }
        }
    }

    private async Task<int> RegisterAsync<T>(ImportRow<T>[] batch, CancellationToken cancellation)
    {
        if (className is null)
        {
            return 0;
        }

        var assets = batch.Select(row => row.Asset).OfType<string>().Where(offeredTags.Add).Select(tag => new Asset { Tag = tag, Class = className }).ToList();
        if (assets.Count == 0)
        {
            return 0;
        }

        var result = await client.PostAsync("assets?ifAbsent=true", assets, cancellation);
        foreach (var rejected in result.Rejected)
        {
            refusedTags[assets[rejected.Row - 1].Tag] = rejected.Reason;
        }

        return result.Accepted;
    }

    private async Task<ImportReport> SendBatchAsync<T>(ImportRow<T>[] batch, ImportReport report, CancellationToken cancellation)
    {
        var sendable = new List<ImportRow<T>>();
        var rejected = new List<RejectedLine>();
        foreach (var row in batch)
        {
            if ((row.Problem ?? refusedTags.GetValueOrDefault(row.Asset ?? "")) is { } problem)
            {
                rejected.Add(new RejectedLine(row.Line, problem));
            }
            else
            {
                sendable.Add(row);
            }
        }

        if (sendable.Count > 0)
        {
            var result = await client.PostAsync(report.Kind, sendable.ConvertAll(row => row.Record), cancellation);
            rejected.AddRange(result.Rejected.Select(row => new RejectedLine(sendable[row.Row - 1].Line, row.Reason)));
            report = report with { Accepted = report.Accepted + result.Accepted, Duplicates = report.Duplicates + result.Duplicates };
        }

        return report with
        {
            RejectedCount = report.RejectedCount + rejected.Count,
            Rejected = [.. report.Rejected.Concat(rejected.OrderBy(row => row.Line)).Take(ImportReport.MostRejectedKept)],
        };
    }
}
