using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using Rams.EndToEnd.Fixtures;
using Rams.Testing.Platforms;
using static Rams.EndToEnd.Fixtures.Railway;

namespace Rams.EndToEnd;

public abstract partial class PlatformSuite
{
    [Fact]
    public async Task The_influx_client_writes_and_imports_with_a_key_as_its_password()
    {
        Assert.SkipUnless(File.Exists("/usr/bin/influx"), "Install Debian's influxdb-client to write with it.");
        await Platform.AddAssetsAsync("track", "InfluxCli");
        var key = await Platform.CreateKeyAsync("influx client", "send");
        var influx = $"influx -host 127.0.0.1 -port {Platform.Address.Port} -username anyone -password {key} -precision s";
        var export = $"# DDL\nCREATE DATABASE plant\n# DML\n# CONTEXT-DATABASE: plant\n{Line(1, 1.5)}\n{Line(2, 2.5)}\n";

        await Script.RunAsync($"{influx} -database plant -execute 'INSERT {Line(0, 0.5)}'");
        await Script.RunAsync($"{influx} -import -path <(echo \"$EXPORT\")", new KeyValuePair<string, string>("EXPORT", export));
        var refusal = await Script.RunAsync($"{influx} -database plant -execute 'INSERT {Line(3, 1).Replace("InfluxCli", "Nobody")}' 2>&1 || true");

        var stored = await Platform.ListAsync("readings?asset=InfluxCli");
        Assert.Equal([(Day(0), 0.5), (Day(1), 1.5), (Day(2), 2.5)], stored.Select(reading => (reading.Get<DateTimeOffset>("time"), reading.Number("value"))));
        Assert.Matches("partial write: .*Nobody", refusal);

        static string Line(int day, double value) => FormattableString.Invariant($"wear,asset=InfluxCli value={value} {Day(day).ToUnixTimeSeconds()}");
    }

    [Fact]
    public async Task Both_InfluxDB_write_routes_take_each_way_of_passing_a_key()
    {
        await Platform.AddAssetsAsync("track", "Tokens");
        var key = await Platform.CreateKeyAsync("influx ways", "send");
        (string? Header, string Query)[] ways =
        [
            ($"Token {key}", ""),
            ($"Token anyone:{key}", ""),
            ($"Bearer {key}", ""),
            ($"Basic {Convert.ToBase64String(Encoding.UTF8.GetBytes($"anyone:{key}"))}", ""),
            (null, $"&u=anyone&p={key}"),
        ];
        var day = 0;
        foreach (var route in new[] { "/write?db=plant&rp=&consistency=all", "/api/v2/write?org=rail&bucket=plant" })
        {
            foreach (var (header, query) in ways)
            {
                var (status, _) = await WriteLinesAsync($"{route}&precision=ms{query}", header, $"wear,asset=Tokens value=1 {Day(day++).ToUnixTimeMilliseconds()}");
                Assert.Equal((route, header, 204), (route, header, status));
            }
        }

        Assert.Equal(Enumerable.Range(0, day).Select(Day), (await Platform.ListAsync("readings?asset=Tokens")).Select(reading => reading.Get<DateTimeOffset>("time")));
    }

    [Fact]
    public async Task InfluxDB_routes_refuse_in_the_form_of_their_version()
    {
        await Platform.AddAssetsAsync("track", "Partial");
        var (admin, reader) = ($"Token {Platform.Key}", $"Token {await Platform.CreateKeyAsync("influx reader", "read")}");
        var lines = $"wear,asset=Partial value=1 {Day(0).ToUnixTimeSeconds()}\nwear,asset=Absent value=1";

        var (one, two) = (await WriteLinesAsync("/write?precision=s", admin, lines), await WriteLinesAsync("/api/v2/write?precision=s", admin, lines));

        Assert.Equal((400, 422), (one.Status, two.Status));
        Assert.StartsWith("partial write: Row 2", one.Body!.Text("error"));
        Assert.Equal(("unprocessable entity", one.Body!.Text("error")), (two.Body!.Text("code"), two.Body!.Text("message")));
        Assert.Single(await Platform.ListAsync("readings?asset=Partial"));
        foreach (var (header, status, code) in new[] { (null, 401, "unauthorized"), ("Token not-the-key", 401, "unauthorized"), (reader, 403, "forbidden") })
        {
            var refusal = await WriteLinesAsync("/api/v2/write", header, lines);
            Assert.Equal((status, code), (refusal.Status, refusal.Body!.Text("code")));
        }

        Assert.Contains("/api/v1/readings", (await WriteLinesAsync("/query?q=SELECT+*+FROM+wear", admin, "")).Body!.Text("error"));
    }

    [Fact]
    public async Task InfluxDB_clients_find_the_platform_up_without_a_key()
    {
        using var http = ClientOf(Platform.Address, key: null);

        using var ping = await http.GetAsync("/ping");

        Assert.Equal((HttpStatusCode.NoContent, true), (ping.StatusCode, ping.Headers.Contains("X-Influxdb-Version")));
        Assert.Equal("pass", JsonNode.Parse(await http.GetStringAsync("/health"))!.Text("status"));
    }

    private protected async Task<(int Status, JsonNode? Body)> WriteLinesAsync(string address, string? authorization, string lines)
    {
        using var http = ClientOf(Platform.Address, key: null);
        using var request = new HttpRequestMessage(HttpMethod.Post, address) { Content = new StringContent(lines) };
        request.Headers.TryAddWithoutValidation("Authorization", authorization ?? "");
        using var reply = await http.SendAsync(request);
        var body = await reply.Content.ReadAsStringAsync();
        return ((int)reply.StatusCode, body is "" ? null : JsonNode.Parse(body));
    }
}
