using System.Net;
using System.Net.Http.Json;
using System.Text;
using Microsoft.Extensions.DependencyInjection;
using Rams.Contracts;
using Rams.Contracts.Records;
using Rams.Ingestion.Readings;
using Rams.Testing.Services;

namespace Rams.Ingestion.Tests;

/// <summary>Starts Ingestion with the assets A1 and A2, and sends it rows.</summary>
internal static class Intake
{
    public const string Wheel = """
        {"indicators": [
          {"name": "wear", "unit": "mm", "upper": {"failure": 10}},
          {"name": "flange", "unit": "mm", "clock": "usage", "usageUnit": "km", "lower": {"failure": 25}}]}
        """;

    public static async Task<LoopbackService> StartAsync(JournalLimits? limits = null)
    {
        var service = await LoopbackService.StartAsync(builder => builder.AddIngestion().Services.AddSingleton(limits ?? new JournalLimits()), app => app.MapIngestion());
        (await service.PutClassAsync("wheel", Wheel)).EnsureSuccessStatusCode();
        await service.SendAsync("assets", """[{"tag": "A1", "class": "wheel"}, {"tag": "A2", "class": "wheel"}]""");
        return service;
    }

    public static Task<HttpResponseMessage> PutClassAsync(this LoopbackService service, string name, string json) =>
        service.Client.PutAsync($"classes/{name}", new StringContent(json, Encoding.UTF8, "application/json"));

    /// <summary>Also checks that the status is 422 exactly where a row was rejected.</summary>
    public static async Task<IntakeResult> SendAsync(this LoopbackService service, string path, string body, string type = "application/json")
    {
        using var reply = await service.Client.PostAsync(path, new StringContent(body, Encoding.UTF8, type));
        Assert.True(reply.StatusCode is HttpStatusCode.OK or HttpStatusCode.UnprocessableEntity, await reply.Content.ReadAsStringAsync());
        var result = Assert.IsType<IntakeResult>(await reply.Content.ReadFromJsonAsync<IntakeResult>(RamsJson.Options));
        Assert.Equal(result.Rejected.Count == 0, reply.IsSuccessStatusCode);
        return result;
    }
}
