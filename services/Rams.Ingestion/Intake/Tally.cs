using System.Security.Claims;
using Rams.Contracts.Records;
using Rams.Formats.Documents;
using Rams.Hosting.Security;

namespace Rams.Ingestion.Intake;

/// <summary>Counts what becomes of the rows of one request.</summary>
internal sealed class Tally
{
    private readonly List<(int Row, string Reason, string? Discreet)> rejected = [];
    private int accepted;
    private int duplicates;
    private int corrected;
    private int waiting;

    public void Accept() => accepted++;

    /// <summary>Accepts a reading that has no asset to go to yet.</summary>
    public void Wait() => (accepted, waiting) = (accepted + 1, waiting + 1);

    public void Duplicate() => duplicates++;

    public void Correct() => corrected++;

    /// <param name="discreet">Where the reason quotes stored data, the same without it.</param>
    public void Reject(int row, string reason, string? discreet = null) => rejected.Add((row, reason, discreet));

    /// <summary>Rejects the rows that could not be read, and yields the others.</summary>
    public IEnumerable<(int Row, T Value)> Readable<T>(IEnumerable<DocumentRow<T>> rows)
        where T : class
    {
        foreach (var (row, value, problem) in rows)
        {
            if (value is not null)
            {
                yield return (row, value);
            }
            else if (problem is not null)
            {
                Reject(row, problem);
            }
        }
    }

    public IntakeResult ToResult() => ToResult(isDiscreet: false);

    /// <summary>A key that may only send is not told stored values, since it could read them all through conflicts.</summary>
    public IntakeResult SeenBy(ClaimsPrincipal caller) => ToResult(isDiscreet: rejected.Count > 0 && !caller.IsInRole(nameof(Role.Read)));

    private IntakeResult ToResult(bool isDiscreet) => new(
        accepted,
        duplicates,
        [.. rejected.OrderBy(row => row.Row).Select(row => new RejectedRow(row.Row, isDiscreet ? row.Discreet ?? row.Reason : row.Reason))])
    {
        Corrected = corrected,
        Waiting = waiting,
    };
}
