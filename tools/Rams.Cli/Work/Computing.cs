using Rams.Cli.Client;
using Rams.Contracts.Work;

namespace Rams.Cli.Work;

internal static class Computing
{
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(200);

    /// <summary>Waits until a programme is no longer queued or running.</summary>
    public static async Task<Programme> ComputedAsync(this PlatformClient client, Programme programme, Action<Programme> report, CancellationToken cancellation)
    {
        while (programme.State is ProgrammeState.Queued or ProgrammeState.Running)
        {
            report(programme);
            await Task.Delay(Poll, cancellation);
            programme = await client.GetAsync<Programme>($"programmes/{programme.Id}", cancellation);
        }

        return programme;
    }
}
