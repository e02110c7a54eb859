using System.Text.Json.Nodes;
using Rams.Contracts.Deliveries;

namespace Rams.Notification.Deliveries.Sending;

/// <summary>Messages for the incoming webhooks of Slack and Microsoft Teams. All text goes into elements that take no markup.</summary>
internal static class ChatPayloads
{
    private const int MaxAlerts = 20;

    // Slack refuses blocks of about 13,000 characters in all, and Teams a message of 28 KB in UTF-16.
    private const int MaxBytes = 10_000;
    private const int LongestLine = 400;
    private const int LongestSection = 3000;

    public static byte[] Slack(DeliveryMessage message) => Fitted(message, (title, paragraphs) => new
    {
        // What a notification shows.
        Text = SlackText(title),
        Mrkdwn = false,
        Blocks = paragraphs.Select(lines => new { Type = "section", Text = new { Type = "plain_text", Text = SlackText(string.Join('\n', lines)), Emoji = false } }),
    });

    public static byte[] Teams(DeliveryMessage message) => Fitted(message, (_, paragraphs) => new
    {
        Type = "message",
        Attachments = new[] { new { ContentType = "application/vnd.microsoft.card.adaptive", Content = Card(paragraphs) } },
    });

    /// <summary>Lists as many of the alerts as fit, and counts the rest.</summary>
    private static byte[] Fitted(DeliveryMessage message, Func<string, IEnumerable<string[]>, object> payloadOf)
    {
        var title = MessageText.Title(message);
        for (var shown = Math.Min(message.Alerts.Count, MaxAlerts); ; shown--)
        {
            var shortened = message with { Alerts = [.. message.Alerts.Take(shown)], Omitted = message.Omitted + message.Alerts.Count - shown };
            var paragraphs = MessageText.Paragraphs(shortened, LongestLine).Select(lines => Array.ConvertAll(lines, line => line.Trim()));

            // The title of a lone alert is its own first line.
            var hasTitle = message is not { Alerts.Count: 1, Omitted: 0, Reason: DeliveryReason.Changed } || shown == 0;
            var body = WebhookBody.Serialize(payloadOf(title, hasTitle ? paragraphs.Prepend([title]) : paragraphs));
            if (body.Length <= MaxBytes || shown == 0)
            {
                return body;
            }
        }
    }

    private static string SlackText(string text)
    {
        var escaped = text.Replace("&", "&amp;", StringComparison.Ordinal).Replace("<", "&lt;", StringComparison.Ordinal).Replace(">", "&gt;", StringComparison.Ordinal);
        return escaped.Length <= LongestSection ? escaped : SlackText(PlainText.Line(text, text.Length / 2));
    }

    private static JsonObject Card(IEnumerable<string[]> paragraphs) => new()
    {
        ["$schema"] = "http://adaptivecards.io/schemas/adaptive-card.json",
        ["type"] = "AdaptiveCard",
        ["version"] = "1.2",
        ["body"] = new JsonArray([.. paragraphs.SelectMany(lines => lines.Select((line, i) => CardLine(line, isFirst: i == 0, isBold: i == 0 && lines.Length > 1)))]),
    };

    // A TextBlock would read Markdown. A TextRun does not, but does expand {{DATE(...)}}.
    private static JsonObject CardLine(string line, bool isFirst, bool isBold) => new()
    {
        ["type"] = "RichTextBlock",
        ["spacing"] = isFirst ? "medium" : "none",
        ["inlines"] = new JsonArray(new JsonObject
        {
            ["type"] = "TextRun",
            ["text"] = line.Replace("{{DATE", "{{ DATE", StringComparison.Ordinal).Replace("{{TIME", "{{ TIME", StringComparison.Ordinal),
            ["weight"] = isBold ? "bolder" : "default",
        }),
    };
}
