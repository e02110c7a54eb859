using Rams.Contracts.Api;
using Rams.Contracts.Definitions;

namespace Rams.Analyses;

/// <summary>The one unit in which a policy is worked out: years for any unit of time, or else a unit of usage.</summary>
internal sealed record ModelClock(string Unit)
{
    private const string Years = "y";

    public static ModelClock Of(Quantity quantity) => new(quantity.IsTime ? Years : quantity.Unit);

    public double Length(Quantity length, string field, bool mayBeZero = false) => Convert(length, field, isRate: false, mayBeZero);

    public double Rate(Quantity rate, string field, bool mayBeZero = false) => Convert(rate, field, isRate: true, mayBeZero);

    public double? OptionalLength(Quantity? length, string field) => length is null ? null : Length(length, field);

    private double Convert(Quantity quantity, string field, bool isRate, bool mayBeZero) =>
        quantity.IsRate == isRate && Of(quantity) == this && (quantity.Value > 0 || (mayBeZero && quantity.Value == 0))
            ? quantity.IsTime ? quantity.InYears() : quantity.Value
            : throw new InvalidInputException(field, $"'{quantity}' is not a positive {(isRate ? "rate" : "length")} on this model's clock. Write it like '2 {(isRate ? "/" : "")}{Unit}'.");
}
