using Rams.Contracts.Records;

namespace Rams.Hosting.Web;

public static class IntakeResults
{
    /// <summary>Answers a request of many rows: 200 where none was rejected, else 422 with the same counts.</summary>
    public static IResult ToReply(this IntakeResult result) => result.Rejected is not [var first, ..]
        ? TypedResults.Ok(result)
        : TypedResults.Problem(
            title: "Some rows were rejected; the others are stored",
            detail: $"Row {first.Row}: {first.Reason}",
            statusCode: StatusCodes.Status422UnprocessableEntity,
            extensions: MembersOf(result));

    private static Dictionary<string, object?> MembersOf(IntakeResult result) => new Dictionary<string, object?>
    {
        ["accepted"] = result.Accepted,
        ["duplicates"] = result.Duplicates,
        ["corrected"] = result.Corrected,
        ["rejected"] = result.Rejected,
        ["waiting"] = result.Waiting > 0 ? result.Waiting : null,
        ["run"] = result.Run,
    }.Where(member => member.Value is not null).ToDictionary();
}
