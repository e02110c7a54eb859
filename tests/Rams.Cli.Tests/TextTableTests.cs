using Rams.Cli.Shell;

namespace Rams.Cli.Tests;

public sealed class TextTableTests
{
    [Fact]
    public void Columns_line_up_with_wide_and_combining_characters()
    {
        var lines = Render(80, ["Asset", "Days"], ["東京 1", "12"], ["A\u030As", "3"]);

        Assert.Equal(["", "  Asset    Days", "─────────────────", "  東京 1     12", "  A\u030As          3", ""], lines);
    }

    [Fact]
    public void The_widest_column_is_wrapped_to_fit_and_a_long_word_is_split()
    {
        var lines = Render(20, ["Note", "Days"], ["measure it again", "1,234"], ["unconfirmed", "5"]);

        Assert.Equal(["  measure    1,234", "  it again", "  unconfir       5", "  med"], lines[3..^1]);
    }

    [Fact]
    public void A_terminal_narrower_than_the_margins_loses_no_text()
    {
        var lines = Render(1, ["Tag", "N"], ["東京 1", "7"]);

        Assert.Equal("東7京1", string.Concat(lines[4..]).Replace(" ", ""));
    }

    private static string[] Render(int width, params string[][] rows) =>
        [.. new TextTable([.. rows], [false, true]).Render(width, hasBoldHeadings: false).Split(Environment.NewLine)[..^1].Select(line => line.TrimEnd())];
}
