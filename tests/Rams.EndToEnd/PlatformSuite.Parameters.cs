using System.Net;
using Rams.EndToEnd.Fixtures;
using Rams.Hosting.Web;

namespace Rams.EndToEnd;

public abstract partial class PlatformSuite
{
    [Theory]
    [InlineData("alerts?from=2030-01-01", "has no parameter 'from'. It takes: ")]
    [InlineData("alerts?severty=failure", "Did you mean 'severity'?")]
    [InlineData("plans?assets=A", "Did you mean 'asset'?")]
    [InlineData("conditions?asset_id=A", "Did you mean 'asset'?")]
    [InlineData("maintenance?zone=alert", "It takes: ")]
    public async Task A_parameter_that_was_meant_as_a_filter_is_refused(string query, string remedy)
    {
        using var reply = await Platform.Http.GetAsync($"/api/v1/{query}");

        Assert.Equal(HttpStatusCode.BadRequest, reply.StatusCode);
        Assert.Contains(remedy, (await reply.Content.ReadAsStringAsync()).Replace("\\u0027", "'"));
    }

    [Fact]
    public async Task Cache_busters_and_the_parameters_of_influx_clients_are_passed_over()
    {
        await Platform.AddAssetsAsync("track", "Influx");
        using var line = new StringContent("wear,asset=Influx value=1 1767225600");

        using var listed = await Platform.Http.GetAsync("/api/v1/alerts?_=1767225600&t=1&nocache=true&Limit=1&from=");
        using var written = await Platform.Http.PostAsync("/api/v1/write?precision=s&org=rail&bucket=b&db=d&rp=autogen&consistency=one", line);

        Assert.Equal((HttpStatusCode.OK, HttpStatusCode.NoContent), (listed.StatusCode, written.StatusCode));
    }

    [Fact]
    public async Task Every_filter_of_a_list_is_known_as_one()
    {
        string[] notFilters = ["after", "limit", "order", "format", "newestFirst", "by", "group", "sensitivity", "repeats", "adopted", "since"];
        var routes = (await Platform.GetAsync(ApiConventions.OpenApiPath))["paths"]!.AsObject();

        var filters =
            from route in routes
            let names = (route.Value!["get"]?["parameters"]?.AsArray() ?? []).Where(parameter => parameter!.Text("in") == "query").Select(parameter => parameter!.Text("name")).ToList()
            where names.Contains("after", StringComparer.OrdinalIgnoreCase)
            from name in names
            select name;

        Assert.Equal("", string.Join(' ', filters.Except([.. UnknownParameters.Filters, .. notFilters], StringComparer.OrdinalIgnoreCase)));
    }
}
