using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using Rams.Formats.Tables;
using Rams.Formats.Text;

namespace Rams.Cli.Shell;

/// <summary>Reads options' values, and words the faults of a command line.</summary>
internal static class Usage
{
    /// <summary>The first fault, with the nearest name where a word was not understood.</summary>
    public static string Complaint(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var help = command is RootCommand ? "See 'rams --help'." : $"See 'rams {string.Join(' ', command.Parents.Where(parent => parent is not RootCommand).Append(command).Select(each => each.Name))} --help'.";
        if (parsed.UnmatchedTokens is not [var word, ..])
        {
            return $"{parsed.Errors[0].Message} {help}";
        }

        var names = command.Subcommands.Select(each => each.Name).Concat(command.Options.Select(each => each.Name));
        var suggestion = Wording.Nearest(word, names) is { } nearest ? $"Did you mean '{nearest}'? " : "";
        return $"{Wording.Quote(word)} is not understood. {suggestion}{help}";
    }

    public static double? PositiveNumber(ArgumentResult result) =>
        double.TryParse(result.Tokens[0].Value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number) && number > 0
            ? number
            : Refuse<double?>(result, "is not a number above 0. Write it like 150 or 0.5.");

    public static double? Number(ArgumentResult result) =>
        double.TryParse(result.Tokens[0].Value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
            ? number
            : Refuse<double?>(result, "is not a number. Write it like 12.4.");

    public static DateTimeOffset? Time(ArgumentResult result) => TimeText.TryParse(result.Tokens[0].Value, TimeZoneInfo.Utc, order: null, out var time, out _)
        ? time
        : Refuse<DateTimeOffset?>(result, "is not a time. Write it like 2026-03-01 or 2026-03-01T08:00:00Z.");

    public static Dictionary<string, string>? Pairs(ArgumentResult result)
    {
        var pairs = new Dictionary<string, string>();
        foreach (var token in result.Tokens)
        {
            if (token.Value.Split('=', 2, StringSplitOptions.TrimEntries) is not [var name, var value] || !pairs.TryAdd(name, value))
            {
                result.AddError($"{result.Argument.Name}: {Wording.Quote(token.Value)} has no name, or repeats one. Write it like speed=120.");
            }
        }

        return pairs;
    }

    public static int WholeNumber(ArgumentResult result, int least) =>
        int.TryParse(result.Tokens[0].Value, CultureInfo.InvariantCulture, out var number) && number >= least
            ? number
            : Refuse<int>(result, $"is not a whole number from {least} to {int.MaxValue}.");

    /// <summary>Records that an option's value is wrong, which stops the command before it runs.</summary>
    public static T? Refuse<T>(ArgumentResult result, string reason)
    {
        result.AddError($"{result.Argument.Name}: {Wording.Quote(result.Tokens[0].Value)} {reason}");
        return default;
    }
}
