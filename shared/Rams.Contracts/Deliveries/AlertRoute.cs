using System.Text.Json.Serialization;
using Rams.Contracts.Alerts;
using Rams.Contracts.Definitions;

namespace Rams.Contracts.Deliveries;

/// <summary>Who is told of which alerts. Every route that matches an alert applies.</summary>
public sealed record AlertRoute
{
    /// <summary>Taken from the path; a body may leave it out.</summary>
    public string? Name { get; init; }

    /// <summary>True for a route that carries each new or changed work order to its webhooks, and no alerts.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool WorkOrders { get; init; }

    /// <summary>Left out, every alert matches.</summary>
    public RouteMatch? Match { get; init; }

    public required IReadOnlyList<RouteTarget> Targets { get; init; }

    /// <summary>How long the first alert waits for others to join its message. By default 10 s.</summary>
    public Quantity? GroupWait { get; init; }

    /// <summary>The least time between two groups for one target. By default 1 min.</summary>
    public Quantity? GroupInterval { get; init; }

    public RouteEscalation? Escalation { get; init; }

    /// <summary>Set by the platform where no asset in service meets the route, a target is stopped, or its secrets cannot be read.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Warning { get; init; }

    /// <summary>Set by the platform: the targets that answered 410 Gone, and get nothing until the route is resumed.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Stopped { get; init; }
}

/// <summary>An alert matches when it meets every field that is given.</summary>
public sealed record RouteMatch
{
    public AlertSeverity? MinSeverity { get; init; }

    public IReadOnlyList<AlertKind>? Kinds { get; init; }

    public IReadOnlyList<string>? Classes { get; init; }

    public IReadOnlyList<string>? Lines { get; init; }

    public IReadOnlyList<string>? Sites { get; init; }
}

/// <summary>Further targets, told of an alert that stays active and unacknowledged for <paramref name="After"/>.</summary>
public sealed record RouteEscalation(Quantity After, IReadOnlyList<RouteTarget> Targets);

public enum WebhookFormat
{
    Rams,
    Alertmanager,
    Slack,
    Teams,
}

/// <summary>One receiver: a webhook or an e-mail address.</summary>
// Not a record, whose ToString would print the secret.
public sealed class RouteTarget
{
    /// <summary>Unique within the route.</summary>
    public required string Name { get; init; }

    /// <summary>That of Slack or Teams is itself a secret: it is never returned, and left out, a target with the same name and format keeps its own.</summary>
    public string? Url { get; init; }

    /// <summary>Signs the webhook. Never returned; left out, a target with the same name and URL keeps its own.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Secret { get; init; }

    /// <summary>Further headers of a webhook, such as a token. Their values are never returned; one that is sent empty keeps its own.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<string, string>? Headers { get; init; }

    public WebhookFormat? Format { get; init; }

    public string? Email { get; init; }

    public RouteTarget WithSecret(string? secret) => new() { Name = Name, Url = Url, Secret = secret, Headers = Headers, Format = Format, Email = Email };

    internal bool IsChat => Format is WebhookFormat.Slack or WebhookFormat.Teams;

    internal RouteTarget WithUrl(string? url) => new() { Name = Name, Url = url, Secret = Secret, Headers = Headers, Format = Format, Email = Email };

    internal RouteTarget WithHeaders(Func<string, string, string> valueOf) => new()
    {
        Name = Name,
        Url = Url,
        Secret = Secret,
        Headers = Headers?.ToDictionary(header => header.Key, header => valueOf(header.Key, header.Value)),
        Format = Format,
        Email = Email,
    };
}
