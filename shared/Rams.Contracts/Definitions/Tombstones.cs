namespace Rams.Contracts.Definitions;

/// <summary>A name that was given up keeps a definition, so that an older one which arrives late cannot bring it back.</summary>
internal static class Tombstones
{
    /// <param name="successor">The tag that it was renamed to or merged into; null where it was deleted.</param>
    public static Asset OfAsset(string tag, string? successor, DateTimeOffset now) => new() { Tag = tag, Class = "", Name = successor, Retired = now };

    /// <param name="successor">Its new name; null where it was deleted.</param>
    public static AssetClass OfClass(string? successor) => new() { Name = "", Description = successor };

    public static bool IsTombstone(this Asset asset) => asset.Class.Length == 0;

    public static bool IsTombstone(this AssetClass definition) => definition.Name is "";

    public static string? Successor(this Asset asset) => asset.IsTombstone() ? asset.Name : null;

    public static string? Successor(this AssetClass definition) => definition.IsTombstone() ? definition.Description : null;
}
