using MailKit.Net.Smtp;
using MimeKit;
using Rams.Contracts.Deliveries;

namespace Rams.Notification.Deliveries.Sending;

internal sealed class MailSender(SmtpSettings? settings)
{
    public bool IsConfigured => settings is not null;

    /// <returns>Null where the server took the message.</returns>
    public async Task<SendFailure?> SendAsync(string address, DeliveryMessage message, CancellationToken cancellation)
    {
        if (settings is null)
        {
            return new SendFailure($"No mail server is configured. Set {SmtpSettings.HostName}.");
        }

        using var mail = new MimeMessage
        {
            From = { settings.From },
            To = { MailboxAddress.Parse(address) },
            Date = message.CreatedAt,
            MessageId = $"{message.Id}@{settings.From.Domain}",
            Subject = MailText.Subject(message),
            Body = new TextPart("plain") { Text = MailText.Body(message) },
        };
        mail.Headers.Add("Auto-Submitted", "auto-generated");

        using var client = new SmtpClient();
        await client.ConnectAsync(settings.Host, settings.Port, settings.Security, cancellation);
        if (settings.Login is { } login)
        {
            await client.AuthenticateAsync(login, cancellation);
        }

        try
        {
            await client.SendAsync(mail, cancellation);
        }
        catch (SmtpCommandException refusal)
        {
            var status = (int)refusal.StatusCode;
            var isFinal = status >= 500 && refusal.ErrorCode is SmtpErrorCode.RecipientNotAccepted or SmtpErrorCode.MessageNotAccepted;
            return new SendFailure($"The mail server answered {status}: {PlainText.Line(refusal.Message, 300)}", isFinal);
        }

        // The message is accepted, so a failed farewell must not send it again.
        await client.DisconnectAsync(quit: true, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return null;
    }
}
