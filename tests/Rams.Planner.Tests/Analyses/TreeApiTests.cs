using System.Net;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.Extensions.DependencyInjection;
using Rams.Planner.Analyses;
using Rams.Testing.Services;
using static Rams.Testing.OpenPsaSamples;

namespace Rams.Planner.Tests.Analyses;

public sealed class TreeApiTests
{
    [Fact]
    public async Task XML_is_read_however_it_was_saved_and_a_faulty_model_is_refused()
    {
        await using var host = await PlannerHost.StartAsync();

        foreach (var (encoding, withMark) in Encodings.Select(row => row.Data))
        {
            var result = await PostAsync(host.Client, Saved(encoding, withMark), HttpStatusCode.OK);
            Assert.Equal(0.28, (double)result["probability"]!, 1e-15);
            Assert.Equal((2, "bø"), ((int)result["cutSetCount"]!, (string?)result["cutSets"]![0]!["events"]![0]));
        }

        foreach (var (xml, message) in Faulty)
        {
            Assert.Contains(message, (string?)(await PostAsync(host.Client, Encoding.UTF8.GetBytes(xml), HttpStatusCode.BadRequest))["detail"]);
        }

        var chosen = await PostAsync(host.Client, Encoding.UTF8.GetBytes(Model(A, $"<define-gate name='other'>{Either}</define-gate>")), HttpStatusCode.OK, "?top=other&listedSets=1");
        Assert.Equal((2, 1, 1), ((int)chosen["cutSetCount"]!, (int)chosen["pathSetCount"]!, chosen["cutSets"]!.AsArray().Count));
    }

    [Theory]
    [InlineData(100_000, 60, "limit of 100,000 decision diagram nodes")]
    [InlineData(100_000_000, 1, "time limit of 1 s")]
    public async Task A_model_past_a_limit_is_stopped_and_the_planner_goes_on(int nodes, int seconds, string message)
    {
        await using var service = await LoopbackService.StartAsync(
            builder =>
            {
                builder.AddPlanner();
                builder.Services.AddSingleton(_ => new AnalysisTurns(1, nodes, TimeSpan.FromSeconds(seconds)));
            },
            app => app.MapPlanner());

        var stopped = PostAsync(service.Client, Encoding.UTF8.GetBytes(Tangled()), HttpStatusCode.UnprocessableEntity);
        Assert.Empty((await service.ListAsync<JsonNode>("plans")).Items);

        Assert.Contains(message, (string?)(await stopped)["detail"]);
        Assert.Equal(0.28, (double)(await PostAsync(service.Client, Saved("utf-8", false), HttpStatusCode.OK))["probability"]!, 1e-15);
    }

    private static async Task<JsonNode> PostAsync(HttpClient client, byte[] xml, HttpStatusCode expected, string query = "")
    {
        using var body = new ByteArrayContent(xml) { Headers = { ContentType = new("application/xml") } };
        using var reply = await client.PostAsync($"analyses{query}", body);
        var json = (await reply.Content.ReadFromJsonAsync<JsonNode>())!;
        Assert.True(reply.StatusCode == expected, $"{reply.StatusCode}: {json}");
        return json;
    }
}
