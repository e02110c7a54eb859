namespace Rams.Hosting.Security;

/// <summary>What a route lets its caller do. An administrator's key holds every role.</summary>
public enum Role
{
    Send,
    Read,
    Operate,
    Administer,
}

public static class RoleExtensions
{
    public static TBuilder RequireRole<TBuilder>(this TBuilder route, Role role)
        where TBuilder : IEndpointConventionBuilder => route.RequireAuthorization(policy => policy.RequireRole(role.ToString()));
}
