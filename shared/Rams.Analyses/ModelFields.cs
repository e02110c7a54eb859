using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using Rams.Formats.Text;
using static System.FormattableString;

namespace Rams.Analyses;

/// <summary>Reads a model's fields, and refuses a bad one by its name.</summary>
internal static class ModelFields
{
    /// <summary>A length of time, in years.</summary>
    public static double Years(this Quantity duration, string field) => duration.Days(field) / Quantity.DaysPerYear;

    /// <summary>A length of time, in days.</summary>
    public static double Days(this Quantity duration, string field) => duration is { IsTime: true, IsRate: false, Value: >= 0 }
        ? duration.InDays()
        : throw new InvalidInputException(field, $"'{duration}' is not a length of time. Write it like '4 y' or '720 h'.");

    /// <summary>A frequency, per year.</summary>
    public static double PerYear(this Quantity rate, string field) => rate is { IsTime: true, IsRate: true, Value: >= 0 }
        ? rate.InYears()
        : throw new InvalidInputException(field, $"'{rate}' is not a rate in time. Write it like '0.05 /y' or '1e-5 /h'.");

    public static double Amount(double value, string field) => value is >= 0 and <= 1e15
        ? value
        : throw new InvalidInputException(field, Invariant($"{value} is out of range. Give an amount from 0 to 1e15."));

    /// <summary>Builds something of the library's, and blames its refusal on a field.</summary>
    public static T At<T>(string field, Func<T> build)
    {
        try
        {
            return build();
        }
        catch (ArgumentException refusal) when (refusal is not ArgumentNullException)
        {
            var reason = refusal.Message.Replace($" (Parameter '{refusal.ParamName}')", "", StringComparison.Ordinal);
            throw new InvalidInputException(field, reason);
        }
    }

    /// <summary>Runs a part of a model that names its fields as if it stood alone.</summary>
    public static T Under<T>(string path, Func<T> run)
    {
        try
        {
            return At("", run);
        }
        catch (InvalidInputException invalid)
        {
            throw new InvalidInputException([.. invalid.Problems.Select(problem => problem with { Field = $"{path}.{problem.Field}".TrimEnd('.') })]);
        }
    }

    public static void Refuse(IEnumerable<InputProblem> problems)
    {
        if (problems.ToList() is { Count: > 0 } found)
        {
            throw new InvalidInputException(found);
        }
    }

    /// <summary>Refuses a list whose items do not each have their own <c>name</c>.</summary>
    public static void DistinctNames(IEnumerable<string> names, string field)
    {
        var seen = new HashSet<string>();
        Refuse(names.Index()
            .Where(entry => !seen.Add(entry.Item))
            .Select(entry => new InputProblem(Invariant($"{field}[{entry.Index}].name"), $"{Wording.Quote(entry.Item)} names an earlier one too. Give each its own name.")));
    }
}
