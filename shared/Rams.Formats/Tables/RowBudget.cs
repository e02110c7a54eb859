using Rams.Contracts.Api;

namespace Rams.Formats.Tables;

/// <summary>Bounds the rows of one request or message. A row of two bytes takes hundreds in memory, so the size of the body does not.</summary>
public struct RowBudget
{
    public const int MaxRows = 2_000_000;
    public const int MaxUnreadable = 100_000;

    private int rows;
    private int unreadable;

    /// <inheritdoc cref="Count(int, string?)"/>
    public static List<ReadingRow> Take(IEnumerable<ReadingRow> source)
    {
        var (budget, taken) = (new RowBudget(), new List<ReadingRow>());
        foreach (var row in source)
        {
            taken.Add(row);
            budget.CountNew(taken);
        }

        return taken;
    }

    /// <summary>Counts the rows that the list has gained since the last call.</summary>
    internal void CountNew(List<ReadingRow> list)
    {
        while (rows < list.Count)
        {
            Count(list[rows].Row, list[rows].Problem);
        }
    }

    /// <exception cref="InvalidInputException">There are too many rows, or too many that cannot be read.</exception>
    internal void Count(int row, string? problem)
    {
        if (++rows > MaxRows)
        {
            throw new InvalidInputException("body", $"It has over {MaxRows:N0} rows, so nothing was stored. Send it in smaller parts.");
        }

        if (problem is not null && ++unreadable > MaxUnreadable)
        {
            throw new InvalidInputException("body", $"Over {MaxUnreadable:N0} rows cannot be read, so nothing was stored. Row {row}: {problem}");
        }
    }
}
