using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Deliveries;
using Rams.Hosting.Storage;
using Rams.Notification.Deliveries.Alertmanager;

namespace Rams.Notification.Deliveries.Sending;

/// <param name="Number">Rises in the order of creation, which is the order that one target gets its messages in.</param>
internal sealed record DeliveryRow(long Number, string Id, string Route, string Target, DeliveryReason Reason, int Alerts, DateTimeOffset CreatedAt)
{
    public DeliveryState State { get; init; }

    public int Attempts { get; init; }

    public DateTimeOffset? LastAttemptAt { get; init; }

    public DateTimeOffset NextAttemptAt { get; init; }

    /// <summary>An attempt that fails from this time on is the last.</summary>
    public DateTimeOffset GiveUpAt { get; init; }

    /// <summary>Keeps other replicas away during an attempt, and runs out where its process dies.</summary>
    public DateTimeOffset? ClaimedUntil { get; init; }

    public string? Error { get; init; }

    /// <summary>A mail server has refused it, so later messages pass it.</summary>
    public bool WasRefused { get; init; }

    public Delivery ToDelivery() =>
        new(Id, Route, Target, Reason, Alerts, State, Attempts, CreatedAt, LastAttemptAt, State == DeliveryState.Pending ? NextAttemptAt : null, Error);

    public static void Configure(ModelBuilder model)
    {
        var table = model.Entity<DeliveryRow>().ToTable("deliveries");
        table.HasKey(row => row.Number);
        table.Property(row => row.Number).ValueGeneratedNever();
        table.HasIndex(row => row.Id).IsUnique();
        table.HasIndex(row => new { row.State, row.Route, row.Target, row.Number });
        table.HasIndex(row => new { row.Route, row.Target, row.Number });
        table.HasIndex(row => row.CreatedAt);

        var messages = model.Entity<MessageRow>().ToTable("delivery_messages");
        messages.HasKey(row => row.Number);
        messages.HasOne<DeliveryRow>().WithOne().HasForeignKey<MessageRow>(row => row.Number);
        messages.Property(row => row.Message).AsJson();
        messages.Property(row => row.Items).AsJson();
    }
}

/// <summary>Kept apart, so that lists and attempts neither read nor rewrite it.</summary>
internal sealed record MessageRow(long Number, DeliveryMessage Message)
{
    /// <summary>For a target of the Alertmanager format. They also resolve what the message's alerts replace.</summary>
    public List<AlertmanagerItem>? Items { get; init; }
}
