using Rams.Cli.Apply;
using Rams.Cli.Client;
using Rams.Cli.Shell;
using Rams.Contracts.Records;
using Rams.Contracts.Systems;
using Rams.Contracts.Track;
using Rams.Formats.Definitions;

namespace Rams.Cli.Demo;

/// <summary>Sends a simulated railway's past to the platform. A load that was cut off can be repeated.</summary>
internal sealed class DemoHistory(PlatformClient client, Terminal terminal, SimulatedRailway railway, DateTimeOffset origin)
{
    // The last months arrive one by one, so that forecasts are made before the readings that score them.
    private static readonly int[] DaysBeforeOrigin = [130, 85, 40, 0];

    public async Task LoadAsync(CancellationToken cancellation)
    {
        // The systems come last, so a folder that has them is complete, whichever version filled it.
        if ((await client.ListAsync<SystemRisk>("systems", [], cancellation)).Count > 0)
        {
            return;
        }

        RequireAllTaken((await client.ApplyAsync(new DefinitionFile { Classes = railway.Definitions.Classes, Assets = railway.Definitions.Assets }, cancellation)).Assets);
        RequireAllTaken(await client.PostAsync("fitments", railway.Trains.Fitments, cancellation));
        RequireAllTaken(await client.PostAsync("defects", railway.Findings, cancellation));
        RequireAllTaken(await client.PostAsync("failures", railway.Failures, cancellation));
        await LoadLineAsync(railway.MeasuredLine, cancellation);

        var start = DateTimeOffset.MinValue;
        foreach (var end in DaysBeforeOrigin.Select(days => origin.AddDays(-days)))
        {
            await LoadSpanAsync(start, end, cancellation);
            await client.WaitUntilSettledAsync(terminal, cancellation);
            start = end;
        }

        // Until the fleet's wear is learned, the systems would be incomplete.
        await client.ApplyAsync(new DefinitionFile { Systems = railway.Definitions.Systems }, cancellation);
        await client.WaitUntilSettledAsync(terminal, cancellation);
    }

    private static void RequireAllTaken(IntakeResult result)
    {
        if (result.Rejected is [var first, ..])
        {
            throw new CommandException($"The platform refused the simulated railway. Give --data a new folder. The reason: {first.Reason}");
        }
    }

    private async Task LoadSpanAsync(DateTimeOffset after, DateTimeOffset end, CancellationToken cancellation)
    {
        foreach (var batch in railway.Maintenance.Where(record => record.Time > after && record.Time <= end).Chunk(PlatformClient.BatchSize))
        {
            RequireAllTaken(await client.PostAsync("maintenance", batch, cancellation));
        }

        foreach (var batch in railway.Readings.Where(reading => reading.Time > after && reading.Time <= end).Select(railway.Trains.AsScanned).Chunk(PlatformClient.BatchSize))
        {
            RequireAllTaken(await client.PostAsync("readings", batch, cancellation));
        }
    }

    private async Task LoadLineAsync(SimulatedLine line, CancellationToken cancellation)
    {
        await client.RequestAsync<IntakeResult>("lines/cut", line.Cut, cancellation);
        RequireAllTaken(await client.PostAsync("maintenance/ranges", [line.Tamping], cancellation));
        await client.RequestAsync<Restriction>("restrictions", line.Restriction, cancellation);

        // A demo that resumes has its runs, and someone may have voided one.
        var known = (await client.ListAsync<Run>("runs", [new("line", SimulatedLine.Name)], cancellation)).Count;
        foreach (var run in line.MeasureRuns().Skip(known))
        {
            RequireAllTaken(await client.RequestAsync<IntakeResult>("runs", run, cancellation));
        }
    }
}
