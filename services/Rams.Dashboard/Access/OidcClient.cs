using Rams.Hosting;
using Rams.Hosting.Security;

namespace Rams.Dashboard.Access;

/// <summary>The dashboard as the issuer knows it.</summary>
/// <param name="Secret">Null for a public client.</param>
internal sealed record OidcClient(string Id, string? Secret, IReadOnlyList<string> Scopes)
{
    /// <returns>Null where the dashboard takes keys only.</returns>
    public static OidcClient? Read(IConfiguration configuration)
    {
        if (configuration.Given("RAMS_OIDC_CLIENT_ID") is not { } id)
        {
            return null;
        }

        configuration.Require(OidcTokens.Authority, "the address of the issuer that knows RAMS_OIDC_CLIENT_ID");
        var scopes = (configuration.Given("RAMS_OIDC_SCOPES") ?? "profile").Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return new(id, configuration.Given("RAMS_OIDC_CLIENT_SECRET"), [.. scopes.Prepend("openid").Distinct()]);
    }
}
