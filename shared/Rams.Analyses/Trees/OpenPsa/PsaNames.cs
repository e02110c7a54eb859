using Rams.Formats.Text;

namespace Rams.Analyses.Trees.OpenPsa;

/// <param name="Id">The name, which for a private one has its fault tree and components in front.</param>
/// <param name="Kind">The tag that refers to it, such as <c>gate</c>.</param>
internal sealed record PsaDefinition(string Id, string Kind, PsaElement Element);

/// <summary>Definitions that share one space of names.</summary>
internal sealed class PsaNames
{
    private readonly Dictionary<string, PsaDefinition> byId = [];
    private readonly Dictionary<string, PsaDefinition> byPath = [];

    /// <summary>In the order of the files.</summary>
    public List<PsaDefinition> All { get; } = [];

    public void Add(PsaElement element, bool isPrivate = false)
    {
        var path = element.Scope + element.Name;
        var kind = element.Tag.StartsWith("define-", StringComparison.Ordinal) ? element.Tag["define-".Length..] : element.Tag;
        var definition = new PsaDefinition(isPrivate ? path : element.Name, kind, element);
        if (!byId.TryAdd(definition.Id, definition))
        {
            throw element.Refuse($"{Wording.Quote(definition.Id)} is defined twice, first at {byId[definition.Id].Element.Place}. Keep one.");
        }

        byPath.TryAdd(path, definition);
        All.Add(definition);
    }

    /// <summary>What a name means in a scope: the scope's own definition, or else a public one, one by its full path, or an outer scope's.</summary>
    /// <param name="kind">Null for any.</param>
    public PsaDefinition? Find(string name, string scope, string? kind)
    {
        PsaDefinition? In(Dictionary<string, PsaDefinition> table, string key) =>
            table.TryGetValue(key, out var definition) && (kind is null || definition.Kind == kind) ? definition : null;

        var found = (scope.Length > 0 ? In(byPath, scope + name) : null) ?? In(byId, name) ?? In(byPath, name);
        for (var end = scope.Length - 2; found is null && end > 0; end--)
        {
            found = scope[end] == '.' ? In(byPath, scope[..(end + 1)] + name) : null;
        }

        return found;
    }

    /// <summary>What an element refers to, or a refusal.</summary>
    public PsaDefinition Find(PsaElement reference, string? kind = null, string attribute = "name")
    {
        var name = reference.Required(attribute);
        return Find(name, reference.Scope, kind) ?? throw reference.Refuse(WhyMissing(name, reference.Scope, kind));
    }

    private string WhyMissing(string name, string scope, string? kind)
    {
        if (Find(name, scope, null) is { } other)
        {
            return $"{Wording.Quote(name)} is a {other.Kind}, not a {kind}. Refer to it as one.";
        }

        return All.Find(each => each.Element.Name == name) is { } hidden
            ? $"{Wording.Quote(name)} is private. Refer to it as {Wording.Quote(hidden.Id)}."
            : $"{Wording.Quote(name)} is not defined. Define it, or give rams analyze all the files of the model.";
    }
}
