using System.Net;
using Rams.Contracts.Records;
using Rams.Testing.Services;

namespace Rams.Ingestion.Tests.Readings;

public sealed class BadValueTests
{
    private const string Lines = "text/plain";

    [Theory]
    [InlineData("readings", "application/json", """
        [{"asset": "A1", "indicator": "wear", "time": "2026-01-01T00:00:00Z", "value": 3.2, "quality": "Good"},
         {"asset": "A1", "indicator": "wear", "time": "2026-01-01T00:01:00Z", "value": 0, "quality": "Bad"},
         {"asset": "A1", "indicator": "wear", "time": "2026-01-01T00:02:00Z", "value": 0, "quality": "BadSensorFailure"}]
        """)]
    [InlineData("readings", "text/csv", "asset,indicator,time,value,quality\nA1,wear,2026-01-01T00:00:00Z,3.2,Uncertain\nA1,wear,2026-01-01T00:01:00Z,0,bad\nA1,wear,2026-01-01T00:02:00Z,0,BAD")]
    [InlineData("write?precision=s", Lines, """
        plc,asset=A1 wear=3.2,Quality="StatusGood" 1767225600
        plc,asset=A1 wear=0,Quality="StatusBadSensorFailure" 1767225660
        plc,asset=A1,quality=bad wear=0 1767225720
        """)]
    [InlineData("write?precision=s", Lines, "box,asset=A1 wear=3.2 1767225600\nbox,asset=A1 wear=NaN 1767225660\nbox,asset=A1 wear=0,wear_quality=\"bad\" 1767225720")]
    [InlineData("write?precision=s", Lines, "box,asset=A1 wear=3.2 1767225600\nbox,asset=A1 wear=-999 1767225660\nbox,asset=A1 wear=32767i 1767225720")]
    public async Task Bad_values_are_counted_once_and_not_stored(string path, string type, string body)
    {
        await using var service = await Intake.StartAsync();
        (await service.PutClassAsync("wheel", """{"indicators": [{"name": "wear", "upper": {"failure": 10}, "placeholders": [-999, 32767]}]}""")).EnsureSuccessStatusCode();

        Assert.Equal(HttpStatusCode.UnprocessableEntity, await PostAsync(service, path, body, type));
        await PostAsync(service, path, body, type);

        Assert.Equal(3.2, Assert.Single((await service.ListAsync<StoredReading>("readings?asset=A1")).Items).Value);
        var bad = Assert.Single((await service.ListAsync<BadValues>("readings/bad-values?asset=A1")).Items);
        Assert.Equal(("wear", 2, 1767225660, 1767225720), (bad.Indicator, bad.Count, bad.First.ToUnixTimeSeconds(), bad.Last.ToUnixTimeSeconds()));
    }

    [Theory]
    [InlineData("wear=10.4,flange=NaN")]
    [InlineData("flange=-Inf,wear=10.4")]
    [InlineData("flange=abc,wear=10.4")]
    [InlineData("flange=0,flange_quality=\"Bad\",wear=10.4")]
    public async Task The_good_fields_of_a_line_are_stored(string fields)
    {
        await using var service = await Intake.StartAsync();

        Assert.Equal(HttpStatusCode.UnprocessableEntity, await PostAsync(service, "write?precision=s", $"box,asset=A1 {fields} 1767225600", Lines));

        Assert.Equal(10.4, Assert.Single((await service.ListAsync<StoredReading>("readings?asset=A1")).Items).Value);
    }

    private static async Task<HttpStatusCode> PostAsync(LoopbackService service, string path, string body, string type)
    {
        using var content = new StringContent(body, null, type);
        using var reply = await service.Client.PostAsync(path, content);
        return reply.StatusCode;
    }
}
