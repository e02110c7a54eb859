using System.Diagnostics;
using Rams.Testing;

namespace Rams.Cli.Tests;

public sealed class StartupProfileTests : IDisposable
{
    private readonly Cli cli = new();

    [Fact]
    public async Task A_damaged_profile_is_replaced_and_an_unusable_cache_folder_is_passed_over()
    {
        var profiles = Directory.CreateDirectory(Path.Combine(cli.Folder, "rams"));
        var profile = cli.Write("rams/analyze.jit", "damaged");
        var notAFolder = cli.Write("file", "");

        var outputs = await Task.WhenAll(AnalyzeAsync(cli.Folder), AnalyzeAsync(cli.Folder), AnalyzeAsync(notAFolder));

        Assert.All(outputs, output => Assert.Matches(@"Probability +0\.0001382", output));
        Assert.Equal(profile, Assert.Single(profiles.GetFiles()).FullName);
        Assert.NotEqual("damaged", await File.ReadAllTextAsync(profile));
    }

    public void Dispose() => cli.Dispose();

    private static async Task<string> AnalyzeAsync(string cache)
    {
        string[] arguments = [Path.Combine(AppContext.BaseDirectory, "rams.dll"), "analyze", Repository.PathOf("examples/analyses/open-psa.xml")];
        using var process = Process.Start(new ProcessStartInfo(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", arguments)
        {
            RedirectStandardOutput = true,
            Environment = { ["XDG_CACHE_HOME"] = cache, ["DOTNET_PROCESSOR_COUNT"] = "2" },
        })!;
        var output = await process.StandardOutput.ReadToEndAsync();
        await process.WaitForExitAsync();
        Assert.Equal(0, process.ExitCode);
        return output;
    }
}
