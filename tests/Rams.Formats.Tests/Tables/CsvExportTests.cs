using System.Text;
using Rams.Formats.Tables;

namespace Rams.Formats.Tests.Tables;

public sealed class CsvExportTests
{
    [Theory]
    [InlineData("=1+1", "\"'=1+1\"")]
    [InlineData(" @SUM(A1)", "\"' @SUM(A1)\"")]
    [InlineData("a;-2+3", "\"a;'-2+3\"")]
    [InlineData("Ås, \"north\"-1", "\"Ås, \"\"north\"\"-1\"")]
    [InlineData(-2.5, "-2.5")]
    [InlineData(null, "")]
    public async Task Text_stays_text_and_numbers_stay_numbers(object? cell, string expected)
    {
        using var file = new MemoryStream();

        await CsvExport.WriteAsync(file, [0], ("value", _ => cell));

        Assert.Equal($"\uFEFF\"value\"\r\n{expected}\r\n", Encoding.UTF8.GetString(file.ToArray()));
    }
}
