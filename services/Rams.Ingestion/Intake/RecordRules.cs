using System.Security.Cryptography;
using System.Text.Json;
using Rams.Contracts;
using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Formats.Definitions;
using Rams.Formats.Text;
using Rams.Hosting.Catalogs;

namespace Rams.Ingestion.Intake;

/// <summary>Checks that every kind of record shares. Each gives the reason to reject a row, or null.</summary>
internal static class RecordRules
{
    // Wide enough for a sender that mistakes its time zone, too narrow for a wrong date.
    public static readonly TimeSpan ClockSlack = TimeSpan.FromDays(1);
    private static readonly DateTimeOffset Earliest = new(1800, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public static string UnknownAsset(string tag, Catalog catalog, string field = "asset") => catalog.SuccessorOf(tag) is { } successor
        ? $"{field}: {Wording.Quote(tag)} is now called {Wording.Quote(successor)}. Use that tag."
        : $"{field}: {Wording.Quote(tag)} is not a known tag"
            + (catalog.FindAsset(tag.Trim()) is null && catalog.FindAsset(tag.ToUpperInvariant()) is null ? "" : ", though one differs only by case or spaces")
            + ". Correct it, or register the asset with POST /api/v1/assets or 'rams apply'.";

    /// <exception cref="InvalidInputException">The tag is not known.</exception>
    public static Asset RequireAsset(this Catalog catalog, string tag, string field = "asset") =>
        catalog.FindAsset(tag) ?? throw Refusal(UnknownAsset(tag, catalog, field));

    public static string UnknownClass(string name, Catalog catalog) =>
        $"class: {Wording.Quote(name)} is not a known class. Define it first, or use one of: {Listed(catalog.Classes.Keys.Order())}.";

    /// <summary>For a request of one thing, which a fault refuses whole.</summary>
    /// <exception cref="InvalidInputException">There is a fault.</exception>
    public static void Refuse(string? fault)
    {
        if (fault is not null)
        {
            throw Refusal(fault);
        }
    }

    /// <param name="fault">Its field, a colon, and the reason.</param>
    public static InvalidInputException Refusal(string fault) => fault.Split(": ", 2) is [var field, var reason] ? new(field, reason) : new("", fault);

    public static string? ReasonFault(string? reason) =>
        string.IsNullOrWhiteSpace(reason) ? "reason: The text is blank. Say why." : Names.FreeTextFault(reason) is { } fault ? $"reason: {fault}" : null;

    /// <summary>A short id that follows from what identifies a record, and is safe in a URL.</summary>
    public static string IdOf(params object?[] parts) => Convert.ToHexStringLower(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(parts, RamsJson.Compact)), 0, 6);

    public static string? TimeFault(DateTimeOffset time, DateTimeOffset now) =>
        time > now + ClockSlack ? $"time: {Show(time)} is more than a day ahead of the platform's clock, {Show(now)}. Set the sender's clock."
        : time < Earliest ? $"time: {Show(time)} is before {Earliest.Year}. Check the year."
        : null;

    public static string? NameFault(string field, string? text) => text is not null && Names.Fault(text) is { } fault ? $"{field}: {fault}" : null;

    public static string? NoteFault(string? note) => Names.FreeTextFault(note) is { } fault ? $"note: {fault}" : null;

    // The upper end keeps every sum finite.
    public static string? AmountFault(params (string Field, double? Value)[] amounts) => amounts
        .Where(amount => amount.Value is not (null or (>= 0 and <= 1e15)))
        .Select(amount => $"{amount.Field}: {amount.Value} is out of range. Use 0 to 1e15, or leave it out where it is unknown.")
        .FirstOrDefault();

    public static DateTimeOffset AsStored(DateTimeOffset time) => UnixMicroseconds.ToTime(UnixMicroseconds.From(time));

    public static string Show(DateTimeOffset time) => $"{time.UtcDateTime:yyyy-MM-dd'T'HH:mm:ss.FFFFFF'Z'}";

    public static string Listed(IEnumerable<string> names) => names.Any() ? string.Join(", ", names.Take(20).Select(name => Wording.Quote(name))) : "none";
}
