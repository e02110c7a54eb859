using System.Text.RegularExpressions;
using Rams.Hosting;
using Rams.Testing;
using Rams.Testing.Platforms;

namespace Rams.Release.Tests.Interfaces;

public sealed partial class KnownSettingsTests
{
    [Theory]
    [InlineData("RAMS_SMTP_HOTS", "RAMS_SMTP_HOST")]
    [InlineData("RAMS_ADMINKEY", "RAMS_ADMIN_KEY")]
    [InlineData("RAMS_SMTP_USERNAME", "RAMS_SMTP_USER")]
    [InlineData("RAMS_SMTP_PASS", "RAMS_SMTP_PASSWORD")]
    [InlineData("RAMS_MQTT_TOPIC", "RAMS_MQTT_TOPICS")]
    [InlineData("RAMS_DATABASE_URL", "RAMS_DATABASE")]
    [InlineData("RAMS_RETENTION", "RAMS_SENSOR_RETENTION")]
    [InlineData("rams_rate_limt", "RAMS_RATE_LIMIT")]
    public void A_misspelt_setting_is_told_the_one_that_was_meant(string given, string meant) =>
        Assert.Equal([$"{given} is not a setting, and is ignored. The nearest is {meant}."], KnownSettings.Warnings(["PATH", "RAMS_KEY", given]));

    [Fact]
    public void No_setting_that_a_program_reads_or_the_manual_names_gets_a_warning()
    {
        string[] files = [Repository.PathOf("docker-compose.yml"), Repository.PathOf(".env.example"), .. Directory.GetFiles(Repository.PathOf("docs"), "*.md")];
        var names = files.Select(File.ReadAllText).Append(SettingNames.Describe()).SelectMany(text => Name().Matches(text)).Select(match => match.Value).Distinct().ToList();

        Assert.Contains("RAMS_SENSOR_RETENTION", names);
        Assert.Empty(KnownSettings.Warnings(names));
    }

    [Fact]
    public void Compose_passes_on_every_setting_that_a_service_reads()
    {
        // The command's own, and those that only make sense with other servers than Compose's.
        string[] elsewhere = ["RAMS_KEY", "RAMS_URL", "RAMS_BROKER_CA_FILE", "RAMS_KEY_DATABASE"];
        var passed = ComposeFile.Read().Services.Values.SelectMany(service => service.Environment.Keys);

        Assert.Equal(elsewhere.Order(), SettingNames.OfPrograms().Except(passed).Order());
    }

    // A name that ends in an underscore stands for a family of them.
    [GeneratedRegex(@"\bRAMS(_[A-Z]+)+\b")]
    private static partial Regex Name();
}
