using System.Net;

namespace Rams.Testing.Platforms;

/// <summary>A JSON body that is held back, from when the service asks for it until it is released.</summary>
internal sealed class HeldBody : HttpContent
{
    private readonly byte[] json;
    private readonly TaskCompletionSource asked = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource released = new(TaskCreationOptions.RunContinuationsAsynchronously);

    private HeldBody(byte[] json) => (this.json, Headers.ContentType) = (json, new("application/json"));

    /// <summary>Stops every running process while an alert stream is open and readings are on their way.</summary>
    /// <returns>How the readings were answered, and the distinct exit codes.</returns>
    public static async Task<(HttpStatusCode Status, string ExitCodes)> StopDuringAsync(Platform platform, byte[] readings)
    {
        using var client = new HttpClient(new SocketsHttpHandler { Expect100ContinueTimeout = Timeout.InfiniteTimeSpan })
        {
            BaseAddress = platform.Address,
            DefaultRequestHeaders = { Authorization = new("Bearer", platform.Key), ExpectContinue = true },
        };
        using var body = new HeldBody(readings);
        var sending = client.PostAsync("/api/v1/readings", body);
        await Task.WhenAny(body.asked.Task, sending);
        await using var stream = await platform.Http.GetStreamAsync("/api/v1/alerts/stream");

        // Were the stream to hold up the stop, the request would be cut off with it.
        var stopping = Task.WhenAll(platform.Processes.Where(process => process.IsRunning).Select(process => process.StopAsync()));
        await stream.CopyToAsync(Stream.Null).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        body.released.SetResult();
        using var reply = await sending;
        return (reply.StatusCode, string.Join(", ", (await stopping).Distinct()));
    }

    protected override async Task SerializeToStreamAsync(Stream stream, TransportContext? context)
    {
        asked.TrySetResult();
        await released.Task;
        await stream.WriteAsync(json);
    }

    protected override bool TryComputeLength(out long length)
    {
        length = json.Length;
        return true;
    }
}
