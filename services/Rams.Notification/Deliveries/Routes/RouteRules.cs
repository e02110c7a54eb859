using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Contracts.Deliveries;
using Rams.Formats.Definitions;
using Rams.Formats.Text;
using Rams.Notification.Deliveries.Alertmanager;
using Rams.Notification.Deliveries.Sending;

namespace Rams.Notification.Deliveries.Routes;

/// <summary>Finds every fault of a route. No message repeats a secret or a URL, which may hold one.</summary>
internal sealed class RouteRules(bool canMail)
{
    private const int MaxTargets = 50;
    private const int MaxHeaders = 20;
    private const int LongestHeader = 8000;
    private const int LongestDays = 30;

    private readonly List<InputProblem> problems = [];
    private readonly HashSet<string> targetNames = [];

    public IReadOnlyList<InputProblem> Check(string name, AlertRoute route)
    {
        Refuse("name", Names.Fault(name) ?? (route.Name == name ? null : $"The body names another route than {Wording.Quote(name)}. Leave the name out."));
        CheckList("match.kinds", route.Match?.Kinds);
        CheckList("match.classes", route.Match?.Classes);
        CheckList("match.lines", route.Match?.Lines);
        CheckList("match.sites", route.Match?.Sites);
        CheckDuration("groupWait", route.GroupWait);
        CheckDuration("groupInterval", route.GroupInterval);
        CheckTargets("targets", route.Targets);
        var isForAlerts = route is { Escalation: not null } or { Match: { Kinds: not null } or { MinSeverity: not null } }
            || route.Targets.Any(target => target is { Email: not null } or { Format: not (null or WebhookFormat.Rams) });
        Refuse("workOrders", route.WorkOrders && isForAlerts ? "A route of work orders takes webhooks, and matches classes, lines and sites. Leave out what is for alerts." : null);
        if (route.Escalation is { } escalation)
        {
            CheckDuration("escalation.after", escalation.After);
            CheckTargets("escalation.targets", escalation.Targets);
        }

        return problems;
    }

    private static string? UrlFault(string url) =>
        !Uri.TryCreate(url, UriKind.Absolute, out var address) || address.Scheme is not ("http" or "https") ? "This is not a web address. Give one that starts with https:// or http://."
        : address.UserInfo.Length > 0 ? "The address holds a user or a password. Remove it, and let the receiver check the signature."
        : null;

    private static string? HeaderFault(KeyValuePair<string, string> header)
    {
        string[] own = ["host", "connection", "transfer-encoding", "user-agent", "expect", "upgrade", "te"];
        var (name, value) = (header.Key.ToLowerInvariant(), header.Value);
        using var trial = new HttpRequestMessage();
        return own.Contains(name) || name.StartsWith("webhook-", StringComparison.Ordinal) || !trial.Headers.TryAddWithoutValidation(name, "")
            ? $"{Wording.Quote(header.Key)} is no header's name, or one that the platform sets itself. Use another, such as Authorization."
            : value.Length is 0 or > LongestHeader || !value.All(letter => letter is >= ' ' and <= '~')
                ? $"The value of {Wording.Quote(header.Key)} is empty, too long or not plain ASCII. Give it on one line."
                : null;
    }

    private void CheckList<T>(string field, IReadOnlyList<T>? values) =>
        Refuse(field, values is [] ? "An empty list matches no alert. Add a value, or leave the field out to match all." : null);

    private void CheckDuration(string field, Quantity? value) => Refuse(
        field,
        value is null || (value is { IsTime: true, IsRate: false, Value: >= 0 } && value.InDays() <= LongestDays)
            ? null
            : $"'{value}' is not a time from 0 s to {LongestDays} d. Write one like '30 s' or '15 min'.");

    private void CheckTargets(string field, IReadOnlyList<RouteTarget> targets)
    {
        Refuse(field, targets.Count is 0 or > MaxTargets ? $"There are {targets.Count} targets. Give 1 to {MaxTargets}." : null);
        foreach (var (index, target) in targets.Take(MaxTargets).Index())
        {
            CheckTarget($"{field}[{index}]", target);
        }
    }

    private void CheckTarget(string path, RouteTarget target)
    {
        Refuse($"{path}.name", Names.Fault(target.Name) ?? (targetNames.Add(target.Name) ? null : $"{Wording.Quote(target.Name)} is used twice. Give each target its own name."));
        switch (target)
        {
            case { Url: { } url, Email: null }:
                Refuse($"{path}.url", UrlFault(url));
                Refuse($"{path}.headers", target.Headers?.Count > MaxHeaders ? $"There are {target.Headers.Count}. Give at most {MaxHeaders}." : target.Headers?.Select(HeaderFault).FirstOrDefault(fault => fault is not null));

                // These check no signature.
                var mayBeUnsigned = target.Secret is null && (target.IsChat || target.IsAlertmanagerApi());
                Refuse($"{path}.secret", !mayBeUnsigned && WebhookSignature.KeyOf(target.Secret) is null
                    ? "A webhook needs a secret: 'whsec_' and 24 to 64 random bytes in base64. Make one with: echo whsec_$(openssl rand -base64 32)"
                    : null);
                break;
            case { IsChat: true, Url: null, Email: null }:
                Refuse($"{path}.url", $"It is missing. Give the address of the incoming webhook that you made in {target.Format}.");
                break;
            case { Email: { } email, Url: null, Secret: null, Format: null, Headers: null }:
                Refuse($"{path}.email", SmtpSettings.Mailbox(email) is null ? $"{Wording.Quote(email)} is not one e-mail address. Give one like desk@example.org, and a target for each."
                    : canMail ? null
                    : $"No mail server is configured. Set {SmtpSettings.HostName} and {SmtpSettings.FromName}, and restart.");
                break;
            default:
                Refuse(path, "A target is a webhook or an address. Give either url and secret, with optional format and headers, or email alone.");
                break;
        }
    }

    private void Refuse(string field, string? reason)
    {
        if (reason is not null)
        {
            problems.Add(new InputProblem(field, reason));
        }
    }
}
