using System.CommandLine;
using Rams.Cli.Client;
using Rams.Cli.Shell;
using Rams.Contracts.Definitions;
using Rams.Contracts.Records;
using Rams.Formats.Text;
using static Rams.Cli.Client.RequestField;

namespace Rams.Cli.Register;

/// <summary>The commands that move parts and mend the register.</summary>
internal static class RegisterCommands
{
    public static Command Fitments(Terminal terminal) => ExampleCommand.Group(
        "fitment",
        "Record that a part was fitted or put in the store, or withdraw such a record.",
        new RequestCommand<IntakeResult>(
            terminal,
            "add",
            "Record that a part was fitted to a parent or, without one, put in the store.",
            "rams fitment add WS-4471 --parent W12 --position 2 --time 2026-03-01 --parent-usage 412000 --previous-parent-usage 98000",
            Argument("asset", "PART", "The part's tag."),
            Text("parent", "TAG", "Left out, the part goes to the store."),
            Text("position", "NAME", "Where on the parent."),
            Time("time", "When.").Required(),
            Number("parentUsage", "COUNT", "The counter of the vehicle that takes it."),
            Number("previousParentUsage", "COUNT", "The counter of the vehicle that it leaves."))
        {
            Route = "fitments",
            Words = result => result.Accepted > 0 ? "The fitment is recorded." : "The fitment was recorded already.",
        },
        new RequestCommand<Fitment>(
            terminal,
            "withdraw",
            "Withdraw a wrong fitment.",
            "rams fitment withdraw WS-4471 --time 2026-03-01 --reason \"Wrong wagon\"",
            Argument("asset", "PART", "The part's tag."),
            Time("time", "That of the fitment.").Required(),
            Reason.Required())
        {
            Route = "fitments/withdraw",
            Words = _ => "The fitment is withdrawn.",
        });

    public static Command Rename(Terminal terminal) => ExampleCommand.Group(
        "rename",
        "Rename an asset, a class or an indicator. Its history follows.",
        Mend(terminal, "asset", "Give an asset a new tag.", "rams rename asset W21 W12", "assets/rename", Argument("asset", "TAG", "The present tag."), Argument("to", "NEW", "The new one.")),
        Mend(terminal, "class", "Give a class a new name.", "rams rename class weel wheel", "classes/rename", Argument("class", "NAME", "The present name."), Argument("to", "NEW", "The new one.")),
        Mend(
            terminal,
            "indicator",
            "Give an indicator a new name. If the class has one of that name, the readings are converted into its unit.",
            "rams rename indicator wheel flang flange",
            "classes/rename-indicator",
            Argument("class", "CLASS", "Its class."),
            Argument("indicator", "NAME", "The present name."),
            Argument("to", "NEW", "The new one.")));

    public static Command Merge(Terminal terminal) => Mend(
        terminal,
        "merge",
        "Move an asset's history and parts to another, and give up its tag.",
        "rams merge w12 W12",
        "assets/merge",
        Argument("asset", "TAG", "The asset that goes."),
        Argument("into", "INTO", "The one that stays."));

    public static Command Delete(Terminal terminal) => ExampleCommand.Group(
        "delete",
        "Delete an asset that has no records, or a class that has no assets.",
        Mend(terminal, "asset", "Delete an asset that has no records.", "rams delete asset W99", "assets/delete", Argument("asset", "TAG", "Its tag.")),
        Mend(terminal, "class", "Delete a class that has no assets.", "rams delete class trial", "classes/delete", Argument("class", "NAME", "Its name.")));

    private static RequestCommand<RegisterChange> Mend(Terminal terminal, string name, string description, string example, string route, params RequestField[] fields) =>
        new(terminal, name, description, example, [.. fields, Reason])
        {
            Route = route,
            Words = change => change.To is { } to ? $"{Wording.Quote(change.Subject)} is now {Wording.Quote(to)}." : $"{Wording.Quote(change.Subject)} is deleted.",
        };
}
