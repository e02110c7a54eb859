using Rams.Contracts.Api;
using Rams.Contracts.Definitions;

namespace Rams.Analyses.Systems;

/// <summary>The one unit in which a system is worked out: hours for any unit of time, or else a unit of usage.</summary>
internal sealed record HourClock(string Unit)
{
    private const double Widest = 1e30;

    public static HourClock Hours { get; } = new("h");

    public string Per => $"/{Unit}";

    public static HourClock Of(Quantity quantity) => quantity.IsTime ? Hours : new(quantity.Unit);

    public double Length(Quantity length, string field) => Convert(length, field, isRate: false, mayBeZero: false);

    public double? OptionalLength(Quantity? length, string field) => length is null ? null : Length(length, field);

    public double Rate(Quantity rate, string field, bool mayBeZero = false) => Convert(rate, field, isRate: true, mayBeZero);

    /// <summary>A rate that may be given as itself or as a mean time.</summary>
    public double RateOrMean(Quantity? rate, string rateField, Quantity? mean, string meanField) => (rate, mean) switch
    {
        ({ } given, null) => Rate(given, rateField),
        (null, { } given) => 1 / Length(given, meanField),
        _ => throw new InvalidInputException(rateField, $"Give either '{rateField.Split('.')[^1]}' or '{meanField.Split('.')[^1]}'."),
    };

    private double Convert(Quantity quantity, string field, bool isRate, bool mayBeZero)
    {
        if (quantity.IsRate != isRate || Of(quantity) != this || !(quantity.Value > 0 || (mayBeZero && quantity.Value == 0)))
        {
            throw new InvalidInputException(field, $"'{quantity}' is not a positive {(isRate ? "rate" : "length")} on this model's clock. Write it like '2 {(isRate ? Per : Unit)}'.");
        }

        var scale = quantity.IsTime ? new Quantity(24, quantity.Unit).InDays() : 1;
        var value = isRate ? quantity.Value / scale : quantity.Value * scale;
        return value is >= 1 / Widest and <= Widest || quantity.Value == 0
            ? value
            : throw new InvalidInputException(field, $"'{quantity}' is out of range. Give from 1e-30 to 1e30 {(isRate ? Per : Unit)}.");
    }
}
