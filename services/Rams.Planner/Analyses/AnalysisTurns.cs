using Rams.Reliability.FaultTrees;

namespace Rams.Planner.Analyses;

/// <summary>Keeps posted models from starving the planner: a few run at once, each within limits and off the threads that serve requests.</summary>
/// <param name="time">The longest wait for a turn, and the longest turn.</param>
internal sealed class AnalysisTurns(int atOnce, int nodes, TimeSpan time) : IDisposable
{
    private const int MaxWaiting = 32;

    private readonly SemaphoreSlim turns = new(atOnce);
    private int present;

    public AnalysisTurns()
        : this(2, 4_000_000, TimeSpan.FromSeconds(30))
    {
    }

    /// <summary>Answers 503 where no turn comes, and 422 where the work outgrows its limits.</summary>
    public async Task<IResult> RunAsync(HttpContext context, Func<WorkLimits, IResult> work)
    {
        var aborted = context.RequestAborted;
        try
        {
            if (Interlocked.Increment(ref present) > atOnce + MaxWaiting || !await turns.WaitAsync(time, aborted))
            {
                context.Response.Headers.RetryAfter = "10";
                return TypedResults.Problem("The planner is busy with other analyses. Send the request again later.", statusCode: StatusCodes.Status503ServiceUnavailable);
            }

            try
            {
                return await Task.Factory.StartNew(() => work(new WorkLimits(nodes, time, aborted)), aborted, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            }
            finally
            {
                turns.Release();
            }
        }
        catch (WorkLimitException limit)
        {
            var detail = $"{limit.Message} Simplify the model, or run it with 'rams analyze', whose limits can be raised.";
            return TypedResults.Problem(detail, title: "The model is too large", statusCode: StatusCodes.Status422UnprocessableEntity);
        }
        finally
        {
            Interlocked.Decrement(ref present);
        }
    }

    public void Dispose() => turns.Dispose();
}
