using System.Globalization;
using System.Net;
using MailKit.Security;
using MimeKit;
using Rams.Hosting;
using Rams.Hosting.Security;

namespace Rams.Notification.Deliveries.Sending;

internal sealed record SmtpSettings(string Host, int Port, SecureSocketOptions Security, MailboxAddress From, NetworkCredential? Login, ServerTrust Trust)
{
    public const string HostName = "RAMS_SMTP_HOST";
    public const string FromName = "RAMS_SMTP_FROM";
    public const string PortName = "RAMS_SMTP_PORT";
    public const string SecurityName = "RAMS_SMTP_SECURITY";
    public const string UserName = "RAMS_SMTP_USER";
    public const string PasswordName = "RAMS_SMTP_PASSWORD";
    public const string AuthoritiesName = "RAMS_SMTP_CA_FILE";

    /// <returns>Null where no server is named.</returns>
    public static SmtpSettings? Read(IConfiguration configuration)
    {
        if (Given(HostName) is not { } host)
        {
            return null;
        }

        if (Uri.CheckHostName(host) == UriHostNameType.Unknown)
        {
            throw new SettingException($"{HostName} is not a host's name. Set it to the name alone, such as smtp.example.org, and put a port in {PortName}.");
        }

        var (security, port) = Given(SecurityName)?.ToLowerInvariant() switch
        {
            null or "starttls" => (SecureSocketOptions.StartTls, 587),
            "tls" => (SecureSocketOptions.SslOnConnect, 465),
            "none" => (SecureSocketOptions.None, 25),
            var other => throw new SettingException($"{SecurityName} is '{other}'. Set it to starttls, tls or none."),
        };
        if (Given(PortName) is { } text && !(int.TryParse(text, CultureInfo.InvariantCulture, out port) && port is > 0 and <= IPEndPoint.MaxPort))
        {
            throw new SettingException($"{PortName} is '{text}'. Set it to a number from 1 to {IPEndPoint.MaxPort}.");
        }

        var sender = configuration.Require(FromName, "the sender's address, such as rams@example.org");
        var from = Mailbox(sender) ?? throw new SettingException($"{FromName} is '{sender}'. Set it to one address, such as rams@example.org.");
        var login = Given(UserName) is { } user ? new NetworkCredential(user, configuration.Require(PasswordName, $"the password of {UserName}")) : null;
        if (security == SecureSocketOptions.None && Given(AuthoritiesName) is not null)
        {
            throw new SettingException($"{AuthoritiesName} is set, but {SecurityName} is 'none'. Set that to starttls or tls.");
        }

        return login is not null && security == SecureSocketOptions.None
            ? throw new SettingException($"{SecurityName} is 'none', which would send the password unencrypted. Set it to starttls or tls, or unset {UserName}.")
            : new SmtpSettings(host, port, security, from, login, new ServerTrust(configuration, AuthoritiesName) { ChecksRevocation = true });

        string? Given(string name) => configuration[name]?.Trim() is { Length: > 0 } value ? value : null;
    }

    /// <returns>Null unless the text is exactly one address with a domain.</returns>
    public static MailboxAddress? Mailbox(string text) =>
        !text.Any(char.IsControl) && InternetAddressList.TryParse(text, out var list) && list is [MailboxAddress { Domain.Length: > 0 } one] ? one : null;
}
