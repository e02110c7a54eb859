using Microsoft.AspNetCore.StaticFiles;
using Microsoft.Net.Http.Headers;

namespace Rams.Dashboard.Static;

/// <summary>Serves the scripts and styles from inside the assembly, so that they are there however the host was built, packed or started.</summary>
internal static class StaticFiles
{
    private const string Prefix = "static/";

    /// <summary>The addresses of the dashboard's own files of one type, the shared one first.</summary>
    public static IEnumerable<string> Ours(string extension) => typeof(StaticFiles).Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(Prefix) && !name.StartsWith($"{Prefix}_") && name.EndsWith(extension))
        .Select(name => $"/{name[Prefix.Length..]}")
        .OrderBy(address => address != $"/dashboard{extension}");

    public static void MapStaticFiles(this IEndpointRouteBuilder routes)
    {
        var assembly = typeof(StaticFiles).Assembly;
        var version = new EntityTagHeaderValue($"\"{assembly.ManifestModule.ModuleVersionId:N}\"");
        var types = new FileExtensionContentTypeProvider();
        foreach (var name in assembly.GetManifestResourceNames().Where(name => name.StartsWith(Prefix)))
        {
            types.TryGetContentType(name, out var type);
            routes.MapGet(name[Prefix.Length..], (HttpResponse response) =>
            {
                response.Headers.CacheControl = "no-cache";
                return TypedResults.Stream(assembly.GetManifestResourceStream(name) ?? Stream.Null, type, entityTag: version);
            }).AllowAnonymous();
        }
    }
}
