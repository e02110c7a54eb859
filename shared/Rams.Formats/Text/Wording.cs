using System.Globalization;

namespace Rams.Formats.Text;

/// <summary>Pieces of messages about a user's input.</summary>
public static class Wording
{
    private const int LongestQuote = 60;

    /// <summary>A user's value in quotes, shortened and on one line.</summary>
    public static string Quote(string value)
    {
        var shown = value.Length <= LongestQuote ? value : string.Concat(value.AsSpan(0, LongestQuote), "...");
        return $"'{string.Concat(shown.ReplaceLineEndings(" ").Select(letter => char.IsControl(letter) ? ' ' : letter))}'";
    }

    /// <summary>A whole number from 10 up, and two digits below that.</summary>
    public static string Rounded(double value) => value.ToString(value >= 9.95 ? "N0" : "G2", CultureInfo.InvariantCulture);

    public static string Span(TimeSpan span) =>
        span.TotalDays >= 2 ? $"{Rounded(span.TotalDays)} days"
        : span.TotalHours >= 1.95 ? $"{Rounded(span.TotalHours)} hours"
        : span.TotalMinutes >= 2 ? $"{Rounded(span.TotalMinutes)} minutes"
        : $"{Rounded(span.TotalSeconds)} seconds";

    /// <summary>The name that a misspelling most likely meant, or null where none is close.</summary>
    public static string? Nearest(string given, IEnumerable<string> names)
    {
        if (given.Length > LongestQuote)
        {
            return null;
        }

        var tolerated = Math.Max(2, given.Length / 3);
        return names
            .Select(name => (Name: name, Distance: EditDistance(given.ToLowerInvariant(), name.ToLowerInvariant())))
            .Where(candidate => candidate.Distance <= tolerated)
            .OrderBy(candidate => candidate.Distance)
            .Select(candidate => candidate.Name)
            .FirstOrDefault();
    }

    /// <summary>Sentences that name the nearest choice, then all of them.</summary>
    public static string Choices(string given, IReadOnlyCollection<string> names)
    {
        var suggestion = Nearest(given, names) is { } nearest ? $"Did you mean '{nearest}'? " : "";
        return $"{suggestion}Allowed: {string.Join(", ", names)}.";
    }

    /// <summary>How many slips part two texts. Two neighbouring letters in the wrong order count as one.</summary>
    public static int EditDistance(string from, string to)
    {
        var previous = Enumerable.Range(0, to.Length + 1).ToArray();
        var (earlier, current) = (new int[to.Length + 1], new int[to.Length + 1]);
        for (var i = 1; i <= from.Length; i++)
        {
            current[0] = i;
            for (var j = 1; j <= to.Length; j++)
            {
                var substitution = previous[j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1);
                current[j] = Math.Min(substitution, Math.Min(previous[j], current[j - 1]) + 1);
                if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1])
                {
                    current[j] = Math.Min(current[j], earlier[j - 2] + 1);
                }
            }

            (earlier, previous, current) = (previous, current, earlier);
        }

        return previous[to.Length];
    }
}
