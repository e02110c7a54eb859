using Rams.Contracts.Definitions;
using Rams.Dashboard.Editing;

namespace Rams.Gateway.Tests.Dashboard;

public sealed class OvertakenTests
{
    private static readonly Asset Read = new() { Tag = "T1", Class = "track", Name = "old", Model = "A" };

    [Fact]
    public void Changes_to_different_fields_are_both_kept()
    {
        var (merged, problems) = Overtaken.Merge(Read, edited: Read with { Name = "mine" }, stored: Read with { Model = null, Manufacturer = "theirs" });

        Assert.Equal(("mine", null, "theirs"), (merged.Name, merged.Model, merged.Manufacturer));
        Assert.Equal(3, problems.Count);
    }

    [Fact]
    public void A_field_that_both_changed_keeps_the_typing_and_shows_the_other_value()
    {
        var (merged, problems) = Overtaken.Merge(Read, edited: Read with { Name = "mine" }, stored: Read with { Name = "theirs" });

        Assert.Equal("mine", merged.Name);
        Assert.Contains("They changed 'old' to 'theirs'", $"{problems[^1]}", StringComparison.Ordinal);
    }
}
