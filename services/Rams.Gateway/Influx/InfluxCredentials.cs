using System.Buffers.Text;
using System.Text;

namespace Rams.Gateway.Influx;

/// <summary>The ways in which InfluxDB's clients pass a secret. The key is their token or their password, and the user's name is passed over.</summary>
internal static class InfluxCredentials
{
    public static void ToBearer(HttpRequest request)
    {
        var key = request.Headers.Authorization.ToString().Split(' ', 2, StringSplitOptions.TrimEntries) switch
        {
            [var scheme, var token] when scheme.Equals("Token", StringComparison.OrdinalIgnoreCase) => PasswordIn(token),
            [var scheme, var pair] when scheme.Equals("Basic", StringComparison.OrdinalIgnoreCase) && Base64.IsValid(pair) =>
                PasswordIn(Encoding.UTF8.GetString(Convert.FromBase64String(pair))),
            [""] => request.Query["p"].FirstOrDefault(),
            _ => null,
        };
        if (!string.IsNullOrEmpty(key))
        {
            request.Headers.Authorization = $"Bearer {key}";
        }
    }

    // A token may be "user:password" too, as InfluxDB 1.8 takes it from clients of version 2.
    private static string PasswordIn(string text) => text[(text.IndexOf(':') + 1)..];
}
