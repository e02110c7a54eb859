using System.Net;

namespace Rams.Dashboard.Api;

/// <summary>The API refused or did not answer. The message is fit for the user.</summary>
public sealed class ApiException(string message, HttpStatusCode? status = null, IReadOnlyDictionary<string, string[]>? fields = null) : Exception(message)
{
    /// <summary>Null where nothing answered.</summary>
    public HttpStatusCode? Status => status;

    /// <summary>What is wrong with each field that the API named.</summary>
    public IReadOnlyDictionary<string, string[]> Fields { get; } = fields ?? new Dictionary<string, string[]>();
}
