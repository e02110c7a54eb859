using MassTransit;
using Rams.Hosting.Storage;

namespace Rams.Hosting.Messaging;

/// <summary>
/// Moves a service's queue into its inbox. A message that is no event is parked there too,
/// so that nothing lies in an error queue which the platform's own tools do not show.
/// </summary>
internal sealed class RabbitReceiver(IInbox inbox, ILogger<RabbitReceiver> logger) : IFilter<ExceptionReceiveContext>, IFilter<ReceiveContext>
{
    public void Attach(IReceiveEndpointConfigurator endpoint)
    {
        endpoint.Handler<Envelope>(context => context.Message is { Topic: not null, Body: not null } envelope && !$"{envelope.Topic}{envelope.TraceParent}".Contains('\0')
            ? StoreAsync(() => inbox.ReceiveAsync([envelope]), context.CancellationToken)
            : throw new InvalidDataException("An envelope needs a topic and a body, and no NUL in its text."));
        endpoint.ConfigureError(pipe => pipe.UseFilter((IFilter<ExceptionReceiveContext>)this));
        endpoint.ConfigureDeadLetter(pipe => pipe.UseFilter((IFilter<ReceiveContext>)this));
    }

    public async Task Send(ExceptionReceiveContext context, IPipe<ExceptionReceiveContext> next)
    {
        // Unless it is marked as faulted, it would go on to the filter for skipped messages and be parked twice.
        if (!context.IsFaulted)
        {
            await context.NotifyFaulted(context.Exception);
        }

        await ParkAsync(context, context.Exception.GetBaseException().Message);
    }

    public Task Send(ReceiveContext context, IPipe<ReceiveContext> next) => ParkAsync(context, "Its type is not that of an envelope.");

    public void Probe(ProbeContext context) => context.CreateFilterScope("park");

    private Task ParkAsync(ReceiveContext context, string reason)
    {
        // A good event whose storing was cut short goes back to the queue.
        context.CancellationToken.ThrowIfCancellationRequested();
        return StoreAsync(() => inbox.ParkAsync(context.Body.GetBytes(), $"The message is not an event. {reason}"), context.CancellationToken);
    }

    // The message stays unacknowledged for as long as it cannot be stored.
    private async Task StoreAsync(Func<Task> store, CancellationToken cancellation)
    {
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                await store();
                return;
            }
            catch (Exception failure)
            {
                if (attempt == 1 && !Database.IsOutage(failure))
                {
                    logger.WorkerFailed($"Storing a message for {inbox.Service}", failure);
                }

                await Task.Delay(TimeSpan.FromSeconds(1), cancellation);
            }
        }
    }
}
