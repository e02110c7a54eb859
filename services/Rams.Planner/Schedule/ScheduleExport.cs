using System.Text;
using Ical.Net;
using Ical.Net.CalendarComponents;
using Ical.Net.DataTypes;
using Ical.Net.Serialization;
using Rams.Contracts;
using Rams.Contracts.Plans;
using Rams.Formats.Tables;
using static System.FormattableString;

namespace Rams.Planner.Schedule;

/// <summary>The schedule for spreadsheets and calendars.</summary>
internal static class ScheduleExport
{
    public const string CalendarType = "text/calendar; charset=utf-8";

    // SEQUENCE has 31 bits, which hold the seconds from here until 2088.
    private static readonly DateTimeOffset SequenceStart = new(2020, 1, 1, 0, 0, 0, TimeSpan.Zero);

    /// <summary>A row per task. A package's own amounts stand in its first row only, so that the columns sum.</summary>
    public static Task WriteCsvAsync(Stream output, IEnumerable<WorkPackage> packages) => CsvExport.WriteAsync(
        output,
        packages.SelectMany(package => package.Tasks.Select((task, i) => (Package: package, Task: task, IsFirst: i == 0))),
        ("date", row => row.Package.Date),
        ("package", row => row.Package.Id),
        ("line", row => row.Package.Line),
        ("place", row => row.Package.Place),
        ("group", row => row.Package.Group),
        ("asset", row => row.Task.Asset),
        ("failureMode", row => row.Task.FailureMode),
        ("task", row => RamsJson.Name(row.Task.Task)),
        ("due", row => DateOnly.FromDateTime(row.Task.Due.UtcDateTime)),
        ("cost", row => row.Task.Cost),
        ("packageCost", row => row.IsFirst ? row.Package.Cost : null),
        ("packageSaving", row => row.IsFirst ? row.Package.Saving : null));

    /// <summary>An all-day event per package.</summary>
    /// <param name="ids">From <see cref="CalendarIds"/>.</param>
    public static async Task WriteCalendarAsync(Stream output, IEnumerable<WorkPackage> packages, Dictionary<string, string> ids, DateTimeOffset now)
    {
        // Events are written one by one, since a calendar of the whole fleet would not fit in memory.
        await using var text = new StreamWriter(output, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), leaveOpen: true);
        await text.WriteAsync("BEGIN:VCALENDAR\r\nVERSION:2.0\r\nPRODID:-//RAMS Platform//Schedule//EN\r\n");
        var serializer = new EventSerializer();
        foreach (var package in packages)
        {
            await text.WriteAsync(serializer.SerializeToString(EventOf(package, ids.GetValueOrDefault(package.Id, package.Id), now)));
        }

        await text.WriteAsync("END:VCALENDAR\r\n");
    }

    private static CalendarEvent EventOf(WorkPackage package, string id, DateTimeOffset now) => new()
    {
        Uid = $"{id}@rams-platform",

        // A package also changes with its neighbours and with the day, so every later export counts as a revision.
        Sequence = (int)Math.Clamp((now - SequenceStart).TotalSeconds, 0, int.MaxValue),
        DtStamp = new CalDateTime(now.UtcDateTime),
        Start = new CalDateTime(package.Date),
        End = new CalDateTime(package.Date.AddDays(1)),
        Summary = package.Tasks is [var only] ? Describe(only) : Invariant($"{package.Tasks.Count} tasks at {Plain(package.Place)}"),
        Location = Plain(package.Place),
        Description = string.Join('\n', package.Tasks.Select(task => Invariant($"{Describe(task)}, due {task.Due.UtcDateTime:yyyy-MM-dd}"))),
        Transparency = TransparencyType.Transparent,
    };

    private static string Describe(ScheduledTask task) => Plain($"{(task.Task == PlanTask.FunctionTest ? "Test" : task.Task.ToString())}: {task.Asset} ({task.FailureMode})");

    private static string Plain(string text) => string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));
}
