using System.Data.Common;
using Rams.Hosting.Storage;

namespace Rams.Hosting.Messaging;

/// <summary>An event in the outbox or the inbox.</summary>
internal sealed record StoredEnvelope(long Id, Envelope Envelope);

/// <summary>What is needed to plan the work on a stored event without reading it.</summary>
internal sealed record MessageHead(long Id, string Topic, Partitions Partitions, int Bytes);

/// <summary>What the outbox and the inbox have in common. A worker reads heads first, since PostgreSQL would send every body, however few were taken.</summary>
internal static class MessageQueries
{
    /// <summary>A condition in the words of the partial index on urgent messages.</summary>
    public static string Condition(this Lane lane) => lane == Lane.Urgent ? "urgent" : "NOT urgent";

    /// <param name="source">A table and a condition on its rows.</param>
    public static Task<List<MessageHead>> ReadHeadsAsync(this Database database, ServiceDb db, Statement source, int count, CancellationToken cancellation) => database.QueryAsync(
        db,
        source with { Sql = $"SELECT id, topic, partitions, length(body) FROM {source.Sql} ORDER BY id LIMIT {count}" },
        row => new MessageHead(row.GetInt64(0), row.GetString(1), new Partitions(row.GetInt64(2)), row.GetInt32(3)),
        cancellation);

    /// <summary>The first heads, up to and including the one that brings their size to the bytes wanted.</summary>
    public static List<MessageHead> TakeBytes(this IEnumerable<MessageHead> heads, long bytes) => [.. heads.TakeWhile(head => (bytes -= head.Bytes) + head.Bytes > 0)];

    /// <summary>The query for those of the messages that are still there. Read its rows with <see cref="Read"/>.</summary>
    public static Statement Reading(this Database database, string table, IEnumerable<MessageHead> heads) =>
        database.ById($"SELECT id, topic, sequence, trace_parent, partitions, urgent, body FROM {table}", heads.Select(head => head.Id), "ORDER BY id");

    public static Statement Deleting(this Database database, string table, IEnumerable<StoredEnvelope> messages) =>
        database.ById($"DELETE FROM {table}", messages.Select(message => message.Id));

    public static StoredEnvelope Read(DbDataReader row) => new(
        row.GetInt64(0),
        new Envelope(row.GetString(1), row.GetInt64(2), row.IsDBNull(3) ? null : row.GetString(3), row.GetFieldValue<byte[]>(6))
        {
            Partitions = row.GetInt64(4),
            Urgent = row.GetBoolean(5),
        });

    private static Statement ById(this Database database, string start, IEnumerable<long> ids, string end = "") =>
        new($"{start} WHERE id IN (SELECT value FROM {database.TableOfList("$1")} AS ids) {end}", database.ListOf(ids));
}
