using Rams.Contracts.Definitions;

namespace Rams.Ingestion.Tests.Definitions;

public sealed class AssetSearchTests
{
    [Fact]
    public async Task Search_finds_part_of_a_tag_or_name_in_any_case_on_a_line_page_by_page()
    {
        await using var service = await Intake.StartAsync();
        await service.SendAsync("assets", """
            [{"tag": "Støren 2", "class": "wheel", "location": {"line": "North"}}, {"tag": "B7", "class": "wheel", "name": "At STØREN", "location": {"line": "South"}},
             {"tag": "50%", "class": "wheel", "location": {"line": "North"}}]
            """);

        Assert.Equal(["B7", "Støren 2"], await TagsAsync("search=tøRen"));
        Assert.Equal(["50%"], await TagsAsync("search=%25"));
        Assert.Equal(["50%", "Støren 2"], await TagsAsync("line=North"));
        Assert.Equal(["B7"], await TagsAsync("line=South&search=støren"));
        Assert.Empty(await TagsAsync("class=axle&search=støren"));
        var first = await service.ListAsync<Asset>("assets?search=støren&limit=1");
        Assert.Equal(["Støren 2"], await TagsAsync($"search=støren&after={first.Next}"));

        async Task<IEnumerable<string>> TagsAsync(string query) => (await service.ListAsync<Asset>($"assets?{query}")).Items.Select(asset => asset.Tag);
    }
}
