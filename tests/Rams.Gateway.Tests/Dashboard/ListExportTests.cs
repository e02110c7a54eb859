using System.Text;
using Rams.Dashboard.Parts;

namespace Rams.Gateway.Tests.Dashboard;

public sealed class ListExportTests
{
    [Fact]
    public async Task Each_field_of_any_row_is_a_column_and_text_stays_text()
    {
        object[] rows = [new { tag = "=1+1", place = new { km = -2.5 } }, new { tag = "B", restores = new List<string> { "wear", "gap" }, done = true }];

        var lines = Encoding.UTF8.GetString(await ListExport.OfAsync(rows)).TrimStart('\uFEFF').Replace('"', '|').Split("\r\n");

        Assert.Equal(["|tag|,|place.km|,|restores|,|done|", "|'=1+1|,-2.5,,", "|B|,,|wear; gap|,true", ""], lines);
    }
}
