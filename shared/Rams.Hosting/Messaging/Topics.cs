using System.Text.Json;
using Rams.Contracts;
using Rams.Contracts.Conditions;
using Rams.Contracts.Definitions;
using Rams.Contracts.Plans;
using Rams.Contracts.Records;
using Rams.Contracts.Systems;
using Rams.Contracts.Track;
using Rams.Contracts.Work;
using static Rams.Hosting.ServiceNames;

namespace Rams.Hosting.Messaging;

/// <summary>One kind of event: its name on the wire, the service that publishes it and those that handle it.</summary>
public sealed record Topic(string Name, Type Event, string Publisher, IReadOnlyList<string> Subscribers);

/// <summary>Who tells whom what. Both transports, and the account behind <c>settled</c>, follow this table.</summary>
public static class Topics
{
    /// <summary>Stands for the topic of a parked message that is no event.</summary>
    internal const string Unreadable = "unreadable";

    public static IReadOnlyList<Topic> All { get; } =
    [
        new("class-defined", typeof(ClassDefined), Ingestion, [Degradation, Planner, Notification]),
        new("assets-defined", typeof(AssetsDefined), Ingestion, [Degradation, Planner, Notification]),
        new("readings-recorded", typeof(ReadingsRecorded), Ingestion, [Degradation]),
        new("maintenance-recorded", typeof(MaintenanceRecorded), Ingestion, [Degradation, Planner]),
        new("failures-recorded", typeof(FailuresRecorded), Ingestion, [Planner]),
        new("records-restated", typeof(RecordsRestated), Ingestion, [Planner]),
        new("register-changed", typeof(RegisterChange), Ingestion, [Planner, Notification]),
        new("restriction-changed", typeof(RestrictionChanged), Ingestion, [Planner]),
        new("work-orders-changed", typeof(WorkOrdersChanged), Ingestion, [Planner, Notification]),
        new("model-changed", typeof(ModelChanged), Degradation, [Planner]),
        new("conditions-changed", typeof(ConditionsChanged), Degradation, [Planner, Notification]),
        new("plans-changed", typeof(PlansChanged), Planner, [Notification]),
        new("overdue-changed", typeof(OverdueChanged), Planner, [Notification]),
        new("systems-changed", typeof(SystemsChanged), Planner, [Notification]),
    ];

    public static IEnumerable<Topic> For(string subscriber) => All.Where(topic => topic.Subscribers.Contains(subscriber));

    /// <remarks>The parts of a split event are packed readings without JSON around them, as is what the upgrade from 0.2.0 moves from Degradation's journal.</remarks>
    internal static object Decode(Envelope envelope) =>
        envelope is { Topic: "readings-recorded", Body: [SamplePacking.Version, ..] }
            ? new ReadingsRecorded(envelope.Body)
            : JsonSerializer.Deserialize(envelope.Body, Named(envelope.Topic).Event, RamsJson.Compact) ?? throw new InvalidDataException("The event is null.");

    internal static Topic Of(Type message) => All.FirstOrDefault(topic => topic.Event == message)
        ?? throw new ArgumentException($"{message.Name} has no topic. Add one to {nameof(Topics)}.", nameof(message));

    internal static Topic Named(string name) => All.FirstOrDefault(topic => topic.Name == name)
        ?? throw new InvalidDataException(name == Unreadable ? "The message is not an event. Discard it." : $"The topic '{name}' is unknown. Upgrade this service, then replay the event.");
}
