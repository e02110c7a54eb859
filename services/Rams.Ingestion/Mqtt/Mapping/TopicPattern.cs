using Rams.Contracts.Api;
using Rams.Formats.Text;

namespace Rams.Ingestion.Mqtt.Mapping;

/// <summary>A topic filter in which a level such as <c>{asset}</c> is a <c>+</c> with a name.</summary>
internal sealed class TopicPattern
{
    private readonly string[] levels;

    /// <param name="place">Where the text stands, for a message.</param>
    /// <exception cref="InvalidInputException">The text is no such filter.</exception>
    public TopicPattern(string text, string place)
    {
        levels = text.Split('/');
        Names = [.. levels.Select(NameOf).OfType<string>()];
        Filter = string.Join('/', levels.Select(level => NameOf(level) is null ? level : "+"));
        if (!IsFilter(Filter) || Filter.AsSpan().ContainsAny('{', '}') || Names.Distinct().Count() < Names.Count)
        {
            throw new InvalidInputException(place, $"{Wording.Quote(text)} is not a topic. Write it like 'depot/{{asset}}/data', with each name once and as a whole level.");
        }
    }

    /// <summary>What to subscribe to.</summary>
    public string Filter { get; }

    public IReadOnlyList<string> Names { get; }

    public static bool IsFilter(string text) => text.Length > 0
        && !text[..^1].Contains('#', StringComparison.Ordinal)
        && text.Split('/').All(level => level.Length == 1 || !level.AsSpan().ContainsAny('+', '#'));

    /// <summary>Leaves out each filter that another covers, since a broker may send a message once for each filter that fits.</summary>
    public static List<string> Widest(IEnumerable<string> filters)
    {
        var widest = new List<string>();
        foreach (var filter in filters.Where(filter => !widest.Exists(kept => Covers(kept, filter))))
        {
            widest.RemoveAll(kept => Covers(filter, kept));
            widest.Add(filter);
        }

        return widest;
    }

    /// <returns>The named levels, or null where the topic does not fit.</returns>
    public Dictionary<string, string>? Match(string topic)
    {
        var given = topic.Split('/');
        var isOpenEnded = levels[^1] == "#";
        var count = isOpenEnded ? levels.Length - 1 : levels.Length;
        if (given.Length < count || (given.Length > count && !isOpenEnded))
        {
            return null;
        }

        var named = new Dictionary<string, string>();
        for (var index = 0; index < count; index++)
        {
            if (NameOf(levels[index]) is { } name)
            {
                named[name] = given[index];
            }
            else if (levels[index] != "+" && levels[index] != given[index])
            {
                return null;
            }
        }

        return named;
    }

    // A wildcard in the first level fits no topic that begins with $ (MQTT 5.0, section 4.7.2).
    private static bool Covers(string wide, string narrow) => wide.StartsWith('$') == narrow.StartsWith('$') && Covers(wide.Split('/'), narrow.Split('/'));

    private static bool Covers(ReadOnlySpan<string> wide, ReadOnlySpan<string> narrow)
    {
        if (wide is ["#"] || wide.IsEmpty || narrow.IsEmpty)
        {
            return wide is ["#"] || wide.Length == narrow.Length;
        }

        var coversLevel = wide[0] == narrow[0] || (wide[0] == "+" && narrow[0] != "#");
        return coversLevel && Covers(wide[1..], narrow[1..]);
    }

    private static string? NameOf(string level) => level is ['{', _, .., '}'] && !level.AsSpan(1..^1).ContainsAny('{', '}') ? level[1..^1] : null;
}
