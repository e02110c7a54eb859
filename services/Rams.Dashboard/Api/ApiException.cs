using System.Net;
using Rams.Contracts.Records;

namespace Rams.Dashboard.Api;

/// <summary>The API refused or did not answer. The message is fit for the user.</summary>
public sealed class ApiException(string message, HttpStatusCode? status = null, IReadOnlyDictionary<string, string[]>? fields = null) : Exception(PageWording.Of(message))
{
    /// <summary>Null where nothing answered.</summary>
    public HttpStatusCode? Status => status;

    /// <summary>The rows that were rejected, where the others were stored.</summary>
    public IReadOnlyList<RejectedRow>? Rejected { get; init; }

    /// <summary>True where someone else has changed what was to be replaced.</summary>
    public bool IsStale => status == HttpStatusCode.PreconditionFailed;

    /// <summary>What is wrong with each field that the API named.</summary>
    public IReadOnlyDictionary<string, string[]> Fields { get; } = fields ?? new Dictionary<string, string[]>();
}
