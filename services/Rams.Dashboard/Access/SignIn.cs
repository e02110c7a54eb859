using System.Security.Claims;
using System.Security.Cryptography;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.AspNetCore.Http.HttpResults;
using Rams.Hosting;
using Rams.Hosting.Security;
using Rams.Hosting.Security.Keys;

namespace Rams.Dashboard.Access;

/// <summary>Exchanges an API key, or a sign-in at the issuer, for a cookie that opens the pages. The API itself takes no cookie, so no other site can call it as the user.</summary>
internal static class SignIn
{
    public const string KeyClaim = "rams:key";
    public const string Scheme = "Dashboard";
    public const string Path = "/sign-in";

    private const string ResumeItem = "rams:resume";

    public static TimeSpan Lifetime { get; } = TimeSpan.FromDays(7);

    public static AuthorizationPolicy Policy { get; } = new AuthorizationPolicyBuilder(Scheme).RequireAuthenticatedUser().Build();

    public static void AddSignIn(this WebApplicationBuilder builder)
    {
        var adminKey = builder.Configuration.Require(Settings.AdminKey, "a long random secret");
        builder.Services.AddDataProtection().SetApplicationName("rams").DisableAutomaticKeyGeneration();
        builder.Services.Configure<KeyManagementOptions>(keys => keys.XmlRepository = new DerivedKeyRepository(adminKey));
        builder.Services.AddSingleton<EndedSessions>();
        builder.Services.AddAuthentication().AddCookie(Scheme, options =>
        {
            options.Cookie = new SessionCookie { Name = "rams-session", HttpOnly = true, SameSite = SameSiteMode.Lax, IsEssential = true };
            options.Events.OnValidatePrincipal = EndIfRevokedAsync;
            options.Events.OnRedirectToLogin = ToSignInOrIssuer(options.Events.OnRedirectToLogin);
            (options.LoginPath, options.ReturnUrlParameter, options.ExpireTimeSpan) = (Path, "then", Lifetime);
        });
        if (OidcClient.Read(builder.Configuration) is { } client)
        {
            builder.Services.AddOidcSignIn(client);
        }
    }

    public static void MapSignIn(this IEndpointRouteBuilder routes)
    {
        routes.MapGet(Path, ShowAsync).AllowAnonymous();
        routes.MapPost(Path, SubmitAsync).AllowAnonymous();
        routes.MapPost("/sign-out", SignOutAsync).RequireAuthorization(Policy);
        if (routes.ServiceProvider.GetService<OidcClient>() is not null)
        {
            routes.MapOidcSignIn();
        }
    }

    /// <param name="key">Null for a sign-in at the issuer.</param>
    /// <returns>The session's id.</returns>
    public static async Task<string> StartSessionAsync(HttpContext context, Caller caller, string? key)
    {
        // Other tabs of this browser must not go on under the name that it had.
        context.RequestServices.GetRequiredService<EndedSessions>().Add((await context.AuthenticateAsync(Scheme)).Principal);
        var id = $"{Guid.NewGuid():N}";
        Claim[] claims = [.. caller.Principal.Claims, new(EndedSessions.Claim, id), .. key is null ? [] : new Claim[] { new(KeyClaim, key) }];
        await context.SignInAsync(Scheme, new ClaimsPrincipal(new ClaimsIdentity(claims, Scheme)));
        return id;
    }

    public static string LocalOrHome(string? address) => RedirectHttpResult.IsLocalUrl(address) && System.Text.Ascii.IsValid(address) ? address : "/";

    public static RazorComponentResult<SignInPage> Form(string? problem = null, int status = StatusCodes.Status200OK) =>
        new(new { Reason = problem }) { StatusCode = status };

    public static string PathWithTicket(IServiceProvider services, string key) => $"{Path}?ticket={Tickets(services).Protect(key, TimeSpan.FromHours(1))}";

    private static ITimeLimitedDataProtector Tickets(IServiceProvider services) => services.GetDataProtector("sign-in link").ToTimeLimitedDataProtector();

    private static async Task<IResult> ShowAsync(HttpContext context, string? ticket)
    {
        try
        {
            return ticket is null ? Form() : await AdmitAsync(context, Tickets(context.RequestServices).Unprotect(ticket));
        }
        catch (CryptographicException)
        {
            return Form("The link has expired. Enter your key.", StatusCodes.Status401Unauthorized);
        }
    }

    private static async Task<IResult> SubmitAsync(HttpContext context, IAntiforgery antiforgery) =>
        context.Request.HasFormContentType && await antiforgery.IsRequestValidAsync(context)
            ? await AdmitAsync(context, context.Request.Form["key"].ToString().Trim())
            : Form("The form has expired. Enter your key again.", StatusCodes.Status400BadRequest);

    private static async Task<IResult> AdmitAsync(HttpContext context, string key)
    {
        var verdict = await context.RequestServices.GetRequiredService<SignInLimit>().IdentifyAsync(key, context.Connection.RemoteIpAddress, countsRepeats: true);
        if (verdict.RetryAfter is { } seconds)
        {
            context.Response.Headers.RetryAfter = $"{seconds}";
            return Form(verdict.Reason, StatusCodes.Status429TooManyRequests);
        }

        if (verdict.Caller is not { } caller)
        {
            return verdict.IsUndecided
                ? Form("Keys cannot be checked just now. Try again in a moment.", StatusCodes.Status503ServiceUnavailable)
                : Form("That key is not known, or has been revoked. Check that it is complete.", StatusCodes.Status401Unauthorized);
        }

        if (!caller.Principal.IsInRole(nameof(Role.Read)))
        {
            return Form("That key may only send readings. Use one that may read.", StatusCodes.Status403Forbidden);
        }

        await StartSessionAsync(context, caller, key);
        return TypedResults.LocalRedirect(LocalOrHome(context.Request.Query["then"]));
    }

    // While the keys cannot be read the pages stay open. They show nothing but what the API gives that key.
    private static async Task EndIfRevokedAsync(CookieValidatePrincipalContext session)
    {
        var services = session.HttpContext.RequestServices;
        var (key, id) = (session.Principal?.FindFirstValue(KeyClaim), session.Principal?.FindFirstValue(EndedSessions.Claim));
        var issued = services.GetService<OidcSessions>();
        var isRevoked = key is null ? issued is null : await services.GetRequiredService<KeyRing>().IdentifyAsync(key) is { Caller: null, IsUndecided: false };
        if (isRevoked || services.GetRequiredService<EndedSessions>().Holds(session.Principal))
        {
            session.RejectPrincipal();
            await session.HttpContext.SignOutAsync(Scheme);
        }
        else if (key is null && issued?.Holds(id ?? "") == false && DashboardHost.IsForPage(session.Request))
        {
            session.RejectPrincipal();
            session.HttpContext.Items[ResumeItem] = true;
        }
    }

    // Tokens that ran out, or were lost in a restart, are asked for again. An issuer that still knows the user gives them unseen.
    private static Func<RedirectContext<CookieAuthenticationOptions>, Task> ToSignInOrIssuer(Func<RedirectContext<CookieAuthenticationOptions>, Task> toSignIn) =>
        context => context.HttpContext.Items.ContainsKey(ResumeItem)
            ? OidcSignIn.ChallengeAsync(context.HttpContext, context.Request.GetEncodedPathAndQuery(), prompt: null)
            : toSignIn(context);

    private static async Task<IResult> SignOutAsync(HttpContext context, IAntiforgery antiforgery)
    {
        if (!await antiforgery.IsRequestValidAsync(context))
        {
            return TypedResults.LocalRedirect("/");
        }

        context.RequestServices.GetRequiredService<EndedSessions>().Add(context.User);
        await context.SignOutAsync(Scheme);
        return TypedResults.LocalRedirect(Path);
    }

    /// <summary>Marks the cookie <c>Secure</c> behind a TLS proxy too.</summary>
    private sealed class SessionCookie : RequestPathBaseCookieBuilder
    {
        public override CookieOptions Build(HttpContext context, DateTimeOffset expiresFrom)
        {
            var options = base.Build(context, expiresFrom);
            options.Secure |= context.Request.Headers.GetCommaSeparatedValues("X-Forwarded-Proto") is ["https", ..];
            return options;
        }
    }
}
