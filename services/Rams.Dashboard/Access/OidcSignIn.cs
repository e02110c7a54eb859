using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;
using Rams.Hosting.Security;

namespace Rams.Dashboard.Access;

/// <summary>Signs in through the issuer, by the authorization code flow with PKCE. The access token gives the name and role, as it does for the API.</summary>
internal static class OidcSignIn
{
    public const string Path = $"{SignIn.Path}/oidc";

    private const string Scheme = "Issuer";
    private const string CallbackPath = $"{Path}/callback";
    private const string TokensItem = "rams:tokens";

    public static void AddOidcSignIn(this IServiceCollection services, OidcClient client)
    {
        services.AddSingleton(client).AddSingleton<OidcSessions>();
        services.AddOptions<OpenIdConnectOptions>(Scheme).Configure<OidcTokens>((options, tokens) => (options.ConfigurationManager, options.Backchannel) = (tokens.Issuer, tokens.Client));
        services.AddAuthentication().AddOpenIdConnect(Scheme, options =>
        {
            (options.ClientId, options.ClientSecret, options.SignInScheme, options.CallbackPath) = (client.Id, client.Secret, SignIn.Scheme, CallbackPath);
            (options.RemoteSignOutPath, options.SignedOutCallbackPath) = (null, null);
            options.Scope.Clear();
            client.Scopes.ToList().ForEach(options.Scope.Add);

            // The answer comes as a plain navigation, which brings these cookies with it over plain HTTP too.
            (options.ResponseType, options.ResponseMode) = (OpenIdConnectResponseType.Code, OpenIdConnectResponseMode.Query);
            foreach (var cookie in new[] { options.CorrelationCookie, options.NonceCookie })
            {
                (cookie.SameSite, cookie.SecurePolicy) = (SameSiteMode.Lax, CookieSecurePolicy.SameAsRequest);
            }

            options.Events.OnRedirectToIdentityProvider = UsePublicAddress;
            options.Events.OnTokenResponseReceived = KeepTokens;
            options.Events.OnTicketReceived = AdmitAsync;
            options.Events.OnRemoteFailure = context => RefuseAsync(context, "Your organisation did not sign you in, or it took too long. Try again.", StatusCodes.Status401Unauthorized);
        });
    }

    public static void MapOidcSignIn(this IEndpointRouteBuilder routes)
    {
        // A desk is shared, so someone who presses the button is asked who they are.
        routes.MapGet(Path, (HttpContext context, string? then) => ChallengeAsync(context, SignIn.LocalOrHome(then), prompt: "login")).AllowAnonymous();

        // The handler answers there before any route does. Without one, the address would count as a missing page.
        routes.MapGet(CallbackPath, () => TypedResults.LocalRedirect(SignIn.Path)).AllowAnonymous();
    }

    /// <summary>Sends the browser to the issuer, or shows why it cannot.</summary>
    public static async Task ChallengeAsync(HttpContext context, string then, string? prompt)
    {
        try
        {
            await context.ChallengeAsync(Scheme, new OpenIdConnectChallengeProperties { RedirectUri = then, Prompt = prompt });
        }
        catch (Exception failure) when (failure is InvalidOperationException or HttpRequestException or TaskCanceledException)
        {
            var reason = ServerTrust.RefusalIn(failure) is { } refusal
                ? $"Your organisation's sign-in service cannot be used. Use a key, and tell an administrator: {refusal}"
                : "Your organisation's sign-in service does not answer. Try again, or use a key.";
            await ShowFormAsync(context, reason, StatusCodes.Status503ServiceUnavailable);
        }
    }

    // The issuer returns only to addresses that are registered with it, so a forged header leads nowhere.
    private static Task UsePublicAddress(RedirectContext context)
    {
        var request = context.Request;
        var scheme = request.Headers.GetCommaSeparatedValues("X-Forwarded-Proto").FirstOrDefault() ?? request.Scheme;
        var host = request.Headers.GetCommaSeparatedValues("X-Forwarded-Host").FirstOrDefault() ?? request.Host.Value;
        context.ProtocolMessage.RedirectUri = $"{scheme}://{host}{CallbackPath}";
        return Task.CompletedTask;
    }

    private static Task KeepTokens(TokenResponseReceivedContext context)
    {
        context.HttpContext.Items[TokensItem] = context.TokenEndpointResponse;
        return Task.CompletedTask;
    }

    // By now the handler has checked the state, the ID token and its nonce.
    private static async Task AdmitAsync(TicketReceivedContext context)
    {
        var (http, services) = (context.HttpContext, context.HttpContext.RequestServices);
        var reply = (OpenIdConnectMessage)http.Items[TokensItem]!;
        var verdict = await services.GetRequiredService<OidcTokens>().IdentifyAsync(reply.AccessToken ?? "", http.RequestAborted);
        if (verdict.Caller is not { } caller)
        {
            await RefuseAsync(context, $"Your organisation signed you in, but the platform cannot use its token. Tell an administrator: {verdict.Reason}", StatusCodes.Status401Unauthorized);
        }
        else if (!caller.Principal.IsInRole(nameof(Role.Read)))
        {
            await RefuseAsync(context, $"{caller.Name} has no role that may read. Ask an administrator for one.", StatusCodes.Status403Forbidden);
        }
        else
        {
            services.GetRequiredService<OidcSessions>().Add(await SignIn.StartSessionAsync(http, caller, key: null), reply, caller);
            context.Response.Redirect(SignIn.LocalOrHome(context.ReturnUri));
            context.HandleResponse();
        }
    }

    private static Task RefuseAsync(HandleRequestContext<RemoteAuthenticationOptions> context, string reason, int status)
    {
        context.HandleResponse();
        return ShowFormAsync(context.HttpContext, reason, status);
    }

    // These answers come from no route, so nothing else gives them the pages' policies.
    private static Task ShowFormAsync(HttpContext context, string reason, int status)
    {
        DashboardHost.AddPolicies(context.Response.Headers);
        return SignIn.Form(reason, status).ExecuteAsync(context);
    }
}
