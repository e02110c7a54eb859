using CsCheck;
using Rams.Contracts.Api;
using Rams.Hosting.Web;
using Rams.Testing;

namespace Rams.Hosting.Tests.Web;

public sealed class PageRequestTests
{
    [Fact]
    public void Following_the_cursors_gives_every_row_once_and_no_empty_page() => Assert.All(
        Gen.Select(Gen.Int[1, 30], Gen.Int[1, 12]).Cases(200),
        example =>
        {
            var (count, limit) = example;
            var rows = Enumerable.Range(10, count).Select(i => $"Vågå/{i}?&").ToList();
            var (seen, next) = (new List<string>(), (string?)null);
            do
            {
                var request = new PageRequest(limit, next);
                var fetched = rows.Where(row => string.CompareOrdinal(row, request.Cursor<string>()) > 0).Take(request.Size + 1).ToList();
                (var items, next) = request.ToPage(fetched, row => row, row => row);
                Assert.InRange(items.Count, 1, limit);
                Assert.Matches("^[A-Za-z0-9_-]*$", next ?? "");
                seen.AddRange(items);
            }
            while (next is not null);

            Assert.Equal(rows, seen);
        });

    [Theory]
    [InlineData(null, 100)]
    [InlineData(int.MaxValue, 10_000)]
    public void Size_has_a_default_and_a_cap(int? limit, int expected) => Assert.Equal(expected, new PageRequest(limit, null).Size);

    [Fact]
    public void Limit_below_one_is_refused() => Assert.StartsWith("limit: 0", Assert.Throws<InvalidInputException>(() => new PageRequest(0, null).Size).Message);

    [Theory]
    [InlineData("not a cursor!")]
    [InlineData("ImEi")]
    public void Foreign_cursor_is_refused(string after) =>
        Assert.StartsWith($"after: '{after}'", Assert.Throws<InvalidInputException>(() => new PageRequest(null, after).Cursor<long>()).Message);
}
