using System.CommandLine;
using Rams.Cli.Client;
using Rams.Cli.Shell;
using Rams.Contracts;
using Rams.Hosting.Security;
using Rams.Hosting.Security.Keys;

namespace Rams.Cli.Keys;

internal sealed class KeyCommand : ExampleCommand
{
    private const string CreateExample = "rams key create depot-sensors --role send";
    private const string LimitedExample = "rams key create north-car --role send --class rail --line North";
    private const string ListExample = "rams key list";
    private const string RevokeExample = "rams key revoke depot-sensors";

    public KeyCommand(Terminal terminal)
        : base("key", "Create, list and revoke the API keys of a running platform.", CreateExample, ListExample, RevokeExample)
    {
        Add(new CreateCommand(terminal));
        Add(new ListCommand(terminal));
        Add(new RevokeCommand(terminal));
    }

    private sealed class CreateCommand : ClientCommand
    {
        private readonly Argument<string> name = new("NAME") { Description = "Whose key it is. The records of what it does carry this name." };
        private readonly Option<Role> role = new("--role")
        {
            Description = "send: readings only. read: look, and change nothing. operate: both, and alerts, records and corrections. administer: everything.",
            HelpName = "ROLE",
            Required = true,
            CustomParser = result => Enum.GetValues<Role>().Cast<Role?>().FirstOrDefault(each => result.Tokens[0].Value.Equals($"{each}", StringComparison.OrdinalIgnoreCase))
                ?? Usage.Refuse<Role>(result, "is not a role. Use send, read, operate or administer."),
        };

        private readonly Option<string[]> classes = new("--class") { Description = "Let a send key write only to assets of this class. Repeat it for more.", HelpName = "NAME" };
        private readonly Option<string[]> lines = new("--line") { Description = "Let a send key write only to assets on this line. Repeat it for more.", HelpName = "NAME" };

        public CreateCommand(Terminal terminal)
            : base(terminal, "create", "Create a key, and print it this once.", CreateExample, LimitedExample)
        {
            Add(name);
            Add(role);
            Add(classes);
            Add(lines);
        }

        protected override async Task<int> RunAsync(ParseResult parsed, PlatformClient client, CancellationToken cancellation)
        {
            var asked = new KeyRequest(parsed.GetRequiredValue(name), parsed.GetValue(role))
            {
                Classes = parsed.GetValue(classes) is [_, ..] someClasses ? someClasses : null,
                Lines = parsed.GetValue(lines) is [_, ..] someLines ? someLines : null,
            };
            var created = await client.CreateKeyAsync(asked, cancellation);
            if (parsed.GetValue(RamsCommand.Json))
            {
                Terminal.Json(created);
            }
            else
            {
                Terminal.Note($"Created '{created.Name}' with the role {RamsJson.Name(created.Role)}. Keep the key now: it cannot be shown again.");
                Terminal.Line(created.Key);
            }

            return ExitCode.Success;
        }
    }

    private sealed class ListCommand(Terminal terminal) : ClientCommand(terminal, "list", "List the keys, without their secrets.", ListExample)
    {
        protected override async Task<int> RunAsync(ParseResult parsed, PlatformClient client, CancellationToken cancellation)
        {
            var keys = await client.ListAsync<ApiKey>("keys", [], cancellation);
            if (parsed.GetValue(RamsCommand.Json))
            {
                Terminal.Json(new { Items = keys, Total = keys.Count });
            }
            else if (keys.Count == 0)
            {
                Terminal.Line("There is no key but the administrator's. 'rams key create' makes one.");
            }
            else
            {
                Terminal.Table(
                    keys,
                    new("Name", key => key.Name),
                    new("Role", key => RamsJson.Name(key.Role)),
                    new("Created (UTC)", key => $"{key.CreatedAt:yyyy-MM-dd HH:mm} by {key.CreatedBy}"),
                    new("Revoked (UTC)", key => key.RevokedAt is { } time ? $"{time:yyyy-MM-dd HH:mm} by {key.RevokedBy}" : null),
                    new("Limited to", key => KeyScope.Of(key.Classes, key.Lines)?.Describe()));
            }

            return ExitCode.Success;
        }
    }

    private sealed class RevokeCommand : ClientCommand
    {
        private readonly Argument<string> name = new("NAME") { Description = "The key's name, as 'rams key list' shows it." };

        public RevokeCommand(Terminal terminal)
            : base(terminal, "revoke", "Revoke a key for good, and end its dashboard sessions and streams.", RevokeExample) => Add(name);

        protected override async Task<int> RunAsync(ParseResult parsed, PlatformClient client, CancellationToken cancellation)
        {
            var revoked = await client.RevokeKeyAsync(parsed.GetRequiredValue(name), cancellation);
            if (parsed.GetValue(RamsCommand.Json))
            {
                Terminal.Json(revoked);
            }
            else
            {
                Terminal.Line($"Revoked '{revoked.Name}'.");
            }

            return ExitCode.Success;
        }
    }
}
