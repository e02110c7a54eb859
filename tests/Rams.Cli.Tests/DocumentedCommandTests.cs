using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text.RegularExpressions;
using Rams.Cli.Shell;
using Rams.Testing;

namespace Rams.Cli.Tests;

public sealed partial class DocumentedCommandTests : IDisposable
{
    private readonly Cli cli = new();

    public void Dispose() => cli.Dispose();

    [Fact]
    public async Task Every_command_in_the_docs_the_examples_and_the_help_is_one_that_the_parser_takes()
    {
        var files = Directory.GetFiles(Repository.PathOf("docs"), "*.md")
            .Concat(Directory.GetFiles(Repository.PathOf("examples"), "*.yaml", SearchOption.AllDirectories))
            .Append(Repository.PathOf("README.md"));
        var texts = files.Select(File.ReadAllText).ToList();
        foreach (var command in Parse(["--help"]).RootCommandResult.Command.Subcommands)
        {
            texts.Add((await cli.RunAsync(command.Name, "--help")).Output.Split("Examples:")[^1]);
        }

        var commands = texts.SelectMany(text => Command().Matches(text.ReplaceLineEndings("\n").Replace("\\\n", " "))).Select(match => match.Groups["words"].Value).Distinct().ToList();

        Assert.True(commands.Count > 100, $"Only {commands.Count} commands were found.");
        Assert.Equal("", string.Join('\n', commands.SelectMany(Faults)));
    }

    [Theory]
    [InlineData("show wheels")]
    [InlineData("import FILE --wiat")]
    [InlineData("export")]
    public void A_command_that_does_not_exist_is_noticed(string words) => Assert.NotEmpty(Faults(words));

    // Prose may leave arguments out, or name them in capitals.
    private IEnumerable<string> Faults(string words)
    {
        var args = CommandLineParser.SplitCommandLine(words.Replace('\'', '"')).Select(word => word.Trim('[', ']')).ToArray();
        var placeholders = args.Where(word => word.All(char.IsAsciiLetterUpper)).Select(word => $"'{word}'").ToList();
        return Parse(args).Errors
            .Where(error => !error.Message.Contains("required", StringComparison.OrdinalIgnoreCase))
            .Where(error => !placeholders.Exists(error.Message.Contains))
            .Select(error => $"rams {words}: {error.Message}");
    }

    private ParseResult Parse(string[] args) => RamsCommand.Parse(args, cli.TerminalOn(TextWriter.Null, TextWriter.Null));

    [GeneratedRegex(@"(?:^[ #]*|`)rams (?<words>[a-z][^`#|>\n]*)", RegexOptions.Multiline)]
    private static partial Regex Command();
}
