using System.CommandLine;
using System.Text.Json;
using Rams.Cli.Shell;

namespace Rams.Cli.Client;

/// <summary>An argument or option that gives one field of a request.</summary>
/// <param name="Read">Its value on a command line; null where it is left out.</param>
internal sealed record RequestField(string Name, Symbol Symbol, Func<ParseResult, object?> Read)
{
    public static RequestField Line => Argument("line", "LINE", "The line.");

    public static RequestField Track => Text("track", "NAME", "The track, where the line has several.");

    public static RequestField Reason => Text("reason", "TEXT", "Why, for the trail.");

    public static RequestField Argument(string name, string shown, string description) =>
        Of(name, new Argument<string>(shown) { Description = description }, (parsed, argument) => parsed.GetValue(argument));

    public static RequestField Text(string name, string shown, string description) =>
        Of(name, new Option<string>(FlagOf(name)) { Description = description, HelpName = shown }, (parsed, option) => parsed.GetValue(option));

    public static RequestField Number(string name, string shown, string description) =>
        Of(name, new Option<double?>(FlagOf(name)) { Description = description, HelpName = shown, CustomParser = Usage.Number }, (parsed, option) => parsed.GetValue(option));

    public static RequestField Time(string name, string description) =>
        Of(name, new Option<DateTimeOffset?>(FlagOf(name)) { Description = description, HelpName = "TIME", CustomParser = Usage.Time }, (parsed, option) => parsed.GetValue(option));

    /// <summary>Names separated by commas.</summary>
    public static RequestField Names(string name, string description) => Of(
        name,
        new Option<string>(FlagOf(name)) { Description = description, HelpName = "NAMES" },
        (parsed, option) => parsed.GetValue(option)?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries));

    public static RequestField Attributes() => Of(
        "attributes",
        new Option<Dictionary<string, string>?>("--attribute") { Description = "Such as speed=120. Repeat for each.", HelpName = "NAME=VALUE", Arity = ArgumentArity.OneOrMore, CustomParser = Usage.Pairs },
        (parsed, option) => parsed.GetValue(option));

    public RequestField Required()
    {
        ((Option)Symbol).Required = true;
        return this;
    }

    private static string FlagOf(string name) => $"--{JsonNamingPolicy.KebabCaseLower.ConvertName(name)}";

    private static RequestField Of<TSymbol>(string name, TSymbol symbol, Func<ParseResult, TSymbol, object?> read)
        where TSymbol : Symbol => new(name, symbol, parsed => read(parsed, symbol));
}

internal static class RequestFields
{
    public static void AddFields(this Command command, IReadOnlyList<RequestField> fields)
    {
        fields.Select(field => field.Symbol).OfType<Argument>().ToList().ForEach(command.Add);
        fields.Select(field => field.Symbol).OfType<Option>().ToList().ForEach(command.Add);
    }

    /// <summary>The values that a command line gives. That of the field <c>id</c> goes into the route, if it holds <c>{id}</c>.</summary>
    public static (string Route, Dictionary<string, object?> Values) Read(this IReadOnlyList<RequestField> fields, ParseResult parsed, string route)
    {
        var values = fields.Select(field => (field.Name, Value: field.Read(parsed))).Where(field => field.Value is not null).ToDictionary();
        return (values.Remove("id", out var id) ? route.Replace("{id}", Uri.EscapeDataString($"{id}"), StringComparison.Ordinal) : route, values);
    }
}
