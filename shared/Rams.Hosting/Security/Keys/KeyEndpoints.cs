using System.Security.Claims;
using Microsoft.AspNetCore.Http.HttpResults;
using Rams.Contracts;
using Rams.Contracts.Api;
using Rams.Formats.Definitions;
using Rams.Formats.Text;
using Rams.Hosting.Web;

namespace Rams.Hosting.Security.Keys;

internal static class KeyEndpoints
{
    private const int LongestName = 100;

    public static void MapKeys(this IEndpointRouteBuilder routes)
    {
        var keys = routes.MapApi().MapGroup("/keys").WithTags("Keys").RequireRole(Role.Administer);
        keys.MapPost("", CreateAsync).Accepts<KeyRequest>("application/json").ProducesProblem(StatusCodes.Status409Conflict).WithSummary("Create a key, and show its secret this once");
        keys.MapGet("", ListAsync).WithSummary("List the keys by name, the revoked ones too");
        keys.MapDelete("/{name}", RevokeAsync).ProducesProblem(StatusCodes.Status404NotFound).WithSummary("Revoke a key for good");
        keys.MapGet("/digests", (string? known, KeyTable table, CancellationToken cancellation) => table.ReadAsync(known, cancellation))
            .WithSummary("Get the hashes by which the gateway checks keys, unless their version is the known one");
    }

    private static async Task<Results<Created<CreatedKey>, ProblemHttpResult>> CreateAsync(HttpContext context, KeyTable table, KeyRing ring, TimeProvider clock)
    {
        var asked = await context.Request.ReadDocumentAsync<KeyRequest>();
        asked = asked with
        {
            Name = Checked(asked.Name.Trim()),
            Classes = CheckedLimit("classes", asked.Classes, asked.Role),
            Lines = CheckedLimit("lines", asked.Lines, asked.Role),
        };
        var secret = KeySecret.New();
        if (IsAdmin(asked.Name) || !await table.AddAsync(asked, KeySecret.Hash(secret), NameOf(context.User), clock.GetUtcNow(), context.RequestAborted))
        {
            return TypedResults.Problem(
                $"The name {Wording.Quote(asked.Name)} is taken. A name stays with its key, even a revoked one, so choose another.", statusCode: StatusCodes.Status409Conflict);
        }

        await ring.RefreshAsync();
        context.Response.Headers.CacheControl = "no-store";
        return TypedResults.Created((string?)null, new CreatedKey(asked.Name, asked.Role, secret));
    }

    private static async Task<Page<ApiKey>> ListAsync([AsParameters] PageRequest page, KeyTable table, CancellationToken cancellation) =>
        page.ToPage(await table.ListAsync(page.Cursor<string>(), page.Size + 1, cancellation), key => key, key => key.Name);

    private static async Task<Results<Ok<ApiKey>, ProblemHttpResult>> RevokeAsync(
        string name, ClaimsPrincipal caller, KeyTable table, KeyRing ring, TimeProvider clock, CancellationToken cancellation)
    {
        if (IsAdmin(name))
        {
            throw new InvalidInputException(nameof(name), $"The key '{KeyRing.AdminName}' is a setting. Change {Settings.AdminKey}, or delete admin.key, and start the platform again.");
        }

        if (await table.RevokeAsync(name, NameOf(caller), clock.GetUtcNow(), cancellation) is not { } revoked)
        {
            return Problems.NotFound($"There is no key named {(KeySecret.HasForm(name) ? "so: give its name, not its secret" : Wording.Quote(name))}. 'rams key list' shows the names.");
        }

        await ring.RefreshAsync();
        return TypedResults.Ok(revoked);
    }

    private static bool IsAdmin(string name) => name.Equals(KeyRing.AdminName, StringComparison.OrdinalIgnoreCase);

    private static string NameOf(ClaimsPrincipal caller) => caller.Identity?.Name ?? "";

    private static string[]? CheckedLimit(string field, IReadOnlyList<string>? given, Role role)
    {
        if (given is null)
        {
            return null;
        }

        string[] names = [.. given.Select(name => name?.Trim() ?? "").Distinct()];
        var fault = role != Role.Send ? $"Only a key of the role send can be limited, and this one has {RamsJson.Name(role)}. Change the role, or leave {field} out."
            : names.Length == 0 ? $"The list is empty, so the key could send nothing. Name some {field}, or leave it out to allow all."
            : names.Select(name => Names.Fault(name)).FirstOrDefault(each => each is not null);
        return fault is null ? names : throw new InvalidInputException(field, fault);
    }

    private static string Checked(string name) =>
        name.Length is > 0 and <= LongestName && char.IsLetterOrDigit(name[0]) && name.All(character => char.IsLetterOrDigit(character) || " .-_@".Contains(character))
            ? name
            : throw new InvalidInputException(
                nameof(name), $"{Wording.Quote(name)} cannot name a key. Use up to {LongestName} letters, digits, spaces and . - _ @, starting with a letter or digit.");
}
