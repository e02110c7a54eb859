using System.Globalization;
using Rams.Contracts;
using Rams.Contracts.Alerts;
using Rams.Contracts.Deliveries;

namespace Rams.Notification.Deliveries.Sending;

/// <summary>Words an e-mail or a chat message, as plain text only.</summary>
internal static class MessageText
{
    public const string Test = "This is a test of the route. No alert caused it.";

    public static string Title(DeliveryMessage message)
    {
        var prefix = message.Reason == DeliveryReason.Escalated && message.Alerts.Any(alert => alert.Active) ? "Unacknowledged: " : "";
        var title = message.Alerts switch
        {
            [] => $"Test of the route {message.Route}",
            [var only] => Headline(only),
            [{ Active: true } worst, ..] => $"{message.Alerts.Count + message.Omitted} alerts, the worst {Headline(worst)}",
            _ => $"{message.Alerts.Count + message.Omitted} alerts cleared",
        };

        return $"[RAMS] {prefix}{PlainText.Line(title, 160)}";
    }

    // A mail reader would decode "=?" as the start of an encoded word.
    public static string Subject(DeliveryMessage message) => Title(message).Replace("=?", "= ?", StringComparison.Ordinal);

    public static string Body(DeliveryMessage message) => string.Join("\n\n", Paragraphs(message, longestLine: 2000).Select(lines => string.Join('\n', lines))) + "\n";

    public static IEnumerable<string[]> Paragraphs(DeliveryMessage message, int longestLine) =>
        Paragraphs(message).Select(lines => lines.OfType<string>().Select(line => PlainText.Line(line, longestLine)).ToArray());

    private static IEnumerable<string?[]> Paragraphs(DeliveryMessage message)
    {
        if (message.Reason == DeliveryReason.Test)
        {
            yield return [Test];
        }

        foreach (var alert in message.Alerts)
        {
            var place = string.Join(", ", new[] { alert.Line, alert.Site }.OfType<string>());
            yield return
            [
                Headline(alert),
                $"  {alert.Message}",
                alert is { Active: true, Action: { } action } ? $"  What to do: {action}" : null,
                place.Length > 0 ? $"  Where: {place}" : null,
                $"  Since {Time(alert.RaisedAt)}{(alert.ClearedAt is { } end ? $", until {Time(end)}" : "")}. Alert {alert.Id}.",
            ];
        }

        if (message.Omitted > 0)
        {
            yield return [$"And {message.Omitted} more, none of them more urgent. The dashboard lists them all."];
        }

        yield return [$"Sent by RAMS Platform for the route {message.Route}."];
    }

    private static string Headline(Alert alert) =>
        $"{(alert.Active ? RamsJson.Name(alert.Severity).ToUpperInvariant() : "CLEARED")} {alert.Asset}: {$"{alert.FailureMode ?? alert.Indicator} {RamsJson.Name(alert.Kind)}".TrimStart()}";

    private static string Time(DateTimeOffset time) => time.UtcDateTime.ToString("yyyy-MM-dd HH:mm 'UTC'", CultureInfo.InvariantCulture);
}
