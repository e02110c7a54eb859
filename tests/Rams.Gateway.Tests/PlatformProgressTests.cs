using Rams.Gateway.Status;
using Rams.Hosting;
using Rams.Hosting.Status;

namespace Rams.Gateway.Tests;

public sealed class PlatformProgressTests
{
    private static readonly ServiceSnapshot Idle = new(Counts(0), Waiting: 0, Parked: 0, Busy: false, Counts(0), Readings: null);

    [Fact]
    public void Settled_once_every_published_event_is_handled()
    {
        var status = PlatformProgress.From(With(Idle with { Received = Counts(3) }));

        Assert.True(status.Settled);
        Assert.Equal(700, status.Readings);
    }

    [Fact]
    public void Events_in_the_broker_and_in_the_inbox_are_both_backlog()
    {
        var status = PlatformProgress.From(With(Idle with { Received = Counts(2), Waiting = 1 }));

        Assert.False(status.Settled);
        Assert.Equal([0L, 2, 0, 0], status.Services.Select(service => service.Backlog));
    }

    [Fact]
    public void A_parked_event_unfinished_work_or_a_silent_service_is_not_settled()
    {
        var caughtUp = Idle with { Received = Counts(3) };

        Assert.All([caughtUp with { Parked = 1 }, caughtUp with { Busy = true }, null], degradation => Assert.False(PlatformProgress.From(With(degradation)).Settled));
    }

    private static Dictionary<string, long> Counts(long readingEvents) => new() { ["readings-recorded"] = readingEvents };

    private static Dictionary<string, ServiceSnapshot?> With(ServiceSnapshot? degradation) => new()
    {
        [ServiceNames.Ingestion] = Idle with { Published = Counts(3), Readings = 700 },
        [ServiceNames.Degradation] = degradation,
        [ServiceNames.Planner] = Idle,
        [ServiceNames.Notification] = Idle,
    };
}
