using System.Net;

namespace Rams.Hosting.Tests.Web;

public sealed class ApiKeyTests
{
    [Theory]
    [InlineData(null, null, "has no API key")]
    [InlineData("Basic", TwoServices.Key, "has no API key")]
    [InlineData("Bearer", TwoServices.Key + "x", "is not known")]
    public async Task Only_health_answers_without_the_right_key(string? scheme, string? key, string reason)
    {
        await using var host = await TwoServices.StartAsync();
        Assert.Equal("secret", await host.Client.GetStringAsync("no-role"));
        host.Client.DefaultRequestHeaders.Authorization = scheme is null ? null : new(scheme, key);

        foreach (var path in new[] { "services/degradation/status", "services/degradation/parked", "no-role" })
        {
            using var response = await host.Client.GetAsync(path);
            Assert.Equal((HttpStatusCode.Unauthorized, "application/problem+json"), (response.StatusCode, response.Content.Headers.ContentType?.MediaType));
            Assert.Contains(reason, await response.Content.ReadAsStringAsync());
        }

        Assert.Equal("Healthy", await host.Client.GetStringAsync("/health/ready"));
    }
}
