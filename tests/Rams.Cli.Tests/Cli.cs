using System.Text.Json.Nodes;
using Rams.Cli.Shell;

namespace Rams.Cli.Tests;

internal sealed record Outcome(int ExitCode, string Output, string Error)
{
    public JsonNode Json => JsonNode.Parse(Output) ?? throw new InvalidOperationException(Error);

    public void AssertFailedWith(string remedy)
    {
        Assert.Equal((1, ""), (ExitCode, Output));
        Assert.Contains(remedy, Error);
        Assert.DoesNotContain("Exception", Error);
    }
}

/// <summary>Runs the command in this process, with its own environment and a scratch folder.</summary>
internal sealed class Cli : IDisposable
{
    public Dictionary<string, string> Environment { get; } = [];

    public string Folder { get; } = Directory.CreateTempSubdirectory("rams-cli-test-").FullName;

    public Terminal TerminalOn(TextWriter output, TextWriter error) => new(output, error, Environment.GetValueOrDefault);

    public async Task<Outcome> RunAsync(params string[] args)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        using var deadline = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        var exitCode = await RamsCommand.RunAsync(args, TerminalOn(output, error), deadline.Token);
        return new Outcome(exitCode, output.ToString(), error.ToString());
    }

    /// <returns>The file's path.</returns>
    public string Write(string name, string text)
    {
        var path = Path.Combine(Folder, name);
        File.WriteAllText(path, text);
        return path;
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
