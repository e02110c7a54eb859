using Rams.Contracts.Api;
using Rams.Contracts.Definitions;
using static System.FormattableString;

namespace Rams.Formats.Definitions;

/// <summary>Checks the costs, probabilities and quantities under one path of a class. A field that is left out passes all but <see cref="Required"/>.</summary>
internal sealed class FieldChecks(AssetClass definition, string path)
{
    // Wide enough for any real asset, and narrow enough that no product of inputs overflows.
    private const double Largest = 1e15;
    private const double Smallest = 1e-15;

    public List<InputProblem> Problems { get; private init; } = [];

    /// <summary>Checks the fields under one of these, and adds to the same problems.</summary>
    public FieldChecks Under(string field) => new(definition, $"{path}.{field}") { Problems = Problems };

    public void Refuse(string field, string reason) => Problems.Add(new InputProblem($"{path}.{field}", reason));

    public void Required(string field, object? value, string remedy)
    {
        if (value is null)
        {
            Refuse(field, $"Missing. {remedy}");
        }
    }

    public void Cost(string field, double? value)
    {
        if (value is not (null or (>= 0 and <= Largest)))
        {
            Refuse(field, Invariant($"{value} is not a possible cost. Give an amount from 0 to {Largest:0e0}."));
        }
    }

    public void Probability(string field, double? value)
    {
        if (value is not (null or (>= 0 and <= 1)))
        {
            Refuse(field, Invariant($"{value} is not a probability. Give a number from 0 to 1, such as 0.9 for 90%."));
        }
    }

    public void Duration(string field, Quantity? value, bool mayBeZero = false)
    {
        if (value is { IsRate: true })
        {
            Refuse(field, $"'{value}' is a rate, but a duration belongs here. Write it like '4 y' or '30000 km'.");
        }
        else if (value is not null)
        {
            SizeAndUnit(field, value, mayBeZero);
        }
    }

    public void Rate(string field, Quantity? value, bool mayBeZero = true)
    {
        if (value is { IsRate: false })
        {
            Refuse(field, $"'{value}' is a duration, but a rate belongs here. Write it like '0.05 /y'.");
        }
        else if (value is not null)
        {
            SizeAndUnit(field, value, mayBeZero);
        }
    }

    public void SameClock(string field, Quantity? value, Quantity? other, string otherName)
    {
        if (value is not null && other is not null && !(value.IsTime && other.IsTime) && value.Unit != other.Unit)
        {
            Refuse(field, $"'{value}' is not on the same clock as {otherName}, '{other}'. Give both as times, or both in one unit of usage.");
        }
    }

    public void Indicator(string field, string? name)
    {
        if (name is null || definition.FindIndicator(name) is null)
        {
            var known = string.Join(", ", definition.Indicators.Select(indicator => $"'{indicator.Name}'"));
            var remedy = known.Length == 0 ? "Add it under 'indicators'." : $"Name one of {known}, or add it under 'indicators'.";
            Refuse(field, $"The class has no indicator '{name}'. {remedy}");
        }
    }

    private void SizeAndUnit(string field, Quantity value, bool mayBeZero)
    {
        if (value.Value is not (>= Smallest and <= Largest) && !(mayBeZero && value.Value == 0))
        {
            Refuse(field, Invariant($"'{value}' is out of range. Give {(mayBeZero ? "0, or " : "")}a positive amount from {Smallest:0e0} to {Largest:0e0}."));
        }

        if (!value.IsTime && !definition.Indicators.Any(indicator => indicator.Clock == Clock.Usage && indicator.UsageUnit == value.Unit))
        {
            Refuse(field, $"'{value}' is not in a unit of time, and no indicator counts usage in '{value.Unit}', so nothing converts it to dates. "
                + $"Use h, d, w, mo or y, or add an indicator with 'clock: usage' and 'usageUnit: {value.Unit}'.");
        }
    }
}
