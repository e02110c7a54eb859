using System.Net;
using System.Net.Sockets;

namespace Rams.Cli.Tests;

public sealed class UsageTests : IDisposable
{
    private readonly Cli cli = new();

    public void Dispose() => cli.Dispose();

    [Theory]
    [InlineData("demo")]
    [InlineData("serve")]
    [InlineData("apply")]
    [InlineData("import")]
    [InlineData("life")]
    [InlineData("ageing")]
    [InlineData("status")]
    [InlineData("key")]
    [InlineData("show")]
    public async Task Help_ends_with_an_example(string command)
    {
        var help = await cli.RunAsync(command, "--help");

        Assert.Equal(0, help.ExitCode);
        Assert.Contains($"Examples:\n  rams {command}", help.Output.ReplaceLineEndings("\n"));
    }

    [Theory]
    [InlineData("imprt a.csv", "Did you mean 'import'?")]
    [InlineData("import a.csv --wiat", "Did you mean '--wait'?")]
    [InlineData("import no-such.csv", "no such file")]
    [InlineData("import a.csv --usage-per-day NaN", "--usage-per-day: 'NaN'")]
    [InlineData("import a.csv --usage-per-day 150", "either --end")]
    [InlineData("import a.csv --usage-per-day 150 --end soon", "--end: 'soon'")]
    [InlineData("import a.csv --time-zone Norwegian", "Europe/Oslo")]
    [InlineData("show alerts --limit 0", "--limit: '0'")]
    [InlineData("key create a --role 3", "--role: '3' is not a role")]
    [InlineData("key create a", "rams key create --help")]
    [InlineData("show wheels", "conditions")]
    [InlineData("status --url localhost:5080", "not a web address")]
    [InlineData("serve --urls 5080", "not an address to listen on")]
    public async Task A_bad_command_line_gets_one_message(string line, string remedy) => (await cli.RunAsync(line.Split(' '))).AssertFailedWith(remedy);

    [Fact]
    public async Task A_platform_that_does_not_answer_is_named()
    {
        using var reserved = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        reserved.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        var url = $"http://{reserved.LocalEndPoint}";

        (await cli.RunAsync("status", "--url", url)).AssertFailedWith($"No platform answers at {url}");
    }

    [Fact]
    public async Task The_demo_refuses_a_folder_that_holds_other_data()
    {
        cli.Write("ingestion.db", "");

        (await cli.RunAsync("demo", "--data", cli.Folder, "--urls", "http://127.0.0.1:0")).AssertFailedWith("must not mix");
    }
}
