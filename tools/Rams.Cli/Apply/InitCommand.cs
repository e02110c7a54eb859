using System.CommandLine;
using Rams.Cli.Client;
using Rams.Cli.Shell;
using Rams.Contracts;
using Rams.Contracts.Definitions;
using Rams.Formats.Definitions;
using Rams.Formats.Text;

namespace Rams.Cli.Apply;

internal sealed class InitCommand : ClientCommand
{
    private readonly Argument<string[]> names = new Argument<string[]>("TEMPLATE") { Description = "Those to write. With none, they are listed.", Arity = ArgumentArity.ZeroOrMore }
        .AcceptOnlyFromAmong([.. Templates.All.Select(template => template.Name)]);

    private readonly Option<string> folder = new("--folder") { Description = "Where to write; the present folder by default.", HelpName = "FOLDER" };
    private readonly Option<bool> apply = new("--apply") { Description = "Also send the classes to a running platform, unless it has one of their names." };

    public InitCommand(Terminal terminal)
        : base(terminal, "init", "Write classes to start from, as files for 'rams apply'.", "rams init track-geometry", "rams init wheelsets --apply")
    {
        Add(names);
        Add(folder);
        Add(apply);
    }

    protected override async Task<int> RunAsync(ParseResult parsed, PlatformClient client, CancellationToken cancellation)
    {
        var chosen = Templates.All.Where(template => parsed.GetValue(names)?.Contains(template.Name) is true).ToList();
        var files = chosen.ConvertAll(template => Path.Combine(parsed.GetValue(folder) ?? "", $"{template.Name}.yaml"));
        foreach (var (template, path) in chosen.Zip(files))
        {
            if (File.Exists(path) && await File.ReadAllTextAsync(path, cancellation) != template.Yaml)
            {
                throw new CommandException($"{Wording.Quote(path)} exists, and is not the template. Send it with 'rams apply', or give another --folder.");
            }
        }

        var classes = chosen.SelectMany(template => template.Classes).ToDictionary(definition => definition.Name ?? "");
        if (parsed.GetValue(apply))
        {
            await ApplyAsync(client, classes, cancellation);
        }

        foreach (var (template, path) in chosen.Zip(files))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path)) ?? ".");
            await File.WriteAllTextAsync(path, template.Yaml, cancellation);
        }

        Report(parsed, files, classes.Keys);
        return ExitCode.Success;
    }

    // An example must never take the place of someone's own limits.
    private static async Task ApplyAsync(PlatformClient client, Dictionary<string, AssetClass> classes, CancellationToken cancellation)
    {
        foreach (var (name, definition) in classes)
        {
            if (await client.FindClassAsync(name, cancellation) is { } stored && !RamsJson.AreSame(stored, definition))
            {
                throw new CommandException($"The platform has a class {Wording.Quote(name)} already. Leave out --apply, and rename the class in the file or take from it what you need.");
            }
        }

        await client.ApplyAsync(new DefinitionFile { Classes = classes }, cancellation);
    }

    private void Report(ParseResult parsed, List<string> files, IEnumerable<string> classes)
    {
        if (parsed.GetValue(RamsCommand.Json))
        {
            Terminal.Json(new { Templates = Templates.All.Select(template => new { template.Name, template.Summary }), files, classes });
        }
        else if (files.Count == 0)
        {
            Terminal.Table(Templates.All, new("Template", template => template.Name), new("For", template => template.Summary));
            Terminal.Line("'rams init TEMPLATE' writes one to a file.");
        }
        else
        {
            Terminal.Line($"Wrote {string.Join(", ", files)}{(parsed.GetValue(apply) ? " and applied" : ", with")} the classes {string.Join(", ", classes)}.");
            Terminal.Line("The limits and costs are examples. Put in your own, then send the file with 'rams apply'.");
        }
    }
}
