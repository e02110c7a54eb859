using System.Text.RegularExpressions;
using Rams.Hosting.Messaging;
using Rams.Testing;
using Rams.Testing.Faults;

namespace Rams.EndToEnd.Operations;

public sealed partial class FaultTests(ITestOutputHelper output)
{
    [Fact]
    [Trait("Length", "Long")]
    public async Task Replicas_under_faults_and_a_restored_backup_end_as_an_undisturbed_run_does()
    {
        Assert.SkipUnless(PrivateServers.AreInstalled, PrivateServers.Missing);
        var load = new FaultLoad(seed: 1, indicators: 200, rounds: 12, cycles: 1);
        var run = new FaultRun(load, new FaultPlan(Seed: 1) { Length = TimeSpan.FromSeconds(8) }, output.WriteLine);

        await run.RunAsync();

        Assert.True(run.Problems.Count == 0, string.Join('\n', run.Problems));
    }

    [Fact]
    public void The_backup_script_knows_every_topic() => Assert.Equal(
        Topics.All.SelectMany(topic => topic.Subscribers, (topic, subscriber) => $"('{topic.Name}', '{subscriber}')").Order(),
        Route().Matches(File.ReadAllText(Repository.PathOf("deploy/backup.sh"))).Select(route => route.Value).Order());

    [GeneratedRegex(@"\('[\w-]+', '\w+'\)")]
    private static partial Regex Route();
}
