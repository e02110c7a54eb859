using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Rams.Cli.Shell;

/// <summary>A command whose help ends with examples.</summary>
internal class ExampleCommand(string name, string description, params string[] examples) : Command(name, description)
{
    public IReadOnlyList<string> Examples => examples;

    /// <summary>A command that only holds others.</summary>
    public static ExampleCommand Group(string name, string description, params ExampleCommand[] commands)
    {
        var group = new ExampleCommand(name, description, [.. commands.Select(command => command.Examples[0])]);
        Array.ForEach(commands, group.Add);
        return group;
    }
}

/// <summary>Prints the usual help, then the command's examples, or the first of each command under it.</summary>
internal sealed class HelpWithExamples : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        var result = new HelpAction().Invoke(parseResult);
        var command = parseResult.CommandResult.Command;
        var examples = (command as ExampleCommand)?.Examples ?? command.Subcommands.OfType<ExampleCommand>().Select(each => each.Examples[0]);
        var output = parseResult.InvocationConfiguration.Output;
        output.WriteLine("Examples:");
        foreach (var example in examples)
        {
            output.WriteLine($"  {example}");
        }

        return result;
    }
}
