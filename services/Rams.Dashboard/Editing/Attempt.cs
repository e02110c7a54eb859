using Rams.Contracts.Api;
using Rams.Dashboard.Api;

namespace Rams.Dashboard.Editing;

internal static class Attempt
{
    /// <summary>Does what a form asks for, and puts any refusal among the draft's problems.</summary>
    public static async Task TryAsync(this Draft draft, Func<Task> action)
    {
        draft.Problems = [];
        try
        {
            await action();
        }
        catch (InvalidInputException invalid)
        {
            draft.Problems = invalid.Problems;
        }
        catch (ApiException refusal)
        {
            draft.Problems = refusal.Fields.Count == 0
                ? [new InputProblem("", refusal.Message)]
                : [.. refusal.Fields.SelectMany(field => field.Value.Select(reason => new InputProblem(field.Key, reason)))];
        }
    }
}
