using Rams.Testing.Platforms;

namespace Rams.EndToEnd.Peers;

public sealed class AlertingRuleTests
{
    [Fact]
    public async Task The_rules_fire_on_trouble_and_not_on_a_short_restart()
    {
        Assert.SkipUnless(File.Exists("/usr/bin/promtool"), "Install Debian's prometheus to test the rules.");

        Assert.Contains("SUCCESS", await Script.RunAsync("promtool test rules tests/Rams.EndToEnd/Peers/rule-cases.yml"));
    }
}
