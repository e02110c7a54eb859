using Microsoft.EntityFrameworkCore;
using Rams.Contracts.Records;
using Rams.Formats.Text;
using Rams.Ingestion.Intake;

namespace Rams.Ingestion.Codes;

/// <summary>The code lists in force. Letter case does not count in a code.</summary>
internal sealed class CodeLists(IReadOnlyDictionary<string, CodeList> replaced)
{
    public const string Severity = "severity";
    public const string Cause = "cause";
    public const string Detection = "detection";
    public const string Activity = "activity";

    public IEnumerable<CodeList> All => DefaultCodes.All.Select(list => replaced.GetValueOrDefault(list.Name ?? "", list));

    public static async Task<CodeLists> LoadAsync(IngestionDb db, CancellationToken cancellation) =>
        new(await db.Set<CodeListRow>().ToDictionaryAsync(row => row.Name, row => row.List, cancellation));

    /// <summary>A blank code is none.</summary>
    public static string? AsStored(string? code) => string.IsNullOrWhiteSpace(code) ? null : code.Trim();

    public CodeList? Find(string name) => All.FirstOrDefault(list => list.Name == name);

    /// <summary>Why the field of that name cannot hold the code, or null where it can.</summary>
    /// <param name="stored">The code that the record has had, which it may keep.</param>
    public string? Fault(string name, string? code, string? stored) => RecordRules.NameFault(name, code)
        ?? (code is not null && !code.Equals(stored, StringComparison.OrdinalIgnoreCase) && Find(name) is { Open: false } list && !list.Codes.Any(entry => entry.Code.Equals(code, StringComparison.OrdinalIgnoreCase))
            ? $"{name}: {Wording.Quote(code)} is not in the code list. Add it with PUT /api/v1/codes/{name}, or use one of: {RecordRules.Listed(list.Codes.Select(entry => entry.Code))}."
            : null);
}
