using System.Net.Security;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Rams.Hosting.Web;

namespace Rams.Dashboard.Api;

/// <summary>A client for the API at the address on which this process listens. No header of a request has a say in it.</summary>
internal sealed class OwnAddress(IServer server) : IDisposable
{
    private readonly Lazy<HttpClient> client = new(() =>
    {
        var listening = (server.Features.Get<IServerAddressesFeature>()?.Addresses ?? []).OrderBy(address => address.StartsWith("https")).First();
        var handler = InternalHttp.NewHandler();

        // The certificate names the public host, not the local address.
        handler.SslOptions.RemoteCertificateValidationCallback = (_, _, _, errors) => errors is SslPolicyErrors.None or SslPolicyErrors.RemoteCertificateNameMismatch;
        var local = listening.Replace("//0.0.0.0:", "//127.0.0.1:").Replace("//[::]:", "//localhost:");
        return new HttpClient(handler) { BaseAddress = new Uri($"{local}{ApiConventions.Prefix}/"), Timeout = Timeout.InfiniteTimeSpan };
    });

    public HttpClient Client => client.Value;

    public void Dispose()
    {
        if (client.IsValueCreated)
        {
            Client.Dispose();
        }
    }
}
