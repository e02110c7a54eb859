using System.Net.Sockets;
using System.Text.RegularExpressions;
using MailKit.Net.Smtp;
using MailKit.Security;
using MimeKit;
using Rams.Contracts.Deliveries;
using Rams.Hosting.Security;

namespace Rams.Notification.Deliveries.Sending;

internal sealed partial class MailSender(SmtpSettings? settings)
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
            Subject = MessageText.Subject(message),
            Body = new TextPart("plain") { Text = MessageText.Body(message) },
        };
        mail.Headers.Add("Auto-Submitted", "auto-generated");

        // MailKit's own check refuses a certificate whose revocation list is out of reach.
        using var client = new SmtpClient { CheckCertificateRevocation = false, ServerCertificateValidationCallback = settings.Trust.Check };
        try
        {
            await client.ConnectAsync(settings.Host, settings.Port, settings.Security, cancellation);
            if (settings.Login is { } login)
            {
                await client.AuthenticateAsync(login, cancellation);
            }

            await client.SendAsync(mail, cancellation);
        }
        catch (SmtpCommandException refusal)
        {
            return new SendFailure($"The mail server answered {(int)refusal.StatusCode}: {PlainText.Line(refusal.Message, 300)}", KindOf(refusal));
        }
        catch (Exception failure) when (!cancellation.IsCancellationRequested && Explain(failure, settings) is { } reason)
        {
            return new SendFailure(PlainText.Line(reason, 500));
        }

        // The message is accepted, so a failed farewell must not send it again.
        await client.DisconnectAsync(quit: true, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return null;
    }

    // Most permanent refusals, such as 554 5.7.1, come from a policy that the server's administrator can mend.
    private static FailureKind KindOf(SmtpCommandException refusal)
    {
        if ((int)refusal.StatusCode < 500 || refusal.ErrorCode is not (SmtpErrorCode.RecipientNotAccepted or SmtpErrorCode.MessageNotAccepted))
        {
            return FailureKind.Temporary;
        }

        return NoSuchMailboxOrTooLarge().IsMatch(refusal.Message) ? FailureKind.Final : FailureKind.Refused;
    }

    private static string? Explain(Exception failure, SmtpSettings settings)
    {
        var (server, cause) = ($"The mail server {settings.Host}:{settings.Port}", failure.GetBaseException().Message.TrimEnd('.'));
        const string Connection = $"Check {SmtpSettings.SecurityName} and {SmtpSettings.PortName}.";
        return ServerTrust.RefusalIn(failure) ?? failure switch
        {
            SocketException => $"{server} cannot be reached: {cause}. Check {SmtpSettings.HostName} and {SmtpSettings.PortName}.",
            SslHandshakeException => $"{server} did not start TLS: {cause}. {Connection}",
            AuthenticationException => $"{server} refused the login: {cause}. Check {SmtpSettings.UserName} and {SmtpSettings.PasswordName}.",
            NotSupportedException => $"{server} lacks what the settings ask for: {cause}. {Connection}",
            _ => null,
        };
    }

    // Enhanced status codes, of RFC 3463 and RFC 7505.
    [GeneratedRegex(@"^5\.(1\.(1|2|3|6|10)|2\.3|3\.4)\b")]
    private static partial Regex NoSuchMailboxOrTooLarge();
}
