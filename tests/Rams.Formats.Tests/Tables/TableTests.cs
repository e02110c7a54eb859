using Rams.Formats.Tables;
using Rams.Testing;

namespace Rams.Formats.Tests.Tables;

public class TableTests
{
    // Counted with Python's csv module.
    [Theory]
    [InlineData("incidents-semicolon.csv", 4, 2439)]
    [InlineData("bridges-cr-line-ends.csv", 28, 1120)]
    [InlineData("metro-compressor.csv", 21, 1000)]
    public void Real_exports_split_into_their_rows_and_columns(string name, int columns, int rows)
    {
        using var file = File.OpenRead(ValidationData.PathOf($"exports/{name}"));
        var table = Table.Open(file);

        Assert.Equal(columns, table.Columns.Count);
        Assert.Equal(rows, table.ReadRows().Count(row => row.Problem is null && row.Cells.Count == columns));
    }

    [Fact]
    public void Maintenance_is_told_by_its_columns_and_lists_what_it_restores()
    {
        var bytes = "Asset;Date;Activity;Restores\nT1;01.03.2026;tamping;level, twist\nT2;02.03.2026;;\n"u8.ToArray();
        var rows = MaintenanceTable.Read(new MemoryStream(bytes)).ToList();

        Assert.True(MaintenanceTable.Matches(Table.Open(new MemoryStream(bytes))));
        Assert.Equal(["level", "twist"], rows[0].Record?.Restores);
        Assert.StartsWith("activity:", rows[1].Problem);
    }
}
