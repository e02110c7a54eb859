using Microsoft.AspNetCore.Components;
using Rams.Dashboard.Api;

namespace Rams.Dashboard.Alerts;

/// <summary>A component from which the user changes alerts.</summary>
public abstract class AlertActions : ComponentBase
{
    /// <summary>Why the last change was refused.</summary>
    protected string? Refusal { get; private set; }

    [Inject]
    private protected PlatformApi Api { get; set; } = null!;

    [Inject]
    private LiveChanges Changes { get; set; } = null!;

    /// <summary>Sends a change, and has every list look again.</summary>
    protected async Task ChangeAsync(string route, object? body = null)
    {
        try
        {
            await Api.SendAsync(HttpMethod.Post, $"alerts/{route}", body);
            Refusal = null;
            Changes.Notify();
        }
        catch (ApiException refused)
        {
            Refusal = refused.Message;
        }
    }
}
