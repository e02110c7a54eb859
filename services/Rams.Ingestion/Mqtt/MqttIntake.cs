using Rams.Contracts.Records;
using Rams.Formats.LineProtocol;
using Rams.Formats.Tables;
using Rams.Hosting.Storage;
using Rams.Ingestion.Admission;
using Rams.Ingestion.Intake;
using Rams.Ingestion.Readings;
using Rams.Ingestion.Rejections;

namespace Rams.Ingestion.Mqtt;

/// <summary>Stores messages in groups. When it returns, each message's readings or its rejection are committed.</summary>
internal sealed partial class MqttIntake(MqttSettings settings, ServiceStore<IngestionDb> store, ReadingLog log, TimeProvider clock, ILogger<MqttIntake> logger)
{
    // Bounds the memory of a group whose messages are whole backlogs.
    private const int RowsPerCommit = 20_000;

    public async Task StoreAsync(IReadOnlyList<MqttMessage> messages)
    {
        var classes = new ClassFinder(await store.CatalogAsync(CancellationToken.None));
        var lines = new ReadingLines(settings.Precision, clock.GetUtcNow()) { RequiresTimestamp = true, FindIndicator = classes.FindIndicator };
        try
        {
            await StoreAsync(messages, lines);
        }
        catch (Exception failure) when (!failure.IsOutage())
        {
            // A message that always fails would come back for ever, and hold up all behind it.
            foreach (var message in messages)
            {
                await StoreAloneAsync(message, lines);
            }
        }
    }

    private static RejectedPayload Rejected(MqttMessage message, IEnumerable<RejectedRow> rows) => new("mqtt", message.Topic, message.Payload, [.. rows]);

    private async Task StoreAloneAsync(MqttMessage message, ReadingLines lines)
    {
        try
        {
            await StoreAsync([message], lines);
        }
        catch (Exception failure) when (!failure.IsOutage())
        {
            MessageFailed(logger, failure);
            await store.KeepAsync([Rejected(message, [new RejectedRow(0, "The message failed inside the platform. The service's log has the cause.")])]);
        }
    }

    private async Task StoreAsync(IReadOnlyList<MqttMessage> messages, ReadingLines lines)
    {
        for (var next = 0; next < messages.Count;)
        {
            var rows = new List<ReadingRow>();
            var origins = new List<(MqttMessage Message, int Row)>();
            for (; next < messages.Count && rows.Count < RowsPerCommit; next++)
            {
                foreach (var row in MqttPayload.Read(messages[next], lines, settings.Mappings))
                {
                    rows.Add(row with { Row = origins.Count });
                    origins.Add((messages[next], row.Row));
                }
            }

            var result = (await log.RecordAsync(rows)).ToResult();
            IntakeReply.Count("reading", result);
            await store.KeepAsync([.. result.Rejected.GroupBy(row => origins[row.Row].Message, row => row with { Row = origins[row.Row].Row }, Rejected)]);
        }
    }

    [LoggerMessage(LogLevel.Error, "An MQTT message could not be stored, and is kept among the rejections")]
    private static partial void MessageFailed(ILogger logger, Exception failure);
}
