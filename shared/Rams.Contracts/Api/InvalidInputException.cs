namespace Rams.Contracts.Api;

/// <summary>One fault in a user's input.</summary>
/// <param name="Field">The place: a path such as <c>indicators[0].upper.alert</c>, a row or a query parameter.</param>
/// <param name="Reason">The offending value and the remedy.</param>
public sealed record InputProblem(string Field, string Reason)
{
    public override string ToString() => Field.Length == 0 ? Reason : $"{Field}: {Reason}";
}

/// <summary>Input that its sender must mend. The API answers with problem details; the command line prints the message.</summary>
public sealed class InvalidInputException(IReadOnlyList<InputProblem> problems) : Exception(string.Join('\n', problems))
{
    public InvalidInputException(string field, string reason)
        : this([new InputProblem(field, reason)])
    {
    }

    public IReadOnlyList<InputProblem> Problems { get; } = problems;
}
