using Rams.Hosting.Jobs;

namespace Rams.Hosting.Messaging;

/// <summary>Each outbox and inbox has a worker for each lane, so that an urgent event never queues behind a bulk one.</summary>
internal enum Lane
{
    Bulk,
    Urgent,
}

/// <summary>Wakes the workers of the lanes that have new events.</summary>
internal sealed class LaneSignals
{
    private readonly Signal bulk = new();
    private readonly Signal urgent = new();

    public Signal Of(Lane lane) => lane == Lane.Urgent ? urgent : bulk;

    public void Raise(IEnumerable<Envelope> envelopes)
    {
        foreach (var isUrgent in envelopes.Select(envelope => envelope.Urgent).Distinct())
        {
            (isUrgent ? urgent : bulk).Raise();
        }
    }
}
