using System.Security.Claims;
using System.Text.Json;
using Rams.Contracts;
using Rams.Formats.Text;

namespace Rams.Hosting.Security.Keys;

/// <summary>The assets that a key may send readings for. An asset must fit both lists, and a null list allows any.</summary>
public sealed record KeyScope(IReadOnlyList<string>? Classes, IReadOnlyList<string>? Lines)
{
    private const string ClassClaim = "rams:class";
    private const string LineClaim = "rams:line";

    /// <returns>Null for a caller without limits.</returns>
    public static KeyScope? Of(ClaimsPrincipal caller) => Of(ValuesOf(caller, ClassClaim), ValuesOf(caller, LineClaim));

    /// <returns>Null where neither list is given.</returns>
    public static KeyScope? Of(IReadOnlyList<string>? classes, IReadOnlyList<string>? lines) => classes is null && lines is null ? null : new(classes, lines);

    public bool AllowsClass(string name) => Classes?.Contains(name) ?? true;

    public bool AllowsLine(string? name) => Lines?.Contains(name) ?? true;

    /// <summary>Such as "class 'rail' on line 'North' or 'South'".</summary>
    public string Describe() => string.Join(" on ", new[] { Either("class", Classes), Either("line", Lines) }.OfType<string>());

    internal static KeyScope? FromJson(string? json) => json is null ? null : JsonSerializer.Deserialize<KeyScope>(json, RamsJson.Compact);

    internal string ToJson() => JsonSerializer.Serialize(this, RamsJson.Compact);

    internal IEnumerable<Claim> ToClaims() => [.. (Classes ?? []).Select(name => new Claim(ClassClaim, name)), .. (Lines ?? []).Select(name => new Claim(LineClaim, name))];

    private static string[]? ValuesOf(ClaimsPrincipal caller, string type) => caller.FindFirst(type) is null ? null : [.. caller.FindAll(type).Select(claim => claim.Value)];

    private static string? Either(string noun, IReadOnlyList<string>? names) => names is null ? null : $"{noun} {string.Join(" or ", names.Select(Wording.Quote))}";
}
