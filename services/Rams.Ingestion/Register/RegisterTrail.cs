using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using Rams.Contracts;
using Rams.Contracts.Definitions;
using Rams.Hosting.Storage;

namespace Rams.Ingestion.Register;

/// <param name="Step">Orders the changes of one revision.</param>
internal sealed record RegisterChangeRow(long Revision, int Step, string Subject, string? To, RegisterChange Change)
{
    public static void Configure(ModelBuilder model)
    {
        var table = model.Entity<RegisterChangeRow>().ToTable("register_changes");
        table.HasKey(row => new { row.Revision, row.Step });
        table.Property(row => row.Change).AsJson();
    }
}

/// <summary>Keeps what one transaction changes in the register.</summary>
internal sealed class RegisterTrail(Transaction<IngestionDb> tx, string? by)
{
    private int steps;

    public string? By => by;

    /// <param name="to">The new name, which the other services are told to follow.</param>
    public RegisterChange Add(RegisterAction action, string subject, string? to, string? reason, object? before = null, string? className = null)
    {
        var change = new RegisterChange(tx.Revision, tx.Now, action, subject, to, reason, by)
        {
            Class = className,
            Before = before is null ? null : JsonSerializer.SerializeToElement(before, RamsJson.Compact),
        };
        tx.Db.Add(new RegisterChangeRow(tx.Revision, steps++, subject, to, change));
        if (to is not null)
        {
            tx.Publish(change, Partitions.All, isUrgent: true);
        }

        return change;
    }
}
