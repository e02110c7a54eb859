using System.CommandLine;
using System.CommandLine.Parsing;
using System.Net;
using Rams.Cli.Client;
using Rams.Cli.Shell;

namespace Rams.Cli.Serve;

/// <summary>The options of the commands that run a platform.</summary>
internal static class HostFlags
{
    public static Option<string[]> Urls() => new("--urls")
    {
        Description = "Where to listen; several are joined by ';'. http://0.0.0.0:5080 opens it to the network.",
        HelpName = "URL",
        Arity = ArgumentArity.ExactlyOne,
        DefaultValueFactory = _ => [PlatformClient.DefaultUrl],
        CustomParser = ParseUrls,
    };

    public static Option<string?> Data(string description) => new("--data")
    {
        Description = description,
        HelpName = "DIR",
        CustomParser = result => string.IsNullOrWhiteSpace(result.Tokens[0].Value)
            ? Usage.Refuse<string>(result, "is empty. Name a folder.")
            : Path.GetFullPath(result.Tokens[0].Value),
    };

    private static string[]? ParseUrls(ArgumentResult result)
    {
        var urls = result.Tokens[0].Value.Split(';', StringSplitOptions.TrimEntries);
        return urls.All(IsListenable)
            ? urls
            : Usage.Refuse<string[]>(result, $"is not an address to listen on. Give localhost, * or an IP address, and a port, like {PlatformClient.DefaultUrl}.");
    }

    // Kestrel takes any other host name, a misspelt one too, to mean every interface.
    private static bool IsListenable(string url) =>
        Uri.TryCreate(url.Replace("//*", "//0.0.0.0").Replace("//+", "//0.0.0.0"), UriKind.Absolute, out var address)
        && address is { Scheme: "http" or "https", PathAndQuery: "/", UserInfo: "", Fragment: "" }
        && (address.Host == "localhost" || IPAddress.TryParse(address.Host, out _));
}
